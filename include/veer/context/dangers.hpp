#pragma once

#include <veer/context/context_map.hpp>
#include <veer/core/behavior.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/detail/surroundings.hpp>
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
/// gets, or `ray.length` if it hits nothing. A ball that starts in contact must be free to leave.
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

namespace detail {

/// The vector type of each kind of danger. Anything else has none, and so is no danger.
template <std::destructible D>
struct DangerVector {};

template <Vector V>
struct DangerVector<Obstacles<V>> : std::type_identity<V> {};

template <Vector V>
struct DangerVector<Neighbors<V>> : std::type_identity<V> {};

template <Vector V>
struct DangerVector<Zone<V>> : std::type_identity<V> {};

template <Vector V, std::destructible F>
struct DangerVector<CustomDanger<V, F>> : std::type_identity<V> {};

template <Vector V, std::destructible F>
struct DangerVector<ShapeCast<V, F>> : std::type_identity<V> {};

template <Vector V, std::destructible F>
struct DangerVector<RayCast<V, F>> : std::type_identity<V> {};

template <std::destructible D>
using VectorOf = typename DangerVector<D>::type;

template <class D>
concept Danger = Vector<VectorOf<D>>;

} // namespace detail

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

namespace detail {

template <Danger First, Danger... Rest>
struct DangerVector<Dangers<First, Rest...>> : DangerVector<First> {};

/// Calls `visit` on each single danger.
template <std::move_constructible D>
void for_each_danger(const D& danger, const std::copy_constructible auto& visit) {
    if constexpr (requires { danger.members; }) {
        std::apply([&](const auto&... each) { (for_each_danger(each, visit), ...); },
                   danger.members);
    } else if constexpr (Danger<D>) {
        visit(danger);
    } else if (danger) {
        visit(*danger);
    }
}

// A danger either adds shapes to the surroundings, by `gather`, or is asked ray by ray.

template <Vector V>
void gather(const Obstacles<V>& obstacles, const Vehicle<V>& /*vehicle*/, Surroundings<V>& nearby) {
    nearby.add(obstacles);
}

template <Vector V>
void gather(const Neighbors<V>& neighbors, const Vehicle<V>& vehicle, Surroundings<V>& nearby) {
    constexpr std::size_t usual_most = 48;
    nearby.expect(usual_most);
    neighbors.for_each_near(vehicle, [&](const Neighbor<V>& other) {
        // One that has all but stopped is as good as a wall, and gets a wall's guarantee.
        const bool resting = detail::length(other.velocity) <= resting_speed(vehicle);
        const Sphere<V> body{other.position, other.radius};
        nearby.add_body(body, resting ? V(0) : other.velocity);
        if (!resting) {
            // It may brake. Allowing for that is what leaves a gap behind it.
            nearby.add_body(body, other.velocity * Scalar<V>(0.85));
        }
    });
}

template <Vector V>
void gather(const Zone<V>& zone, const Vehicle<V>& /*vehicle*/, Surroundings<V>& nearby) {
    if (is_sound(zone.shape)) {
        nearby.add(zone.shape, to_polar(zone.velocity).length > 0 ? zone.velocity : V(0));
    }
}

/// Each hit becomes a ball that half fills the gap to the next ray, to cover unseen corners.
template <Vector V, std::invocable<const Ray<V>&> F>
void gather(const RayCast<V, F>& caster, const Vehicle<V>& vehicle, Surroundings<V>& nearby) {
    using T = Scalar<V>;
    VEER_ASSERT(caster.rays >= 8, "RayCast::rays must be 8 or more");
    nearby.expect(caster.rays);
    const T count = greater(T(8), static_cast<T>(caster.rays));
    const T half_gap = Vector2<V> ? pi<T> / count : detail::square_root(pi<T> / count);
    for (std::size_t index = 0; index < caster.rays; ++index) {
        // Fixed in the world, so that turning does not make the hits crawl along a wall.
        const V direction = spread_direction<V>(index, caster.rays);
        const auto distance =
            static_cast<T>(caster.function(Ray<V>{vehicle.position, direction, nearby.range()}));
        if (distance < nearby.range()) {
            const T radius = distance * half_gap;
            nearby.add_piece(
                Sphere<V>{vehicle.position + direction * (distance + radius / 2), radius}, V(0));
        }
    }
}

template <Vector V, std::invocable<const Ray<V>&> F>
[[nodiscard]] Scalar<V> ask_solid(const ShapeCast<V, F>& caster, const Ray<V>& ray) {
    return lesser(ray.length, static_cast<Scalar<V>>(caster.function(ray)));
}

template <Vector V, std::invocable<const Vehicle<V>&, const V&> F>
[[nodiscard]] Scalar<V> ask_danger(const CustomDanger<V, F>& danger, const Vehicle<V>& vehicle,
                                   const V& direction) {
    using T = Scalar<V>;
    return clamp(static_cast<T>(danger.function(vehicle, direction)), T(0), T(1));
}

} // namespace detail
} // namespace veer
