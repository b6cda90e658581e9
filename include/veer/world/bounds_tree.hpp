#pragma once

#include <veer/world/shape.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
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
    Index insert(const Bounds<V>& box, Index item) {
        const Index leaf = allocate();
        nodes_[leaf] = {box, {none, item}};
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

    /// Calls `visit(item)` for each item whose box, and every box above it, passes `wanted`.
    void query(std::predicate<const Bounds<V>&> auto wanted,
               std::invocable<Index> auto visit) const {
        // No child holds over 3/4 of a large branch, so 2^32 items are under 96 levels deep.
        std::array<Index, 96> pending; // NOLINT(*-member-init): clearing it costs more than a query
        std::size_t count = 0;
        if (root_ != none && wanted(nodes_[root_].box)) {
            pending[count++] = root_;
        }
        while (count > 0) {
            const auto [first, second] = nodes_[pending[--count]].children;
            if (first == none) {
                visit(second);
                continue;
            }
            pending[count] = second;
            count += wanted(nodes_[second].box) ? 1U : 0U;
            pending[count] = first;
            count += wanted(nodes_[first].box) ? 1U : 0U;
        }
    }

private:
    /// What queries read. A leaf's children are `none` and its item.
    struct Node {
        Bounds<V> box{};
        std::array<Index, 2> children{none, none};
    };

    /// What only changes read.
    struct Link {
        Index parent = none;
        Index leaves = 0;
        Index leaves_when_built = 0;
    };

    [[nodiscard]] bool is_leaf(Index node) const { return nodes_[node].children[0] == none; }

    [[nodiscard]] Scalar<V> cost_to_join(Index node, const Bounds<V>& box) const {
        const Bounds<V>& own = nodes_[node].box;
        return own.joined(box).girth() - own.girth() * Scalar<V>(0.9);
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

    Index join(Index first, Index second) {
        const Index branch = allocate();
        const Index leaves = links_[first].leaves + links_[second].leaves;
        nodes_[branch] = {nodes_[first].box.joined(nodes_[second].box), {first, second}};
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
            nodes_[node].box = nodes_[first].box.joined(nodes_[second].box);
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
    Index root_ = none;
};

} // namespace veer::detail
