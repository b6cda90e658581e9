#pragma once

#include <veer/core/random.hpp>
#include <veer/detail/reset_on_move.hpp>
#include <veer/world/detail/geometry/bounds.hpp>
#include <veer/world/shape.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace veer::detail {

/// A bounding-volume tree over numbered items, ready for queries after every change. A branch is
/// rebuilt by median splits when it gets lopsided or has doubled, which keeps it shallow and tight.
template <Vector V>
class BoundsTree {
public:
    using Index = std::uint32_t;
    static constexpr Index none = ~Index{0};

    /// Returns the item's leaf, which stays valid until it is removed.
    Index insert(const Bounds<V>& box, Index item, Scalar<V> speed = 0) {
        ++changes_;
        const Index leaf = allocate();
        stamp_with(item, speed);
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            stamp_with(leaf, box.low[axis]);
            stamp_with(leaf, box.high[axis]);
        }
        nodes_[leaf] = {box, speed, {none, item}};
        links_[leaf] = {none, 1, 1};
        if (root_ == none) {
            root_ = leaf;
            return leaf;
        }
        Index sibling = root_;
        while (!is_leaf(sibling)) {
            const auto [first, second] = nodes_[sibling].children;
            sibling = cost_to_join(first, box) <= cost_to_join(second, box) ? first : second;
        }
        const Index parent = links_[sibling].parent;
        const Index branch = join(sibling, leaf);
        replace_child(parent, sibling, branch);
        refit_from(parent);
        return leaf;
    }

    void remove(Index leaf) {
        ++changes_;
        stamp_with(leaf, -1);
        const Index branch = links_[leaf].parent;
        spare_.push_back(leaf);
        if (branch == none) {
            root_ = none;
            return;
        }
        const auto [first, second] = nodes_[branch].children;
        const Index parent = links_[branch].parent;
        replace_child(parent, branch, first == leaf ? second : first);
        spare_.push_back(branch);
        refit_from(parent);
    }

    [[nodiscard]] const Bounds<V>& box_of(Index leaf) const { return nodes_[leaf].box; }
    /// A hash of every change so far. Trees that have the same stamp are alike.
    [[nodiscard]] std::uint64_t stamp() const { return stamp_; }

    /// It leaves the tree's shape alone, so it may be called during a query.
    void set_speed(Index leaf, Scalar<V> speed) {
        if (std::exchange(nodes_[leaf].speed, speed) == speed) {
            return;
        }
        stamp_with(leaf, speed);
        for (Index node = links_[leaf].parent; node != none; node = links_[node].parent) {
            refit(node);
        }
    }

    /// Calls `visit(item)` for each item whose box is within `range` of `point` along every axis,
    /// or can be in `time`. If a visit inserts or removes an item, it stops and returns false.
    bool query_near(const V& point, Scalar<V> range, Scalar<V> time,
                    std::invocable<Index> auto visit) const {
        const auto wanted = [&](Index node) VEER_DETAIL_INLINE_LAMBDA {
            return is_near(node, point, range, time);
        };
        // NOLINTNEXTLINE(*-member-init): clearing it costs more than a query
        std::array<Index, most_levels> pending;
        std::size_t count = 0;
        if (root_ != none && wanted(root_)) {
            pending[count++] = root_;
        }
        for (const std::uint32_t changes = changes_; count > 0;) {
            const auto [first, second] = nodes_[pending[--count]].children;
            if (first == none) {
                visit(second);
                if (changes_ != changes) {
                    return false;
                }
                continue;
            }
            pending[count] = second;
            count += wanted(second) ? 1U : 0U;
            pending[count] = first;
            count += wanted(first) ? 1U : 0U;
        }
        return true;
    }

    /// Finds the best item, the more promising branch first. `least_cost(box)` bounds the cost of
    /// what is in a box. It visits each item whose bound is not above `limit`, which visits lower.
    void query_best(std::invocable<const Bounds<V>&> auto least_cost, const Scalar<V>& limit,
                    std::invocable<Index> auto visit) const {
        struct Branch {
            Index node;
            Scalar<V> cost;
        };
        std::array<Branch, most_levels> pending; // NOLINT(*-member-init): as above
        std::size_t count = 0;
        if (root_ != none) {
            pending[count++] = {root_, least_cost(nodes_[root_].box)};
        }
        while (count > 0) {
            for (Branch branch = pending[--count]; branch.cost <= limit;) {
                const auto [first, second] = nodes_[branch.node].children;
                if (first == none) {
                    visit(second);
                    break;
                }
                const Branch one{first, least_cost(nodes_[first].box)};
                const Branch other{second, least_cost(nodes_[second].box)};
                branch = other.cost < one.cost ? other : one;
                pending[count] = other.cost < one.cost ? one : other;
                count += pending[count].cost <= limit ? 1U : 0U;
            }
        }
    }

