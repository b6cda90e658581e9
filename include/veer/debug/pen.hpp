#pragma once

#include <veer/world/convex_shapes.hpp>

#include <utility>

namespace veer {

/// What a line stands for. The game picks the colours.
enum class Ink : std::uint8_t {
    vehicle,
    velocity,
    desired, ///< The velocity that a behaviour asks for.
    member,  ///< What one member of a combiner asks for.
    target,
    threat,
    obstacle,
    interest,
    danger,
    path,
    neighbor,
    guide, ///< Ranges and construction lines.
};

/// Draws everything with one callback, `line(from, to, ink)`, in world coordinates.
///
///     auto pen = veer::pen<V>([&](V from, V to, veer::Ink ink) { renderer.line(from, to); });
template <Vector V, std::invocable<V, V, Ink> F>
struct Pen {
    F line;
    /// A velocity is drawn as the distance that it covers in this many seconds.
    Scalar<V> velocity_scale = Scalar<V>(0.5);
    /// How far a Plane is drawn from its point.
    Scalar<V> plane_extent = 100;

    /// The ring about `center` through the tips of two arms at right angles.
    void ring(const V& center, const V& first_arm, const V& second_arm, Ink ink) {
        constexpr int sides = 24;
        V from = center + first_arm;
        for (int side = 1; side <= sides; ++side) {
            const auto angle = 2 * detail::pi<Scalar<V>> * static_cast<Scalar<V>>(side) / sides;
            const V to = center + detail::swung(first_arm, second_arm, angle);
            line(std::exchange(from, to), to, ink);
        }
    }

    /// A circle; in 3D, three.
    void ball(const V& center, Scalar<V> radius, Ink ink) {
        for (glm::length_t axis = 0; axis < (Vector2<V> ? 1 : 3); ++axis) {
            ring(center, detail::unit_axis<V>(axis) * radius,
                 detail::unit_axis<V>((axis + 1) % dimensions<V>) * radius, ink);
        }
    }

    void arrow(const V& from, const V& vector, Ink ink) {
        const auto [direction, length] = to_polar(vector);
        if (length > 0) {
            const V tip = from + vector;
            constexpr Scalar<V> slimness = 12; // Its length over a barb's width.
            const V barb = perpendicular(direction) * (length / slimness);
            line(from, tip, ink);
            line(tip, tip - vector / (slimness / 2) + barb, ink);
            line(tip, tip - vector / (slimness / 2) - barb, ink);
        }
    }

    void cross(const V& center, Scalar<V> size, Ink ink) {
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            const V arm = detail::unit_axis<V>(axis) * size;
            line(center - arm, center + arm, ink);
        }
    }
};

template <Vector V, std::invocable<V, V, Ink> F>
[[nodiscard]] Pen<V, F> pen(F line) {
    return {std::move(line)};
}

namespace detail {

/// A Pen for vectors of type V.
template <class P, class V>
concept PenFor = Vector<V> && std::same_as<P, Pen<V, decltype(P::line)>>;

} // namespace detail
} // namespace veer
