#pragma once

#include <veer/core/detail/body.hpp>
#include <veer/core/random.hpp>
#include <veer/world/detail/bounds_tree.hpp>
#include <veer/world/detail/path_line.hpp>

#include <initializer_list>
#include <span>

namespace veer {

enum class PathMode : std::uint8_t {
    open,           ///< From the first point to the last.
    loop,           ///< The last point joins the first.
    back_and_forth, ///< There and back, again and again. One lap is the round trip.
};

template <Vector V>
struct PathSettings {
    PathMode mode = PathMode::open;
    /// Whether to curve through the points instead of joining them with straight lines.
    bool smooth = false;
    /// Of the corridor, from edge to edge. At 0, followers keep as close to the line as they can.
    Scalar<V> width = 0;
};

/// A place on a path.
template <Vector V>
struct PathPoint {
    V position = V(0);
    V direction = V(0);  ///< The unit vector onward; zero on a path of no length.
    double distance = 0; ///< Along the path. A double, so that long paths lose no precision.
};

namespace detail {

template <Vector V>
struct PathNode {
    V position = V(0);
    V direction = V(0); ///< Of the segment that starts here.
    double distance = 0;
    Scalar<V> turn_cos = 1;
    /// Speed squared over acceleration that lets a follower take every gentle bend from here on.
    Scalar<V> pace = unlimited;
    std::uint32_t next_corner = 0; ///< The next sharp turn; past the last node if there is none.
    /// The nodes at which the straight that this segment is part of begins and ends.
    std::uint32_t straight_from = 0;
    std::uint32_t straight_to = 0;
    Scalar<V> width = 0;
};

struct PathAccess;

} // namespace detail

/// A route through points. Repeated and non-finite points are dropped. To replan, assign a new one.
///
///     veer::Path<V> patrol{points, {.mode = veer::PathMode::loop, .smooth = true}};
template <Vector V>
class Path {
public:
    using T = Scalar<V>;

    Path() = default;

    Path(std::initializer_list<V> points, const PathSettings<V>& settings = {})
        : Path(std::span<const V>(points.begin(), points.size()), settings) {}

    /// From any container of points.
    template <class Points>
        requires requires(const Points& all) {
            { *std::begin(all) } -> std::convertible_to<V>;
        }
    explicit Path(const Points& points, const PathSettings<V>& settings = {})
        : Path(points, std::span<const T>{}, settings) {}

    /// A corridor whose width changes evenly from each point to the next. `widths` is a container
    /// with one for each point, and replaces the settings' `width`.
    template <class Points, class Widths>
        requires requires(const Points& all, const Widths& sizes) {
            { *std::begin(all) } -> std::convertible_to<V>;
            { sizes[std::size(sizes)] } -> std::convertible_to<T>;
        }
    Path(const Points& points, const Widths& widths, const PathSettings<V>& settings = {})
        : settings_(settings), tapers_(std::size(widths) > 0) {
        VEER_ASSERT(settings.width >= 0, "PathSettings::width must be 0 or more");
        detail::PathLine<V> line{.closed = settings.mode == PathMode::loop};
        std::size_t count = 0;
        for (const auto& point : points) {
            line.add(V(point),
                     count < std::size(widths) ? static_cast<T>(widths[count]) : settings.width);
            ++count;
        }
        VEER_ASSERT(!tapers_ || std::size(widths) == count,
                    "a Path's widths must have one for each point");
        line.finish(settings.smooth, settings.mode == PathMode::back_and_forth);
        measure(line.points);
        for (std::size_t index = 0; index < nodes_.size(); ++index) {
            nodes_[index].width = line.widths[index];
        }
        plan_bends();
        find_straights();
    }

    [[nodiscard]] bool empty() const { return nodes_.empty(); }
    /// Whether it has a length and no end.
    [[nodiscard]] bool endless() const {
        return settings_.mode != PathMode::open && nodes_.size() > 1;
    }
    /// Of one lap, if it is endless.
    [[nodiscard]] double length() const { return empty() ? 0 : nodes_.back().distance; }
    [[nodiscard]] const PathSettings<V>& settings() const { return settings_; }

