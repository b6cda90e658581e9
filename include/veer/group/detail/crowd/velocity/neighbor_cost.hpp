#pragma once

#include <veer/group/detail/crowd/plan.hpp>
#include <veer/group/detail/crowd/right_of_way/precedence.hpp>

namespace veer::detail {

inline namespace VEER_DETAIL_SIMD {

/// Adds up what an agent's neighbours add to the cost of a velocity, a block at a time.
template <Vector V>
class NeighborCost {
public:
    using T = Scalar<V>;
    using L = typename Snapshot<V>::L;
    using LV = typename Snapshot<V>::LV;

    /// If it `queues`, it stays behind agents that go its way. `wall_on_left` is from 0 to 1.
    VEER_DETAIL_INLINE NeighborCost(const CrowdAgent<V>& agent, const Sensed<V>& sensed,
                                    bool queues, T wall_on_left)
        : agent_(agent), queues_(queues),
          passage_bias_(uses(Rule::keep_to_wall_side) ? wall_on_left * tuning<T>.passage_bias : 0) {
        const T speed = detail::length(velocity_) + agent.standing_speed;
        own_rate_ = uses(Rule::ignore_beyond_goal)
                        ? speed / (sensed.holds_for + speed * sensed.elapsed)
                        : 0;
    }

    /// A bit for each body that is close, near ahead, or roughly on a collision course.
    [[nodiscard]] VEER_DETAIL_INLINE unsigned may_matter(const BodyBlock<V>& bodies,
                                                         const LV& other_velocity) const {
        const L touch = bodies.distance - bodies.gap;
        const LV relative = LV::all(velocity_) - other_velocity;
        const L along = dot(relative, bodies.toward);
        const L closing = along + agent_.standing_speed;
        const L leeway = closing * touch * bodies.per_distance * (1 + tuning<T>.personal_space) +
                         agent_.standing_speed;
        const L collides = (bodies.gap < closing * horizon_ + touch) &
                           (dot(relative, relative) - along * along < leeway * leeway);
        const L ahead = (L{} < dot(bodies.toward, LV::all(heading_))) &
                        (bodies.distance * per_lane_range_ < T(1));
        return collides.bits() | ahead.bits() | (bodies.gap < touch).bits();
    }

    VEER_DETAIL_INLINE void add(const AgentBlock<V>& others) {
        const Precedence<V> precedence(agent_, others);
        // It makes way for what the other means to do, not only for what it does so far.
        const L heeded = uses(Rule::expect_intent) ? within_unit(precedence.factor - T(1)) : L{};
        const LV expected =
            others.velocity + others.unmet * where(dot(others.unmet, others.toward) < T(0), heeded);
        const Collision collision = collision_with(others, expected);
        const L weight = collision.urgency * precedence.factor * tuning<T>.collision_weight;
        const L push = weight * positive(collision.depth);
        force_.add(collision.normal * push + lane_push(others));

        const L near_miss =
            within_unit(collision.depth * (per_speed_ * (1 / tuning<T>.near_miss_speed)) + T(1));
        const LV stiff = collision.normal * (weight * near_miss);
        stiffness_[0].add(stiff * collision.normal.x);
        stiffness_[1].add(stiff * collision.normal.y);
        if constexpr (Vector3<V>) {
            stiffness_[2].add(stiff * collision.normal.z);
        }

        // A passive body pushes with the top rank. It will not stop, so any approach of it counts.
        const T standing = agent_.standing_speed;
        const L rank =
            others.rank - vehicle_.priority + where(others.passive, L(vehicle_.priority + 1));
        const L walks_on = others.passive & (L(standing) < others.speed);
        const L approaches = dot(expected, others.toward) < where(walks_on, L(standing)) - standing;
        const L pushes = (L(tuning<T>.push_speed * vehicle_.max_speed) < push) &
                         (L{} < precedence.gives_way) & approaches;
        pusher_rank_ = greater(pusher_rank_, where(pushes, rank));
        most_remaining_ = greater(most_remaining_, where(others.in_range, others.remaining));
        const L firmness = where(others.passive, L(T(1))) + positive(others.extra_priority);
        firmest_ = greater(firmest_, where(others.in_range & (others.speed < standing), firmness));
    }

    VEER_DETAIL_INLINE void report(Sensed<V>& sensed) const {
        sensed.cost.force = force_.total();
        for (std::size_t axis = 0; axis < dimensions<V>; ++axis) {
            sensed.cost.stiffness[axis] = stiffness_[axis].total();
        }
        sensed.pusher_rank = greatest(pusher_rank_);
        sensed.standing_near = greatest(firmest_) >= 1;
        sensed.escaping_near = greatest(most_remaining_) >= Intent<V>::herded;
    }

private:
    /// Where a relative velocity lies from the velocity obstacle: the set that ends in collision.
    struct Collision {
        LV normal; ///< The shortest way out of it.
        L depth;   ///< How far it is that way; negative if outside.
        L urgency; ///< One over the time until the collision.
    };

    /// A quarter turn to the left.
    [[nodiscard]] VEER_DETAIL_INLINE LV leftward(const LV& vector) const {
        if constexpr (Vector2<V>) {
            return {L{} - vector.y, vector.x, {}};
        } else {
            const bool level = std::abs(detail::dot(heading_, vehicle_.up)) < tuning<T>.steep_climb;
            const LV up = LV::all(level ? vehicle_.up : vehicle_.forward);
            return {up.y * vector.z - up.z * vector.y, up.z * vector.x - up.x * vector.z,
                    up.x * vector.y - up.y * vector.x};
        }
    }

    /// The distance between centres that it wants to keep.
    [[nodiscard]] VEER_DETAIL_INLINE L spacing_from(const AgentBlock<V>& others) const {
        // A body that will not brake gets more room, and most of all ahead of it.
        const L run_up =
            greater(dot(others.velocity, others.toward) * -tuning<T>.passive_lead, others.speed) *
            (uses(Rule::room_for_passive) ? tuning<T>.reaction_time : 0);
        // Two that both move keep a step apart, or the hard limits would keep braking them.
        const L headway =
            lesser(others.speed, L(vehicle_.speed())) * (uses(Rule::headway) ? agent_.dt : 0);
        return others.radius + vehicle_.radius + where(others.passive, run_up) + headway +
               lesser(others.radius, L(vehicle_.radius)) * tuning<T>.personal_space;
    }

    /// The cap on the sine of a velocity obstacle's half angle. Below 1 the cone has a point, and
    /// bodies that touch slip past each other. Agents at their goals do not, so that they settle.
    [[nodiscard]] VEER_DETAIL_INLINE L widest_sine(const AgentBlock<V>& others) const {
        const L approach = within_unit(dot(others.velocity, others.toward) * -per_speed_);
        const L slip = approach * tuning<T>.oncoming_slip +
                       length_squared(heading_) * remoteness_ * tuning<T>.travelling_slip;
        // At 1 the cone would be a plane, and its rate endless.
        return L(1 - T(1e-5)) - (uses(Rule::slip) ? slip : L{});
    }

    /// The geometry is that of ORCA (van den Berg and others, 2011). To collide at time 1 / rate, a
    /// relative velocity must lie in a ball of `spacing * rate` round `offset * rate`. This finds
    /// the ball that it lies deepest in.
    [[nodiscard]] VEER_DETAIL_INLINE Collision collision_with(const AgentBlock<V>& others,
                                                              const LV& expected) const {
        LV relative = LV::all(velocity_) - expected;
        relative =
            relative - leftward(relative) * L(uses(Rule::keep_right) ? tuning<T>.passing_bias : 0);

        // Nothing happens once both have got to where they are going.
        const L remaining = positive(others.remaining) + agent_.size * T(1e-3) +
                            where(others.remaining < T(0), L(T(unlimited)));
        const L other_rate = (root(dot(expected, expected)) + agent_.standing_speed) / remaining;
        const L least_rate =
            greater(L(1 / horizon_), lesser(L(lesser(most_urgency_, own_rate_)), other_rate));

        const L spacing = spacing_from(others);
        const L radius = lesser(spacing, others.distance * widest_sine(others));
        const L along = dot(relative, others.toward);
        const LV aside = relative - others.toward * along;
        // The obstacle is a cone, whose legs are tangents to the other's body.
        const L leg = root((others.distance - radius) * (others.distance + radius) + tiny<T>);
        // The nearest way out is across a leg, or at the least rate, across the cut-off ball.
        const L rate = greater(least_rate, (along + radius / leg * root(dot(aside, aside))) *
                                               others.per_distance);
        const LV miss = relative - others.toward * (others.distance * rate);
        const L miss_length = root(dot(miss, miss)) + vehicle_.max_speed * T(1e-6);

        // Inside its personal space the collision is now, and it also means to get back out. The
        // urgency rises over as wide a space again, or agents that walk close together would shake.
        const T per_space = 1 / (agent_.size * tuning<T>.personal_space);
        const L closeness = within_unit((spacing - others.distance) * per_space + T(1));
        const L urgency = lesser(L(most_urgency_), rate + closeness * most_urgency_);
        return {miss * (L(T(1)) / miss_length),
                radius * rate - miss_length + (spacing - radius) * urgency, urgency};
    }

    /// A push sideways, away from travellers ahead, by how much they would slow it. It forms lanes.
    [[nodiscard]] VEER_DETAIL_INLINE LV lane_push(const AgentBlock<V>& others) const {
        const LV onward = LV::all(heading_);
        const L ahead = dot(others.toward, onward);
        const L alignment = dot(others.heading, onward);
        const L slowness = dot(others.heading, others.heading) -
                           (dot(others.velocity, onward) * per_speed_ + alignment) * T(0.5);
        const L nearness = positive(L(T(1)) - others.distance * per_lane_range_);
        // Where streams meet from all sides, the lean to the right makes a roundabout.
        const L lean = (alignment + T(1)) * (uses(Rule::roundabout) ? tuning<T>.lane_bias : 0) +
                       positive(L{} - alignment) * passage_bias_;
        const LV away = (onward * ahead - others.toward) * ahead - leftward(onward) * lean;
        const L heeded = within_unit(others.extra_priority + T(1)) *
                         (L(T(1)) - positive(alignment) * (queues_ ? T(1) : T(0)));
        const T gain =
            uses(Rule::form_lanes) ? tuning<T>.lane_gain * vehicle_.max_speed * remoteness_ : 0;
        return away * (positive(ahead) * slowness * nearness * heeded * gain);
    }

    const CrowdAgent<V>& agent_;
    const Vehicle<V>& vehicle_ = agent_.vehicle;
    /// Its last choice, round which the cost is taken.
    V velocity_ = agent_.state.intent.velocity;
    V heading_ = agent_.state.intent.heading;
    bool queues_;
    T passage_bias_;
    /// One over the seconds for which its velocity holds.
    T own_rate_ = 0;
    T horizon_ = agent_.look_ahead + brake_delay(vehicle_);
    T remoteness_ = agent_.remoteness(agent_.state.intent.remaining);
    T most_urgency_ = 1 / greater(tuning<T>.least_collision_time, agent_.dt);
    T per_speed_ = 1 / vehicle_.max_speed;
    T per_lane_range_ = 1 / (agent_.size * tuning<T>.lane_range);

    SimdVectorSum<V> force_;
    std::array<SimdVectorSum<V>, dimensions<V>> stiffness_;
    L pusher_rank_;
    L most_remaining_;
    /// At 1 or more, a standing body will not make way.
    L firmest_;
};

} // namespace VEER_DETAIL_SIMD

} // namespace veer::detail
