#pragma once

#include <veer/group/detail/heap.hpp>
#include <veer/group/detail/precedence.hpp>
#include <veer/group/detail/velocity_cost.hpp>

namespace veer::detail {

/// What one agent makes of its neighbours.
template <Vector V>
struct CrowdPressure {
    VelocityCost<V> cost{};
    /// The greatest rank among those who push it, less its own priority; 0 if nobody does.
    Scalar<V> pusher_rank = 0;
    /// Whether a body that will not make way is standing near its course.
    bool standing_near = false;
    /// Whether a body that does not avoid, and is faster than the agent, is in range.
    bool traffic_near = false;
    /// Whether an agent that is herded, or is in a heap, is close.
    bool herded_near = false;
    /// Whether it is in a heap. The rest is then not measured.
    bool in_heap = false;
};

inline namespace VEER_DETAIL_SIMD {

/// One agent's pass over its neighbours, a block at a time: what each adds to the cost of a
/// velocity.
template <Vector V>
struct CrowdPass {
    using T = Scalar<V>;
    using L = typename Snapshot<V>::L;
    using LV = typename Snapshot<V>::LV;
    using Block = typename Snapshot<V>::Block;
    using Constants = CrowdConstants<T>;

    const CrowdView<V>& view;
    /// One over the seconds for which its last velocity holds.
    T own_rate;
    /// Seconds that it foresees.
    T horizon;
    /// Whether those who go its way are a queue, not to be gone round: on a route, or by a wall.
    bool queues = false;
    /// From 0 to 1: how squarely a wall lies on its left.
    T wall_on_left = 0;
    T dt;

    const Vehicle<V>& vehicle = view.vehicle;
    /// The velocity that it chose last, round which the cost is taken.
    V velocity = view.own.velocity;
    V heading = view.own.heading;
    T standing = view.standing_speed;
    T per_speed = 1 / vehicle.max_speed;
    T passage_bias = wall_on_left * Constants::passage_bias;
    T most_urgency = 1 / greater(Constants::reaction_time, dt);
    /// From 0, if it is done walking, to 1.
    T travels = length_squared(heading) * view.remoteness(view.own.journey);
    T lane_gain = Constants::lane_gain * vehicle.max_speed * view.remoteness(view.own.journey);

    /// It also shows them to the `hard` layer, which then needs no search of its own.
    [[nodiscard]] VEER_DETAIL_KERNEL(inline)
        CrowdPressure<V> run(const SafeAdvance<V>& hard) const {
        const Snapshot<V>& snapshot = view.snapshot;
        Sums sums;
        L nearest = T(1);
        int overlaps = 0;
        bool traffic_near = false;
        const auto take = [&](typename Snapshot<V>::Batch batch,
                              const V& center) VEER_DETAIL_INLINE_LAMBDA {
            // Most neighbours add nothing, so the rest are picked out for a second look.
            std::size_t picked = 0;
            const auto pick = [&](const Block& block) VEER_DETAIL_INLINE_LAMBDA {
                const BodyLanes<V> bodies(view, block);
                const unsigned wanted =
                    bodies.in_range.bits() &
                    (may_matter(bodies, block.velocity) | hard.may_limit(bodies, block.velocity));
                if (const L deep = bodies.in_range & (bodies.gap < view.size * heap_gap<T>);
                    deep.any()) [[unlikely]] {
                    overlaps += std::popcount(deep.bits());
                }
                traffic_near = traffic_near || has_traffic(bodies, block);
                picked += copy_set_bits<L::width>(batch.first + picked, block.slots, wanted);
            };
            const auto weigh = [&](const Block& block) VEER_DETAIL_INLINE_LAMBDA {
                nearest = lesser(nearest, dot(block.offset, block.offset));
                const AgentLanes<V> others(view, block, dt);
                add_cost(sums, others);
                hard.add(others, block.velocity);
            };
            batch.count = overlaps < least_heap ? batch.count : 0;
            snapshot.for_each_block(batch, center, pick);
            batch.count = overlaps < least_heap ? picked : 0;
            snapshot.for_each_block(batch, center, weigh);
        };
        snapshot.search(vehicle.position, view.range, view.self, view.layers, take);

        if (overlaps >= least_heap) [[unlikely]] {
            return {.in_heap = true};
        }
        CrowdPressure<V> pressure{{sums.force.total()},
                                  greatest(sums.pusher_rank),
                                  greatest(sums.standing) >= 1,
                                  traffic_near,
                                  greatest(sums.journey) >= Intent<V>::herded};
        pressure.cost.stiffness[0] = sums.stiffness_x.total();
        pressure.cost.stiffness[1] = sums.stiffness_y.total();
        if constexpr (Vector3<V>) {
            pressure.cost.stiffness[2] = sums.stiffness_z.total();
        }
        if ((nearest < tiny<T>).any()) {
            pressure.cost.force +=
                snapshot.way_off_spot(vehicle.position, view.self, view.layers) * vehicle.max_speed;
        }
        return pressure;
    }

private:
    struct Sums {
        SimdVectorSum<V> force;
        SimdVectorSum<V> stiffness_x;
        SimdVectorSum<V> stiffness_y;
        SimdVectorSum<V> stiffness_z;
        L pusher_rank;
        L standing;
        L journey;
    };

    /// Where a relative velocity lies from the velocity obstacle: the set that ends in collision.
    struct Collision {
        LV normal; ///< The shortest way out of it.
        L depth;   ///< How far it is that way; negative if outside.
        L urgency; ///< One over the time until the collision.
    };

    /// A quarter turn to the left. In 3D that is about the vehicle's up, unless it travels along
    /// it.
    [[nodiscard]] VEER_DETAIL_INLINE LV leftward(const LV& vector) const {
        if constexpr (Vector2<V>) {
            return {L{} - vector.y, vector.x, {}};
        } else {
            constexpr T steep = T(0.9); // The sine of 64 degrees.
            const bool level = std::abs(detail::dot(heading, vehicle.up)) < steep;
            const LV up = LV::all(level ? vehicle.up : vehicle.forward);
            return {up.y * vector.z - up.z * vector.y, up.z * vector.x - up.x * vector.z,
                    up.x * vector.y - up.y * vector.x};
        }
    }

    [[nodiscard]] VEER_DETAIL_INLINE bool has_traffic(const BodyLanes<V>& bodies,
                                                      const Block& block) const {
        const L faster = bodies.in_range & (L(square(vehicle.max_speed + standing)) <
                                            dot(block.velocity, block.velocity));
        return faster.any() &&
               (faster & (view.snapshot.template intent_columns<1>(block)[3] < T(0))).any();
    }

    /// A bit for each that is close, near ahead, or roughly on a collision course.
    [[nodiscard]] VEER_DETAIL_INLINE unsigned may_matter(const BodyLanes<V>& bodies,
                                                         const LV& other_velocity) const {
        const L touch = bodies.distance - bodies.gap;
        const LV relative = LV::all(velocity) - other_velocity;
        const L along = dot(relative, bodies.toward);
        const L closing = along + standing;
        const L leeway =
            closing * touch * bodies.per_distance * (1 + Constants::personal_space) + standing;
        const L collides = (bodies.gap < closing * horizon + touch) &
                           (dot(relative, relative) - along * along < leeway * leeway);
        const L ahead = (L{} < dot(bodies.toward, LV::all(heading))) &
                        (bodies.distance * view.per_near_range < T(1));
        return collides.bits() | ahead.bits() | (bodies.gap < touch).bits();
    }

    VEER_DETAIL_INLINE void add_cost(Sums& sums, const AgentLanes<V>& others) const {
        const Precedence<V> precedence(view, others);
        // It makes way for what the other means to do, not only for what that can do so far.
        const LV expected =
            others.velocity + others.unmet * where(dot(others.unmet, others.toward) < T(0),
                                                   within_unit(precedence.factor - T(1)));
        const Collision collision = collision_with(others, expected);
        const L weight = collision.urgency * precedence.factor * Constants::collision_weight;
        const L push = weight * positive(collision.depth);
        sums.force.add(collision.normal * push + lane_push(others));

        const L near_miss =
            within_unit(collision.depth * (per_speed * (1 / Constants::speed_tolerance)) + T(1));
        const LV stiff = collision.normal * (weight * near_miss);
        sums.stiffness_x.add(stiff * collision.normal.x);
        sums.stiffness_y.add(stiff * collision.normal.y);
        if constexpr (Vector3<V>) {
            sums.stiffness_z.add(stiff * collision.normal.z);
        }

        // One that does not avoid pushes with all the rank that delay could earn.
        const L rank =
            others.rank - vehicle.priority + where(others.passive, L(vehicle.priority + 1));
        // Nor will it stop, so while it walks, any approach of it counts.
        const L walks_on = others.passive & (L(standing) < others.speed);
        const L approaches = dot(expected, others.toward) < where(walks_on, L(standing)) - standing;
        const L pushes = (L(Constants::push_threshold * vehicle.max_speed) < push) &
                         (L{} < precedence.value) & approaches;
        sums.pusher_rank = greater(sums.pusher_rank, where(pushes, rank));
        sums.journey = greater(sums.journey, where(others.in_range, others.journey));
        const L stands = others.in_range & (others.speed < standing);
        sums.standing = greater(sums.standing, where(stands, where(others.passive, L(T(1))) +
                                                                 positive(others.extra_priority)));
    }

    /// The cap on the sine of a velocity obstacle's half angle. Below 1 the cone has a point, off
    /// which bodies that touch slip sideways. That gets them past each other, but would keep those
    /// who are done walking from coming to rest.
    [[nodiscard]] VEER_DETAIL_INLINE L widest_sine(const AgentLanes<V>& others) const {
        constexpr T flattest = T(0.99999); // At 1 the cone would be a plane, and its rate endless.
        constexpr T own_share = T(1) / 4;
        const L approach = within_unit(dot(others.velocity, others.toward) * -per_speed);
        return L(flattest) - (approach + travels * own_share) * Constants::slip;
    }

    /// The geometry is that of ORCA (van den Berg and others, 2011). To collide at time 1 / rate, a
    /// relative velocity must lie in a ball of `spacing * rate` round `offset * rate`. This finds
    /// the ball that it lies deepest in.
    [[nodiscard]] VEER_DETAIL_INLINE Collision collision_with(const AgentLanes<V>& others,
                                                              const LV& expected) const {
        LV relative = LV::all(velocity) - expected;
        relative = relative - leftward(relative) * L(Constants::passing_bias);

        constexpr T least_journey = T(1e-3); // In radii.
        // Nothing happens once both have got to where they are going.
        const L journey = positive(others.journey) + view.size * least_journey +
                          where(others.journey < T(0), L(T(unlimited)));
        const L other_rate = (root(dot(expected, expected)) + standing) / journey;
        const L least_rate =
            greater(L(1 / horizon), lesser(L(lesser(most_urgency, own_rate)), other_rate));

        const L near_spacing = lesser(others.spacing, others.distance);
        const L radius = lesser(near_spacing, others.distance * widest_sine(others));
        const L along = dot(relative, others.toward);
        const LV aside = relative - others.toward * along;
        // The obstacle is a cone, whose legs are tangents to the other's body.
        const L leg = root((others.distance - radius) * (others.distance + radius) + tiny<T>);
        // The nearest way out is across a leg, or at the least rate, across the cut-off ball.
        const L rate = greater(least_rate, (along + radius / leg * root(dot(aside, aside))) *
                                               others.per_distance);
        const LV miss = relative - others.toward * (others.distance * rate);
        const L miss_length = root(dot(miss, miss)) + vehicle.max_speed * T(1e-6);

        // Inside its personal space the collision is now, and it also means to get back out. The
        // urgency rises over as wide a space again, or those who walk close together would chatter.
        const T per_space = 1 / (view.size * Constants::personal_space);
        const L closeness = within_unit((others.spacing - others.distance) * per_space + T(1));
        const L urgency = lesser(L(most_urgency), rate + closeness * most_urgency);
        return {miss * (L(T(1)) / miss_length),
                radius * rate - miss_length + (others.spacing - radius) * urgency, urgency};
    }

    /// Sideways, away from travellers ahead by how much they would slow it: by the mean of what
    /// they do and what they would like to.
    [[nodiscard]] VEER_DETAIL_INLINE LV lane_push(const AgentLanes<V>& others) const {
        const LV onward = LV::all(heading);
        const L ahead = dot(others.toward, onward);
        const L alignment = dot(others.heading, onward);
        const L slowness = dot(others.heading, others.heading) -
                           (dot(others.velocity, onward) * per_speed + alignment) * T(0.5);
        const L nearness = positive(L(T(1)) - others.distance * view.per_near_range);
        const LV away = (onward * ahead - others.toward) * ahead -
                        leftward(onward) * ((alignment + T(1)) * Constants::lane_bias +
                                            positive(L{} - alignment) * passage_bias);
        const L heeded = within_unit(others.extra_priority + T(1)) *
                         (L(T(1)) - positive(alignment) * (queues ? T(1) : T(0)));
        return away * (positive(ahead) * slowness * nearness * heeded * lane_gain);
    }
};

} // namespace VEER_DETAIL_SIMD
} // namespace veer::detail