private:
    /// No child holds over 3/4 of a large branch, so 2^32 items are not this deep.
    static constexpr std::size_t most_levels = 96;

    /// What queries read. A leaf's children are `none` and its item.
    struct Node {
        Bounds<V> box{};
        Scalar<V> speed = 0; ///< Of the fastest item in it.
        std::array<Index, 2> children{none, none};
    };

    /// What only changes read.
    struct Link {
        Index parent = none;
        Index leaves = 0;
        Index leaves_when_built = 0;
    };

    void stamp_with(Index number, Scalar<V> value) {
        stamp_ = Random{Random{stamp_ + number}.next() ^ bits_of(value)}.next();
    }

    [[nodiscard]] bool is_leaf(Index node) const { return nodes_[node].children[0] == none; }

    [[nodiscard]] VEER_DETAIL_INLINE bool is_near(Index node, const V& point, Scalar<V> range,
                                                  Scalar<V> time) const {
        return nodes_[node].box.gap_to({point, point}) <= range + nodes_[node].speed * time;
    }

    [[nodiscard]] Scalar<V> cost_to_join(Index node, const Bounds<V>& box) const {
        const Bounds<V>& own = nodes_[node].box;
        // Under 1, so that of two boxes that hold it the smaller wins.
        constexpr Scalar<V> discount = Scalar<V>(0.9);
        return own.joined(box).girth() - own.girth() * discount;
    }

    Index allocate() {
        if (spare_.empty()) {
            nodes_.emplace_back();
            links_.emplace_back();
            // So that moving items about never allocates.
            spare_.reserve(nodes_.capacity());
            gathered_.reserve(nodes_.capacity());
            return static_cast<Index>(nodes_.size() - 1);
        }
        const Index node = spare_.back();
        spare_.pop_back();
        return node;
    }

    void refit(Index branch) {
        const auto [first, second] = nodes_[branch].children;
        nodes_[branch].box = nodes_[first].box.joined(nodes_[second].box);
        nodes_[branch].speed = greater(nodes_[first].speed, nodes_[second].speed);
    }

    Index join(Index first, Index second) {
        const Index branch = allocate();
        const Index leaves = links_[first].leaves + links_[second].leaves;
        nodes_[branch].children = {first, second};
        refit(branch);
        links_[branch] = {none, leaves, leaves};
        links_[first].parent = links_[second].parent = branch;
        return branch;
    }

    void replace_child(Index parent, Index old_child, Index new_child) {
        links_[new_child].parent = parent;
        if (parent == none) {
            root_ = new_child;
        } else {
            auto& children = nodes_[parent].children;
            children[children[0] == old_child ? 0 : 1] = new_child;
        }
    }

    void refit_from(Index node) {
        Index highest_stale = none;
        for (; node != none; node = links_[node].parent) {
            const auto [first, second] = nodes_[node].children;
            refit(node);
            const Index leaves = links_[node].leaves = links_[first].leaves + links_[second].leaves;
            const Index heavier = greater(links_[first].leaves, links_[second].leaves);
            if (heavier > leaves - leaves / 4 || leaves / 2 > links_[node].leaves_when_built) {
                highest_stale = node;
            }
        }
        if (highest_stale != none) {
            const Index parent = links_[highest_stale].parent;
            gathered_.clear();
            dismantle(highest_stale);
            replace_child(parent, highest_stale, build(gathered_.data(), gathered_.size()));
        }
    }

    void dismantle(Index node) {
        if (is_leaf(node)) {
            gathered_.push_back(node);
            return;
        }
        dismantle(nodes_[node].children[0]);
        dismantle(nodes_[node].children[1]);
        spare_.push_back(node);
    }

    Index build(Index* leaves, std::size_t count) {
        if (count == 1) {
            return *leaves;
        }
        const auto middle = [&](Index leaf) {
            return nodes_[leaf].box.low + nodes_[leaf].box.high;
        };
        auto spread = Bounds<V>::around(middle(*leaves), 0);
        for (std::size_t index = 1; index < count; ++index) {
            spread = spread.joined(Bounds<V>::around(middle(leaves[index]), 0));
        }
        const V size = spread.high - spread.low;
        glm::length_t widest = 0;
        for (glm::length_t axis = 1; axis < dimensions<V>; ++axis) {
            widest = size[axis] > size[widest] ? axis : widest;
        }
        // Ties go by index, so that every standard library builds the same tree.
        const std::size_t half = count / 2;
        std::nth_element(leaves, leaves + half, leaves + count, [&](Index a, Index b) {
            const Scalar<V> difference = middle(a)[widest] - middle(b)[widest];
            return difference != 0 ? difference < 0 : a < b;
        });
        const Index first = build(leaves, half);
        return join(first, build(leaves + half, count - half));
    }

    std::vector<Node> nodes_;
    std::vector<Link> links_;
    std::vector<Index> spare_;
    std::vector<Index> gathered_;
    ResetOnMove<Index, none> root_;
    ResetOnMove<std::uint64_t> stamp_;
    std::uint32_t changes_ = 0;
};

} // namespace veer::detail