    /// The place `distance` along: wrapped on an endless path, else clamped. Takes constant time.
    [[nodiscard]] PathPoint<V> at(double distance) const {
        if (empty()) {
            return {};
        }
        const double within = wrap(distance);
        const Node& node = nodes_[segment_at(within)];
        return {node.position + node.direction * static_cast<T>(within - node.distance),
                node.direction, within};
    }

    /// The width of the corridor at that place.
    [[nodiscard]] T width_at(double distance) const {
        if (!tapers_ || nodes_.size() < 2) {
            return nodes_.size() == 1 ? nodes_[0].width : settings_.width;
        }
        const double within = wrap(distance);
        const Node& from = nodes_[segment_at(within)];
        const Node& to = nodes_[segment_at(within) + 1];
        const double share =
            (within - from.distance) / detail::greater(1e-30, to.distance - from.distance);
        return from.width + (to.width - from.width) * static_cast<T>(share);
    }

    /// The place nearest to `point`; of several, the earliest.
    [[nodiscard]] PathPoint<V> nearest(const V& point) const {
        if (nodes_.size() < 2 || !detail::is_in_bounds(point)) {
            return at(0);
        }
        PathPoint<V> best = at(0);
        T least = length_squared(best.position - point);
        // A box's distance rounds differently from that of the segment in it.
        T limit = least * T(1.001);
        tree_.query_best([&](const auto& box) { return box.squared_distance_to(point); }, limit,
                         [&](std::size_t segment) {
                             const PathPoint<V> place = nearest_on(segment, point);
                             const T gap = length_squared(place.position - point);
                             if (gap < least || (gap == least && place.distance < best.distance)) {
                                 least = gap;
                                 limit = least * T(1.001);
                                 best = place;
                             }
                         });
        return best;
    }

private:
    using Node = detail::PathNode<V>;
    friend struct detail::PathAccess;

    void measure(const std::vector<V>& line) {
        double distance = 0;
        V direction(0);
        fingerprint_ += static_cast<std::uint64_t>(settings_.mode);
        for (std::size_t index = 0; index < line.size(); ++index) {
            const V& here = line[index];
            const bool last = index + 1 == line.size();
            const Polar<V> step = last ? Polar<V>{direction, 0} : to_polar(line[index + 1] - here);
            direction = step.direction;
            nodes_.push_back({here, direction, distance});
            distance += static_cast<double>(step.length);
            if (!last) {
                tree_.insert(
                    detail::Bounds<V>{here, here}.joined({line[index + 1], line[index + 1]}),
                    static_cast<std::uint32_t>(index));
            }
            for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
                fingerprint_ =
                    Random{fingerprint_ ^ detail::bits_of(static_cast<double>(here[axis]))}.next();
            }
        }
        // Bucket k holds the segment in which k / buckets of the length falls.
        std::uint32_t segment = 0;
        for (std::size_t bucket = 0; bucket <= nodes_.size(); ++bucket) {
            const double start =
                length() * static_cast<double>(bucket) /
                static_cast<double>(detail::greater<std::size_t>(1, nodes_.size()));
            while (segment + 2 < nodes_.size() && nodes_[segment + 1].distance <= start) {
                ++segment;
            }
            buckets_.push_back(segment);
        }
        buckets_a_length_ = length() > 0 ? static_cast<double>(nodes_.size()) / length() : 0;
    }

