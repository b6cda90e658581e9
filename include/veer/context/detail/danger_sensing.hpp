#pragma once

#include <veer/behaviors/detail/walls/surroundings.hpp>
#include <veer/context/dangers.hpp>

// How each kind of danger is sensed.
namespace veer::detail {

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
    nearby.expect(Surroundings<V>::usual_bodies);
    neighbors.for_each_near(vehicle, [&](const Neighbor<V>& other) {
        // One that has all but stopped is as good as a wall, and gets a wall's guarantee.
        const bool resting = detail::length(other.velocity) <= resting_speed(vehicle);
        const Sphere<V> body{other.position, other.radius};
        nearby.add_body(body, resting ? V(0) : other.velocity);
        if (!resting) {
            constexpr Scalar<V> braked = Scalar<V>(0.85); // Of its speed.
            // It may brake. Allowing for that is what leaves a gap behind it.
            nearby.add_body(body, other.velocity * braked);
        }
    });
}

template <Vector V>
void gather(const Zone<V>& zone, const Vehicle<V>& /*vehicle*/, Surroundings<V>& nearby) {
    if (is_computable(zone.shape)) {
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

template <class D, class V>
concept Gathered = requires(const D& danger, const Vehicle<V>& vehicle, Surroundings<V>& nearby) {
    gather(danger, vehicle, nearby);
};

/// Whether any of the dangers is asked ray by ray.
template <std::move_constructible D, Vector V>
inline constexpr bool is_any_asked = Danger<D> && !Gathered<D, V>;
template <Danger... Ds, Vector V>
inline constexpr bool is_any_asked<Dangers<Ds...>, V> = (is_any_asked<Ds, V> || ...);

template <Vector V, std::invocable<const Ray<V>&> F>
[[nodiscard]] Scalar<V> ask_solid(const ShapeCast<V, F>& caster, const Ray<V>& ray) {
    return lesser(ray.length, static_cast<Scalar<V>>(caster.function(ray)));
}

/// A game's cast may ignore a wall that its ball starts in, and that ball, of `radius`, is wider
/// than the body. So a small ball feels round for such walls, and each hit becomes a solid point.
template <Vector V, std::invocable<const Ray<V>&> F>
void gather_ignored(const ShapeCast<V, F>& caster, const Vehicle<V>& vehicle, Scalar<V> radius,
                    Surroundings<V>& nearby) {
    using T = Scalar<V>;
    constexpr std::size_t probes = Vector2<V> ? 16 : 48;
    const T probe = vehicle.radius / 2;
    const T thin = probe / 16;
    nearby.expect(probes);
    for (std::size_t index = 0; index < probes && radius > 0; ++index) {
        const V direction = spread_direction<V>(index, probes);
        const auto cast = [&](T length, T ball) {
            return ask_solid(caster, Ray<V>{vehicle.position, direction, length, ball});
        };
        // The wide ball gets further than the small one only through a wall that it ignores.
        if (const T free = cast(radius, probe); free < radius && cast(radius, radius) > free) {
            // A thin ball finds the very surface, unless it slips past a post or a corner.
            const T longest = 2 * radius;
            const T exact = cast(longest, thin);
            const T distance = exact < longest ? exact + thin : free + probe;
            nearby.add_piece(Sphere<V>{vehicle.position + direction * distance, 0}, V(0));
        }
    }
}

template <Vector V, std::invocable<const Vehicle<V>&, const V&> F>
[[nodiscard]] Scalar<V> ask_danger(const CustomDanger<V, F>& danger, const Vehicle<V>& vehicle,
                                   const V& direction) {
    using T = Scalar<V>;
    return clamp(static_cast<T>(danger.function(vehicle, direction)), T(0), T(1));
}

} // namespace veer::detail
