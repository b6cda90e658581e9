#pragma once

#include <veer/detail/function_ref.hpp>
#include <veer/world/detail/geometry/bounds_tree.hpp>

namespace veer::detail {

/// The items of a BoundsTree that are round one vehicle, with a margin, so that it need search the
/// tree only once it has crossed that (Verlet, 1967). It only adds items that are out of range, so
/// a game need not save it.
template <Vector V>
class NearList {
public:
    using T = Scalar<V>;
    using Index = typename BoundsTree<V>::Index;

    /// Calls `visit(item)` as `tree.query_near` would, and on some that are further. A visit must
    /// not change the tree.
    VEER_DETAIL_INLINE void query(const BoundsTree<V>& tree, const V& point, T range, T time,
                                  std::invocable<Index> auto visit) {
        const bool covered = stamp_ == tree.stamp() && time <= time_ &&
                             Bounds<V>{center_, center_}.gap_to({point, point}) + range <= range_;
        if (!covered) {
            refill(tree, point, range, time);
        }
        if (count_ > items_.size()) [[unlikely]] {
            query_tree(tree, point, range, time, visit);
            return;
        }
        for (std::size_t index = 0; index < count_; ++index) {
            visit(items_[index]);
        }
    }

private:
    /// More than are round a vehicle in most levels. Beyond this it searches the tree each time.
    static constexpr std::size_t most_items = 26;

    /// How much further it searches, so that rounding cannot hide an item.
    [[nodiscard]] static T rounding(const V& point, T range) {
        constexpr T range_share = T(1) / 64;
        return range * range_share + detail::length(point) * T(1e-6);
    }

    VEER_DETAIL_RARE static void query_tree(const BoundsTree<V>& tree, const V& point, T range,
                                            T time, FunctionRef<void, Index> visit) {
        tree.query_near(point, range + rounding(point, range), time, visit);
    }

    VEER_DETAIL_RARE void refill(const BoundsTree<V>& tree, const V& point, T range, T time) {
        // A list of a tree that changes at every step would never be used twice.
        if (std::exchange(stamp_, tree.stamp()) != tree.stamp()) {
            count_ = most_items + 1;
            range_ = -1;
            return;
        }
        constexpr T margin = T(1.3);
        center_ = point;
        range_ = range * margin;
        time_ = time * margin;
        count_ = 0;
        tree.query_near(point, range_ + rounding(point, range), time_, [&](Index item) {
            if (count_++ < most_items) {
                items_[count_ - 1] = item;
            }
        });
    }

    std::uint64_t stamp_ = 0;
    V center_ = V(0);
    T range_ = -1;
    T time_ = 0;
    /// Above `most_items` while it holds no list, and the tree must be searched.
    std::uint32_t count_ = 0;
    std::array<Index, most_items> items_{};
};

} // namespace veer::detail