    /// Works back from the end; on an endless path twice, to carry round what lies past the seam.
    void plan_bends() {
        constexpr T sharp_cos = T(0.94); // 20 degrees
        if (nodes_.size() < 2) {
            return;
        }
        const auto last = static_cast<std::uint32_t>(nodes_.size() - 1);
        std::uint32_t corner = last + 1;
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
                if (node.turn_cos < sharp_cos) {
                    corner = index;
                } else if (turn > T(1e-6)) {
                    pace = detail::lesser(pace, detail::cornering_share<T> * (incoming + outgoing) /
                                                    (2 * turn));
                }
                node.pace = pace;
                nodes_[index - 1].next_corner = corner;
                pace += 2 * detail::cornering_share<T> * incoming;
            }
        }
        nodes_[last].next_corner = nodes_[0].next_corner;
    }

    void find_straights() {
        const auto count = static_cast<std::uint32_t>(nodes_.size());
        std::uint32_t from = 0;
        for (std::uint32_t to = 1; to < count; ++to) {
            if (to + 1 == count ||
                detail::distance(nodes_[from].direction, nodes_[to].direction) > T(1e-3)) {
                for (std::uint32_t index = from; index < to; ++index) {
                    nodes_[index].straight_from = from;
                    nodes_[index].straight_to = to;
                }
                from = to;
            }
        }
    }

    [[nodiscard]] double wrap(double distance) const {
        const double laps = endless() ? std::floor(distance / length()) : 0;
        return detail::clamp(distance - laps * length(), 0.0, length());
    }

    [[nodiscard]] std::size_t segment_at(double within) const {
        const auto bucket =
            detail::lesser(static_cast<std::size_t>(within * buckets_a_length_), nodes_.size() - 1);
        std::size_t low = buckets_[bucket];
        for (std::size_t high = buckets_[bucket + 1]; low < high;) {
            const std::size_t middle = (low + high + 1) / 2;
            const bool reached = nodes_[middle].distance <= within;
            low = reached ? middle : low;
            high = reached ? high : middle - 1;
        }
        return low;
    }

    [[nodiscard]] PathPoint<V> nearest_on(std::size_t segment, const V& point) const {
        const Node& node = nodes_[segment];
        const double along =
            detail::clamp(static_cast<double>(detail::dot(point - node.position, node.direction)),
                          0.0, nodes_[segment + 1].distance - node.distance);
        return {node.position + node.direction * static_cast<T>(along), node.direction,
                node.distance + along};
    }

    PathSettings<V> settings_;
    bool tapers_ = false;
    std::vector<Node> nodes_; ///< On an endless path the last repeats the first.
    std::vector<std::uint32_t> buckets_;
    double buckets_a_length_ = 0;
    detail::BoundsTree<V> tree_;
    std::uint64_t fingerprint_ =
        1; ///< Of the points and the mode, so that a follower can tell a new path.
};

template <class Points, Vector V = typename Points::value_type>
Path(const Points&, const std::type_identity_t<PathSettings<V>>& = {}) -> Path<V>;

template <class Points, class Widths, Vector V = typename Points::value_type>
    requires detail::Number<typename Widths::value_type>
Path(const Points&, const Widths&, const std::type_identity_t<PathSettings<V>>& = {}) -> Path<V>;

namespace detail {

/// The way in for FollowPath and for drawing.
struct PathAccess {
    template <Vector V>
    [[nodiscard]] static std::span<const PathNode<V>> nodes(const Path<V>& path) {
        return path.nodes_;
    }

    template <Vector V>
    [[nodiscard]] static std::size_t segment_at(const Path<V>& path, double within) {
        return path.segment_at(within);
    }

    template <Vector V>
    [[nodiscard]] static PathPoint<V> nearest_on(const Path<V>& path, std::size_t segment,
                                                 const V& point) {
        return path.nearest_on(segment, point);
    }

    /// Visits each segment within `range` of `point`, and some that are a little further.
    template <Vector V>
    static void for_each_segment_near(const Path<V>& path, const V& point, Scalar<V> range,
                                      std::invocable<std::size_t> auto visit) {
        path.tree_.query_near(point, range, 0, visit);
    }

    /// Whether its width varies.
    template <Vector V>
    [[nodiscard]] static bool tapers(const Path<V>& path) {
        return path.tapers_;
    }

    template <Vector V>
    [[nodiscard]] static std::uint64_t fingerprint(const Path<V>& path) {
        return path.fingerprint_;
    }
};

} // namespace detail
} // namespace veer
