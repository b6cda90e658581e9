#pragma once

#include <veer/group/detail/crowd_view.hpp>
#include <veer/group/detail/right_of_way.hpp>
#include <veer/group/detail/safe_advance.hpp>
#include <veer/group/detail/velocity_cost.hpp>

namespace veer::detail {

/// What one agent makes of its neighbours.
template <Vector V>
struct CrowdPressure {
    VelocityCost<V> cost{};
    /// The greatest rank among those who push it, less its own priority; 0 if nobody does.
    Scalar<V> pusher_rank = 0;
    /// The same among those who queue behind it.
    Scalar<V> follower_rank = 0;
    /// Whether a body that will not make way is standing in range.
    bool fixture_near = false;
};

/// One agent's pass over its neighbours, several at a time: who goes first, what each adds to the
/// cost of a velocity, and what is safe among them.
template <Vector V>
struct CrowdPass {
    using T = Scalar<V>;
    using L = typename Snapshot<V>::L;
    using LV = typename Snapshot<V>::LV;
    using Block = typename Snapshot<V>::Block;
    using Constants = CrowdConstants<T>;

    const CrowdView<V>& view;
    /// The velocity that it chose last, round which the cost is taken.
    V velocity;
    /// Seconds for which that velocity holds.
    T own_time;
    T horizon;
    T dt;
    const Vehicle<V>& vehicle = view.vehicle;
    const Intent<V>& own = vehicle.intent;
    T size = body_size(vehicle);
    /// In 3D, what it turns about: its up, unless it travels along that.
    V turning_axis = axis_across(vehicle, own.heading);
    T most_urgency = 1 / greater(Constants::reaction_time, dt);

    [[nodiscard]] CrowdPressure<V> run(SafeVelocities<V>& safe) const {
        const T lane_gain = Constants::lane_gain * vehicle.max_speed *
                            remoteness(vehicle, own.journey, Constants::near_range);
        const T standing = vehicle.max_speed * Constants::standing_speed;
        const SafeAdvance<V> hard_layer{vehicle, safe, dt};
        LaneVectorSum<V> force;
        std::array<LaneVectorSum<V>, dimensions<V>> stiffness;
        L pusher_rank;
        L follower_rank;
        L fixtures;
        L nearest = size;
        const auto take = [&](const Block& block) VEER_DETAIL_INLINE_LAMBDA {
            const Others others = others_in(block);
            const Precedence precedence = precedence_of(others);
            // It makes way for what the other means to do, not only for what that can do so far.
            const LV unmet = others.intent.velocity - block.velocity;
            const LV expected = block.velocity + unmet * where(dot(unmet, others.toward) < T(0),
                                                               within_unit(precedence.factor - T(1)));
            const Collision collision = collision_with(others, expected);
            const L weight = collision.urgency * precedence.factor;
            const L push = weight * positive(collision.depth);
            force.add(collision.normal * push + lane_push(others, block.velocity) * L(lane_gain));

            const L band = collision.depth * (1 / (Constants::standing_speed * vehicle.max_speed));
            const LV stiff = collision.normal * (weight * within_unit(band + T(1)));
            stiffness[0].add(stiff * collision.normal.x);
            stiffness[1].add(stiff * collision.normal.y);
            if constexpr (Vector3<V>) {
                stiffness[2].add(stiff * collision.normal.z);
            }

            // One that does not avoid pushes with all the rank that delay could earn.
            const L rank = others.intent.rank - vehicle.priority +
                           where(others.passive, L(vehicle.priority + 1));
            const L pushes = (L(Constants::push_threshold * vehicle.max_speed) < push) &
                             (L(T(0)) < precedence.value) &
                             (dot(expected, others.toward) < -standing);
            pusher_rank = greater(pusher_rank, where(pushes, rank));
            follower_rank = greater(follower_rank, where(precedence.follows, rank));
            const L immovable = where(others.passive, L(T(1))) + positive(others.seniority);
            fixtures = greater(fixtures,
                               where(others.in_range & (dot(block.velocity, block.velocity) <
                                                        standing * standing),
                                     immovable));
            nearest = lesser(nearest, dot(block.offset, block.offset));
            hard_layer.add(others.in_range & (L(size * T(1e-4)) < others.distance), others.toward,
                           others.gap, block.velocity, others.acceleration, others.passive);
        };
        view.snapshot.search_blocks(vehicle.position, view.range, view.self, view.layers, take);

        CrowdPressure<V> pressure{{force.total()},
                                  greatest(pusher_rank),
                                  greatest(follower_rank),
                                  !own.shown() || greatest(fixtures) >= 1};
        for (std::size_t axis = 0; axis < stiffness.size(); ++axis) {
            pressure.cost.stiffness[axis] = stiffness[axis].total();
        }
        if ((nearest < tiny<T>).any()) {
            pressure.cost.force += view.snapshot.way_off_spot(vehicle.position, view.self, view.layers) *
                                   vehicle.max_speed;
        }
        return pressure;
    }

private:
    /// A block of neighbours, as seen from the vehicle.
    struct Others {
        typename Snapshot<V>::IntentLanes intent;
        L in_range;
        /// A mask of those that do not avoid. If the game shows no intents, it cannot tell.
        L passive;
        LV toward;
        L distance;
        L gap;
        /// The distance at which both have their personal space.
        L spacing;
        /// Its priority, less the vehicle's.
        L seniority;
        L acceleration;
    };

