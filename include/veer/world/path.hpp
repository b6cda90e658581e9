#pragma once

#include <veer/core/ref.hpp>
#include <veer/world/detail/path/path_track.hpp>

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
        : settings_(settings) {
        const bool tapers = std::size(widths) > 0;
        VEER_ASSERT(settings.width >= 0, "PathSettings::width must be 0 or more");
        detail::PathLine<V> line{.closed = settings.mode == PathMode::loop};
        std::size_t count = 0;
        for (const auto& point : points) {
            line.add(V(point),
                     count < std::size(widths) ? static_cast<T>(widths[count]) : settings.width);
            ++count;
        }
        VEER_ASSERT(!tapers || std::size(widths) == count,
                    "a Path's widths must have one for each point");
        line.finish(settings.smooth, settings.mode == PathMode::back_and_forth);
        track_ = {line, static_cast<std::uint64_t>(settings.mode), settings.mode != PathMode::open,
                  tapers};
    }

    [[nodiscard]] bool empty() const { return track_.nodes().empty(); }
    /// Whether it has a length and no end.
    [[nodiscard]] bool endless() const { return track_.endless(); }
    /// Of one lap, if it is endless.
    [[nodiscard]] double length() const { return track_.length(); }
    [[nodiscard]] const PathSettings<V>& settings() const { return settings_; }

    /// The place `distance` along: wrapped on an endless path, else clamped. Takes constant time.
    [[nodiscard]] PathPoint<V> at(double distance) const { return track_.at(distance); }

    /// The width of the corridor at that place.
    [[nodiscard]] T width_at(double distance) const {
        return track_.tapers() ? track_.width_at(distance) : settings_.width;
    }

    /// The place nearest to `point`; of several, the earliest.
    [[nodiscard]] PathPoint<V> nearest(const V& point) const { return track_.nearest(point); }

    [[nodiscard]] const detail::PathTrack<V>& track(detail::Internal /*key*/) const {
        return track_;
    }

private:
    PathSettings<V> settings_;
    detail::PathTrack<V> track_;
};

template <class Points, Vector V = typename Points::value_type>
Path(const Points&, const std::type_identity_t<PathSettings<V>>& = {}) -> Path<V>;

template <class Points, class Widths, Vector V = typename Points::value_type>
    requires detail::Number<typename Widths::value_type>
Path(const Points&, const Widths&, const std::type_identity_t<PathSettings<V>>& = {}) -> Path<V>;

namespace detail {

template <Vector V>
[[nodiscard]] const PathTrack<V>& track_of(const Path<V>& path) {
    return path.track(Internal{});
}

} // namespace detail
} // namespace veer
