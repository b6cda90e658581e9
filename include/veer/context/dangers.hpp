#pragma once

#include <veer/context/context_map.hpp>
#include <veer/context/detail/danger_kinds.hpp>
#include <veer/core/behavior.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/neighbors.hpp>
#include <veer/world/obstacles.hpp>

#include <tuple>

// What context steering keeps away from: Obstacles, Neighbors, and the kinds in this file.
namespace veer {

/// A shape to keep out of that is not among the Obstacles: a fire, a cliff edge, a patrol's cone.
template <Vector V>
struct Zone {
    Shape<V> shape{};
    V velocity = V(0);
};

template <template <class> class Kind, Vector V, std::same_as<V>... Velocity>
Zone(Kind<V>, Velocity...) -> Zone<V>;

/// See `veer::danger`.
template <Vector V, std::invocable<const Vehicle<V>&, const V&> F>
struct CustomDanger {
    F function;
};

/// A danger of your own: `function(vehicle, direction)` returns from 0, safe, to 1, deadly.
/// It is asked about many directions each step.
template <Vector V, std::invocable<const Vehicle<V>&, const V&> F>
[[nodiscard]] CustomDanger<V, F> danger(F function) {
    return {std::move(function)};
}

/// See `veer::shape_cast`.
template <Vector V, std::invocable<const Ray<V>&> F>
struct ShapeCast {
    F function;
};

/// The game's own circle or sphere cast: `function(ray)` returns how far a ball of `ray.radius`
/// gets, or `ray.length` if it hits nothing. That ball is wider than the body, by ContextSteering's
/// `gap`, so it can start in a wall. The function must then ignore that wall, or report it only if
/// the ball heads further in. Veer finds an ignored wall with smaller balls.
template <Vector V, std::invocable<const Ray<V>&> F>
[[nodiscard]] ShapeCast<V, F> shape_cast(F function) {
    return {std::move(function)};
}

/// See `veer::ray_cast`.
template <Vector V, std::invocable<const Ray<V>&> F>
struct RayCast {
    F function;
    /// Rays cast each step. Something thinner than the gap between two is seen late.
    std::size_t rays = Vector2<V> ? 64 : 256;
};

/// The game's own ray cast: `function(ray)` returns the distance to the first hit, or
/// `ray.length`. Veer casts a fan of thin rays and allows for the vehicle's radius itself.
template <Vector V, std::invocable<const Ray<V>&> F>
[[nodiscard]] RayCast<V, F> ray_cast(F function) {
    return {std::move(function)};
}

/// Several dangers at once.
///
///     veer::ContextSteering walk{veer::Dangers{level, veer::Zone<V>{fire}}, veer::Seek{exit}};
///     walk.dangers.get<1>().shape = fire;
template <detail::Danger First, detail::Danger... Rest>
struct Dangers {
    static_assert((std::same_as<detail::VectorOf<First>, detail::VectorOf<Rest>> && ...),
                  "veer: all dangers must use the same vector type");

    std::tuple<detail::Held<First>, detail::Held<Rest>...> members;

    Dangers() = default;
    explicit Dangers(detail::Held<First> first, detail::Held<Rest>... rest)
        : members(std::move(first), std::move(rest)...) {}

    template <std::size_t Index>
    [[nodiscard]] std::tuple_element_t<Index, decltype(members)>& get() {
        return std::get<Index>(members);
    }

    template <std::size_t Index>
    [[nodiscard]] const std::tuple_element_t<Index, decltype(members)>& get() const {
        return std::get<Index>(members);
    }
};

template <detail::Danger First, detail::Danger... Rest>
Dangers(const First&, const Rest&...) -> Dangers<First, Rest...>;

template <detail::Danger First, detail::Danger... Rest>
struct detail::DangerVector<Dangers<First, Rest...>> : detail::DangerVector<First> {};

} // namespace veer