    struct Precedence {
        /// From -1, the vehicle goes first, to 1, it gives way.
        L value;
        /// What that makes of the cost of a collision.
        L factor;
        /// A mask of those who queue close behind the vehicle.
        L follows;
    };

    /// Where a relative velocity lies from the velocity obstacle: the set that ends in collision.
    struct Collision {
        LV normal; ///< The shortest way out of it.
        L depth;   ///< How far it is that way; negative if outside.
        L urgency; ///< The weight of the collision, in inverse proportion to the time until it.
    };

    [[nodiscard]] VEER_DETAIL_INLINE static L within_unit(const L& value) {
        return lesser(L(T(1)), positive(value));
    }

    [[nodiscard]] VEER_DETAIL_INLINE static L size_of(const L& value) {
        return greater(value, L(T(0)) - value);
    }

    [[nodiscard]] static V axis_across([[maybe_unused]] const Vehicle<V>& body, [[maybe_unused]] const V& heading) {
        if constexpr (Vector2<V>) {
            return V(0);
        } else {
            return std::abs(glm::dot(heading, body.up)) < T(0.9) ? body.up : body.forward;
        }
    }

    [[nodiscard]] static T greatest(const L& lanes) {
        const auto numbers = unpacked<T>(lanes);
        return *std::max_element(numbers.begin(), numbers.end());
    }

    /// A quarter turn to the left: in 3D, about `turning_axis`.
    [[nodiscard]] VEER_DETAIL_INLINE LV leftward(const LV& vector) const {
        if constexpr (Vector2<V>) {
            return {L(T(0)) - vector.y, vector.x, {}};
        } else {
            const LV up = LV::all(turning_axis);
            return {up.y * vector.z - up.z * vector.y, up.z * vector.x - up.x * vector.z,
                    up.x * vector.y - up.y * vector.x};
        }
    }

    [[nodiscard]] VEER_DETAIL_INLINE Others others_in(const Block& block) const {
        const auto [radius, priority, acceleration, spare] = view.snapshot.trait_lanes(block);
        const auto intent = view.snapshot.intent_lanes(block);
        const L length = root(dot(block.offset, block.offset));
        const L in_range = length < view.range;
        const L distance = lesser(length, L(view.range)) + size * T(1e-6);
        const L touch = radius + vehicle.radius;
        const L passive = intent.journey < (own.shown() ? T(0) : -T(unlimited));
        const LV toward = where(in_range, block.offset) * (L(T(1)) / distance);
        // One that will not brake is also given the way that it covers in the reaction time.
        const L space = lesser(radius, L(vehicle.radius)) * Constants::personal_space +
                        where(passive, positive(dot(block.velocity, toward) * (-2 / most_urgency)));
        return {intent, in_range, passive, toward, distance, distance - touch, touch + space,
                priority - vehicle.priority,
                acceleration};
    }

