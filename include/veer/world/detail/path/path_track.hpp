#pragma once

#include <veer/core/detail/body/body_model.hpp>
#include <veer/core/random.hpp>
#include <veer/world/detail/geometry/bounds_tree.hpp>
#include <veer/world/detail/path/path_line.hpp>

#include <span>

namespace veer {

template <Vector V>
struct PathPoint;

} // namespace veer

namespace veer::detail {

template <Vector V>
struct PathNode {
    V position = V(0);
    V direction = V(0); ///< Of the segment that starts here.
    double distance = 0;
    /// The `distance` of `next_corner`, a lap more if that is past the seam; `unlimited` if none.
    double corner_distance = unlimited;
    Scalar<V> turn_cos = 1;
    /// Speed squared over acceleration that lets a follower take every gentle bend from here on.
    Scalar<V> pace = unlimited;
    std::uint32_t next_corner = 0; ///< The next sharp turn.
    /// The nodes at which the straight that this segment is part of begins and ends.
    std::uint32_t straight_from = 0;
    std::uint32_t straight_to = 0;
    Scalar<V> width = 0;
    /// The path is cut into one bucket of equal length for each node. These are the segments in
    /// which this node's bucket begins and ends; here, they cost a follower no further cache miss.
    std::uint32_t bucket_from = 0;
    std::uint32_t bucket_to = 0;
};

/// A PathPoint that knows its segment, so that what lies ahead of it takes no search.
template <Vector V>
struct TrackPoint : PathPoint<V> {
    std::size_t segment = 0;
};

/// Where a follower last read its path. It never changes an answer, so a game need not save it.
struct PathCursor {
    std::size_t segment = 0;
};

/// A Path's line, measured: what lies at each distance along it, and what is near a point.
template <Vector V>
class PathTrack {
public:
    using T = Scalar<V>;
    using Node = PathNode<V>;

    PathTrack() = default;
    /// `kind` tells apart the fingerprints of paths through the same points.
    PathTrack(const PathLine<V>& line, std::uint64_t kind, bool repeats, bool has_widths)
        : repeats_(repeats && line.points.size() > 1), tapers_(has_widths), fingerprint_(1 + kind) {
        measure(line.points);
        for (std::size_t index = 0; index < nodes_.size(); ++index) {
            nodes_[index].width = line.widths[index];
        }
        fill_buckets();
        plan_bends();
        find_straights();
    }

    [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }
    [[nodiscard]] bool endless() const { return repeats_ && !nodes_.empty(); }
    [[nodiscard]] double length() const { return nodes_.empty() ? 0 : length_; }
    [[nodiscard]] const V& end() const { return end_; }
    /// Whether its width varies.
    [[nodiscard]] bool tapers() const { return tapers_; }
    /// A hash of the points and the mode, by which a follower can tell a new path.
    [[nodiscard]] std::uint64_t fingerprint() const { return fingerprint_; }

    [[nodiscard]] VEER_DETAIL_INLINE TrackPoint<V> at(double distance) const {
        if (nodes_.empty()) {
            return {};
        }
        const double within = wrap(distance);
        return point_on(segment_at(within), within);
    }

    /// The same on a path that is not empty, and quicker if that is on the segment `guess` or the
    /// next.
    [[nodiscard]] VEER_DETAIL_INLINE TrackPoint<V> at(double distance, std::size_t guess) const {
        const double within = wrap(distance);
        if (guess < segments_) [[likely]] {
            const std::size_t segment =
                lesser(segments_ - 1, guess + (nodes_[guess + 1].distance <= within ? 1U : 0U));
            if (nodes_[segment].distance <= within && within < nodes_[segment + 1].distance)
                [[likely]] {
                return point_on(segment, within);
            }
        }
        return point_on(unguessed_segment(within), within);
    }

    [[nodiscard]] T width_at(double distance) const {
        if (nodes_.size() < 2) {
            return nodes_.size() == 1 ? nodes_[0].width : T(0);
        }
        const double within = wrap(distance);
        const std::size_t segment = segment_at(within);
        const Node& from = nodes_[segment];
        const Node& to = nodes_[segment + 1];
        const double share = (within - from.distance) / greater(1e-30, to.distance - from.distance);
        return from.width + (to.width - from.width) * static_cast<T>(share);
    }

