#pragma once

#include <veer/core/detail/math/vector_helpers.hpp>
#include <veer/core/random.hpp>
#include <veer/group/detail/formation/assignment.hpp>

#include <algorithm>
#include <span>

namespace veer::detail {

/// Pairs points with stations, for a small sum of squared distances.
template <Vector V>
class Matching {
public:
    /// There must be no fewer points than stations.
    Matching(std::span<const V> stations, std::span<const V> points) {
        for (std::size_t index = 0; index < points.size(); ++index) {
            points_.push_back({is_in_bounds(points[index]) ? points[index] : V(0), index});
        }
        for (std::size_t index = 0; index < stations.size(); ++index) {
            stations_.push_back({is_in_bounds(stations[index]) ? stations[index] : V(0), index});
        }
    }

    /// The index of each station's point. Up to `most_exact` points, it is the best there is.
    [[nodiscard]] std::vector<std::size_t> solve() {
        if (points_.size() <= most_exact) {
            solve_exactly(stations_, points_);
        } else if (!stations_.empty()) {
            put_nearest_points_first();
            solve_by_halves(stations_, Items(points_).first(stations_.size()));
            Random random;
            for (int pass = 0; pass < repair_passes; ++pass) {
                try_spare_points();
                repair(0, stations_.size(), random);
            }
        }
        std::vector<std::size_t> holders(stations_.size());
        for (std::size_t pair = 0; pair < holders.size(); ++pair) {
            holders[stations_[pair].index] = points_[pair].index;
        }
        return holders;
    }

private:
    static constexpr std::size_t most_exact = 128;
    /// The most pairs in each of the groups that a larger set is cut into.
    static constexpr std::size_t group_size = 16;
    static constexpr int repair_passes = 7;

    struct Item {
        V place;
        std::size_t index;
    };
    using Items = std::span<Item>;

    /// Ties go by index, so that every standard library gives one order.
    static void sort_by(Items items, std::invocable<const Item&> auto key) {
        std::sort(items.begin(), items.end(), [&](const Item& a, const Item& b) {
            const auto one = key(a);
            const auto other = key(b);
            return one != other ? one < other : a.index < b.index;
        });
    }

    /// Puts each station's point at that station's place in the order.
    static void solve_exactly(Items stations, Items points) {
        const std::vector<Item> before(points.begin(), points.end());
        const auto rows = cheapest_assignment(
            stations.size(), before.size(), [&](std::size_t row, std::size_t column) {
                return static_cast<double>(
                    length_squared(before[column].place - stations[row].place));
            });
        for (std::size_t column = 0; column < rows.size(); ++column) {
            if (rows[column] < stations.size()) {
                points[rows[column]] = before[column];
            }
        }
    }

    [[nodiscard]] static V center_of(Items items) {
        V center(0);
        for (const Item& item : items) {
            center += item.place / static_cast<Scalar<V>>(items.size());
        }
        return center;
    }

    /// The direction in which the items spread most, roughly.
    [[nodiscard]] static V longest_axis(Items items) {
        const V center = center_of(items);
        V furthest(0);
        for (const Item& item : items) {
            const V offset = item.place - center;
            furthest = length_squared(offset) > length_squared(furthest) ? offset : furthest;
        }
        return normalize_or(furthest);
    }

    /// Those that are furthest from a sample of the stations are left spare.
    void put_nearest_points_first() {
        if (points_.size() == stations_.size()) {
            return;
        }
        std::vector<Scalar<V>> gaps(points_.size(), square(Scalar<V>(unlimited)));
        for (std::size_t station = 0; station < stations_.size();
             station += 1 + stations_.size() / most_exact) {
            for (const Item& point : points_) {
                gaps[point.index] = lesser(gaps[point.index],
                                           length_squared(point.place - stations_[station].place));
            }
        }
        sort_by(points_, [&](const Item& point) { return gaps[point.index]; });
    }

    /// Gives each spare point the station, if any, at which it saves the most.
    void try_spare_points() {
        for (Item& spare : Items(points_).subspan(stations_.size())) {
            Item* worst = &spare;
            Scalar<V> most_saved = 0;
            for (std::size_t pair = 0; pair < stations_.size(); ++pair) {
                const V& station = stations_[pair].place;
                const Scalar<V> saved = length_squared(points_[pair].place - station) -
                                        length_squared(spare.place - station);
                worst = saved > most_saved ? &points_[pair] : worst;
                most_saved = greater(most_saved, saved);
            }
            std::swap(spare, *worst);
        }
    }

    /// Cuts both sets in half across one axis, and pairs each half with its like.
    static void solve_by_halves(Items stations, Items points) {
        if (stations.size() <= group_size) {
            solve_exactly(stations, points);
            return;
        }
        const V axis = longest_axis(stations);
        const auto along = [&](const Item& item) { return detail::dot(item.place, axis); };
        sort_by(stations, along);
        sort_by(points, along);
        const std::size_t half = stations.size() / 2;
        solve_by_halves(stations.first(half), points.first(half));
        solve_by_halves(stations.subspan(half), points.subspan(half));
    }

    /// Groups the pairs afresh, by cuts in other directions, and solves each group again. That
    /// mends what lay across the earlier cuts, and never makes the sum worse.
    void repair(std::size_t first, std::size_t count, Random& random) {
        const Items stations = Items(stations_).subspan(first, count);
        const Items points = Items(points_).subspan(first, count);
        if (count <= group_size) {
            solve_exactly(stations, points);
            return;
        }
        const V axis = longest_axis(stations) + random.direction<V>();
        std::vector<Item> middles(count, points.front());
        for (std::size_t pair = 0; pair < count; ++pair) {
            middles[pair] = {stations[pair].place + points[pair].place, pair};
        }
        sort_by(middles, [&](const Item& item) { return detail::dot(item.place, axis); });
        for (const Items items : {stations, points}) {
            const std::vector<Item> before(items.begin(), items.end());
            for (std::size_t pair = 0; pair < count; ++pair) {
                items[pair] = before[middles[pair].index];
            }
        }
        repair(first, count / 2, random);
        repair(first + count / 2, count - count / 2, random);
    }

    std::vector<Item> stations_;
    std::vector<Item> points_;
};

} // namespace veer::detail