    /// The rule of right of way: in a queue the one ahead goes first, and otherwise the higher rank.
    [[nodiscard]] VEER_DETAIL_INLINE Precedence precedence_of(const Others& others) const {
        const L inequality = lesser(L(T(1)), size_of(others.seniority));
        const L other_rank = own.shown() ? others.intent.rank : others.seniority + vehicle.priority;
        const L own_rank = own.shown() ? own.rank : vehicle.priority;
        const L delay = greater(other_rank, own_rank) - lesser(lesser(other_rank, own_rank), positive(others.seniority) + vehicle.priority);
        const L claim = lesser(
            L(T(1)), inequality + positive(delay) * (seconds_per_priority<T> / Constants::claim_time));
        const L by_rank = where(own_rank < other_rank, claim) - where(other_rank < own_rank, claim);

        const LV heading = LV::all(own.heading);
        const L in_queue =
            where(L(size) < lesser(others.intent.journey, L(own.journey)),
                  within_unit(dot(others.intent.heading, heading) * (1 / Constants::queue_alignment)));
        const L by_place = dot(others.toward, others.intent.heading + heading) * T(0.5) * in_queue *
                           (L(T(1)) - inequality);
        L value = by_place + by_rank * (L(T(1)) - size_of(by_place));
        value = value + where(others.passive, L(T(1)) - value);

        const L least = (L(T(1)) - inequality) * Constants::leading_factor;
        const L factor = L(T(1)) + positive(value) * (Constants::yielding_factor - 1) -
                         positive(L(T(0)) - value) * (L(T(1)) - least);
        return {value, where(others.in_range, factor),
                (by_place < T(-0.5)) & (others.gap < others.spacing)};
    }

    /// The geometry is that of ORCA (van den Berg and others, 2011). To collide at time 1 / rate, a
    /// relative velocity must lie in a ball of `spacing * rate` round `offset * rate`. This finds
    /// the ball that it lies deepest in.
    [[nodiscard]] VEER_DETAIL_INLINE Collision collision_with(const Others& others,
                                                              const LV& expected) const {
        constexpr T widest_sine = T(0.995); // At 1 the cone would be a plane, and its rate endless.
        const T standing = vehicle.max_speed * Constants::standing_speed;
        LV relative = LV::all(velocity) - expected;
        relative = relative - leftward(relative) * L(Constants::passing_bias);

        // Nothing happens once both have got to where they are going.
        const L journey = positive(others.intent.journey) + size * T(1e-3) +
                          where(others.intent.journey < T(0), L(T(unlimited)));
        const L other_rate = (root(dot(expected, expected)) + standing) / journey;
        const L least_rate = greater(
            L(1 / horizon), lesser(L(lesser(most_urgency, 1 / own_time)), other_rate));

        const L near_spacing = lesser(others.spacing, others.distance);
        const L radius = lesser(near_spacing, others.distance * widest_sine);
        const L along = dot(relative, others.toward);
        const LV aside = relative - others.toward * along;
        const L leg_squared = (others.distance - radius) * (others.distance + radius) + tiny<T>;
        const L rate =
            greater(least_rate,
                    (along + radius * root(dot(aside, aside)) / root(leg_squared)) / others.distance);
        const LV miss = relative - others.toward * (others.distance * rate);
        const L miss_length = root(dot(miss, miss)) + vehicle.max_speed * T(1e-6);

        const L intrusion = others.spacing - near_spacing;
        const L urgency = lesser(L(most_urgency), rate + where(L(T(0)) < intrusion, L(most_urgency)));
        return {miss * (L(T(1)) / miss_length),
                radius * rate - miss_length +
                    (near_spacing - radius) * lesser(L(most_urgency), rate) + intrusion * most_urgency,
                urgency * Constants::collision_weight};
    }

    /// Sideways, away from travellers ahead by how much they would slow it: by the mean of what
    /// they do and what they would like to.
    [[nodiscard]] VEER_DETAIL_INLINE LV lane_push(const Others& others,
                                                  const LV& other_velocity) const {
        const LV heading = LV::all(own.heading);
        const L ahead = dot(others.toward, heading);
        const L alignment = dot(others.intent.heading, heading);
        const L slowness = dot(others.intent.heading, others.intent.heading) -
                           (dot(other_velocity, heading) * (1 / vehicle.max_speed) + alignment) * T(0.5);
        const L nearness = positive(L(T(1)) - others.distance * (1 / (Constants::near_range * size)));
        const LV away = heading * ahead - others.toward -
                        leftward(heading) * ((alignment + T(1)) * Constants::lane_bias);
        return away * (positive(ahead) * slowness * nearness * within_unit(others.seniority + T(1)));
    }
};

} // namespace veer::detail