    [[nodiscard]] PathPoint<V> nearest(const V& point) const {
        if (nodes_.size() < 2 || !is_in_bounds(point)) {
            return at(0);
        }
        PathPoint<V> best = at(0);
        T least = length_squared(best.position - point);
        constexpr T rounding = T(1.001);
        // A box's distance rounds differently from that of the segment in it.
        T limit = least * rounding;
        const auto consider = [&](std::size_t segment) {
            const PathPoint<V> place = nearest_on(segment, point);
            const T gap = length_squared(place.position - point);
            if (gap < least || (gap == least && place.distance < best.distance)) {
                least = gap;
                limit = least * rounding;
                best = place;
            }
        };
        for_each_unindexed(consider);
        tree_.query_best([&](const auto& box) { return box.squared_distance_to(point); }, limit,
                         consider);
        return best;
    }

    /// Visits each segment within `range` of `point`, and some that are further.
    void for_each_segment_near(const V& point, T range,
                               std::invocable<std::size_t> auto visit) const {
        for_each_unindexed(visit);
        tree_.query_near(point, range, 0, visit);
    }

    /// `within` is from 0 to the length.
    [[nodiscard]] VEER_DETAIL_INLINE std::size_t segment_at(double within) const {
        const std::size_t bucket = bucket_at(within);
        std::size_t low = nodes_[bucket].bucket_from;
        std::size_t high = nodes_[bucket].bucket_to;
        // Most buckets hold one or two segments, and which of those it is needs no branch.
        while (high > low + 1) [[unlikely]] {
            const std::size_t middle = (low + high + 1) / 2;
            const bool reached = nodes_[middle].distance <= within;
            low = reached ? middle : low;
            high = reached ? high : middle - 1;
        }
        return low + (high - low) * static_cast<std::size_t>(nodes_[high].distance <= within);
    }

    [[nodiscard]] PathPoint<V> nearest_on(std::size_t segment, const V& point) const {
        const Node& node = nodes_[segment];
        const double along =
            clamp(static_cast<double>(detail::dot(point - node.position, node.direction)), 0.0,
                  nodes_[segment + 1].distance - node.distance);
        return {node.position + node.direction * static_cast<T>(along), node.direction,
                node.distance + along};
    }

private:
    /// A path of no more segments is read whole. Most routes are this short and are soon replaced,
    /// so a tree would cost more to build than it saved.
    static constexpr std::size_t most_unindexed = 24;

    /// Out of line, as a follower's step has many guesses that are nearly always right.
    [[nodiscard]] VEER_DETAIL_RARE std::size_t unguessed_segment(double within) const {
        return segment_at(within);
    }

    void for_each_unindexed(std::invocable<std::size_t> auto visit) const {
        for (std::size_t segment = 0; segments_ <= most_unindexed && segment < segments_;
             ++segment) {
            visit(segment);
        }
    }

    [[nodiscard]] VEER_DETAIL_INLINE TrackPoint<V> point_on(std::size_t segment,
                                                            double within) const {
        const Node& node = nodes_[segment];
        return {{node.position + node.direction * static_cast<T>(within - node.distance),
                 node.direction, within},
                segment};
    }

    void measure(const std::vector<V>& line) {
        segments_ = greater<std::size_t>(1, line.size()) - 1;
        nodes_.reserve(line.size());
        double distance = 0;
        V direction(0);
        for (std::size_t index = 0; index < line.size(); ++index) {
            const V& here = line[index];
            const bool last = index + 1 == line.size();
            const Polar<V> step = last ? Polar<V>{direction, 0} : to_polar(line[index + 1] - here);
            direction = step.direction;
            nodes_.push_back({here, direction, distance});
            distance += static_cast<double>(step.length);
            if (!last && segments_ > most_unindexed) {
                tree_.insert(Bounds<V>{here, here}.joined({line[index + 1], line[index + 1]}),
                             static_cast<std::uint32_t>(index));
            }
            for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
                fingerprint_ =
                    Random{fingerprint_ ^ bits_of(static_cast<double>(here[axis]))}.next();
            }
        }
        length_ = distance;
        end_ = line.empty() ? V(0) : line.back();
    }

    /// A segment is in every bucket from that of its start to that of its end, as `bucket_at`
    /// rounds them.
    void fill_buckets() {
        buckets_a_length_ = length() > 0 ? static_cast<double>(nodes_.size()) / length() : 0;
        std::uint32_t segment = 0;
        for (std::size_t bucket = 0; bucket < nodes_.size(); ++bucket) {
            nodes_[bucket].bucket_from = segment;
            while (segment + 1 < segments_ && bucket_at(nodes_[segment + 1].distance) <= bucket) {
                ++segment;
            }
            nodes_[bucket].bucket_to = segment;
        }
    }

    [[nodiscard]] VEER_DETAIL_INLINE std::size_t bucket_at(double within) const {
        return lesser(static_cast<std::size_t>(within * buckets_a_length_), nodes_.size() - 1);
    }

    /// Works back from the end; on an endless path twice, to carry round what lies past the seam.
    void plan_bends() {
        constexpr T sharp_cos = T(0.94); // 20 degrees
        if (nodes_.size() < 2) {
            return;
        }
        const auto last = static_cast<std::uint32_t>(nodes_.size() - 1);
        std::uint32_t corner = 0;
        T pace = unlimited;
        for (int lap = 0; lap < (endless() ? 2 : 1); ++lap) {
            for (std::uint32_t index = last; index > 0; --index) {
                Node& node = nodes_[index];
                const Node& before = nodes_[index - 1];
                const std::uint32_t onward = index < last ? index : endless() ? 0 : last - 1;
                const auto incoming = static_cast<T>(node.distance - before.distance);
                const auto outgoing =
                    static_cast<T>(nodes_[onward + 1].distance - nodes_[onward].distance);
                node.turn_cos = detail::dot(before.direction, nodes_[onward].direction);
                const T turn = detail::distance(before.direction, nodes_[onward].direction);
                constexpr T least_turn = T(1e-6); // Radians.
                if (node.turn_cos < sharp_cos) {
                    corner = index;
                } else if (turn > least_turn) {
                    pace = lesser(pace, cornering_share<T> * (incoming + outgoing) / (2 * turn));
                }
                node.pace = pace;
                if (corner > 0) {
                    nodes_[index - 1].next_corner = corner;
                    nodes_[index - 1].corner_distance =
                        nodes_[corner].distance + (corner < index ? length_ : 0);
                }
                pace += 2 * cornering_share<T> * incoming;
            }
        }
        if (endless()) {
            nodes_[last].next_corner = nodes_[0].next_corner;
            nodes_[last].corner_distance = nodes_[0].corner_distance + length_;
        }
    }

    void find_straights() {
        const auto count = static_cast<std::uint32_t>(nodes_.size());
        std::uint32_t from = 0;
        for (std::uint32_t to = 1; to < count; ++to) {
            constexpr T least_bend = T(1e-3); // Radians.
            if (to + 1 == count ||
                detail::distance(nodes_[from].direction, nodes_[to].direction) > least_bend) {
                for (std::uint32_t index = from; index < to; ++index) {
                    nodes_[index].straight_from = from;
                    nodes_[index].straight_to = to;
                }
                from = to;
            }
        }
    }

    [[nodiscard]] VEER_DETAIL_INLINE double wrap(double distance) const {
        return clamp(repeats_ ? distance - std::floor(distance / length_) * length_ : distance, 0.0,
                     length_);
    }

    bool repeats_ = false;
    bool tapers_ = false;
    std::uint64_t fingerprint_ = 1;
    double length_ = 0;
    V end_ = V(0);
    std::vector<Node> nodes_; ///< On an endless path the last repeats the first.
    std::size_t segments_ = 0;
    double buckets_a_length_ = 0;
    BoundsTree<V> tree_;
};

} // namespace veer::detail
