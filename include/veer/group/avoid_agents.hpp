#pragma once

#include <veer/core/ref.hpp>
#include <veer/group/crowd_temper.hpp>
#include <veer/group/goal_contest.hpp>
#include <veer/world/obstacles.hpp>
#include <veer/world/surroundings.hpp>

namespace veer {

/// Follows a behaviour as closely as is safe among other agents and, if given, walls. It swerves
/// early from collisions that it foresees, keeps right when held up, and never takes a step that
/// it could not brake from. Give each vehicle its own, and make it the outermost behaviour.
///
///     veer::AvoidAgents walk{neighbors, veer::Arrive{goal}, level};
///     vehicle.apply(walk(vehicle, dt), dt);
template <Vector V, detail::Member B>
class AvoidAgents {
    using T = Scalar<V>;

public:
    /// Its range must cover two radii and both braking distances, and is best at ten radii.
    Ref<Neighbors<V>> neighbors;
    B behavior;
    /// It slides along these and is never pushed into them. Finding a way round is for `behavior`.
    Ref<Obstacles<V>> obstacles;

    /// Seconds that it foresees. Raise it for earlier, wider swerves.
    Scalar<V> look_ahead = detail::CrowdTuning<T>::look_ahead;
    /// It avoids only agents on one of these layers.
    std::uint32_t layers = all_layers;

    /// Plain data, which a game may save and restore. What is inside is Veer's own.
    struct State {
        detail::CrowdTemper<V> temper{};
        detail::GoalContest<V> contest{};
    };
    State state{};

    AvoidAgents() = default;
    AvoidAgents(Ref<Neighbors<V>> agents, B wish, Ref<Obstacles<V>> walls = {})
        : neighbors(agents), behavior(std::move(wish)), obstacles(walls) {}

    /// Whether someone else has its goal, so that it only closes up on the others and waits.
    [[nodiscard]] bool waiting() const { return state.contest.waiting; }

    /// From 0, making good speed, to 1, at a standstill for a second or two.
    [[nodiscard]] Scalar<V> held_up() const { return state.temper.held_up; }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) {
        VEER_ASSERT(look_ahead > 0, "AvoidAgents::look_ahead must be above 0");
        const Steering<V> wanted = detail::consult(behavior, vehicle, dt);
        if (!(dt > 0 && vehicle.max_speed > 0 && look_ahead > 0 && detail::is_sound(vehicle))) {
            return wanted;
        }
        Steering<V> steering = keep_safe(vehicle, choose_velocity(vehicle, wanted, dt), wanted, dt);
        steering.goal_distance = wanted.goal_distance;
        return steering;
    }

private:
    using Tuning = detail::CrowdTuning<T>;

    /// The soft layer. It also gathers the limits for the hard one.
    [[nodiscard]] V choose_velocity(const Vehicle<V>& vehicle, const Steering<V>& wanted, T dt) {
        auto& [temper, contest] = state;
        // With no opinion it comes to rest, or each nudge would send it coasting off for ever.
        const Polar<V> aim = to_polar(wanted.weight > 0 ? vehicle.desired_velocity(wanted) : V(0));
        const Polar<V> goal{aim.direction, aim.length > 0 ? wanted.goal_distance : 0};
        if (neighbors) {
            contest.update(vehicle, *neighbors, layers, goal, temper.held_up > Tuning::contest, dt);
        } else {
            contest = {};
        }
        const T journey = waiting() ? 0 : goal.length / detail::body_size(vehicle);
        const V wish =
            waiting() ? contest.close_up(vehicle, *neighbors, layers, aim)
                      : temper.sidestep(vehicle, aim, journey, room_to_sidestep(vehicle, goal), dt);

        safe_.begin(vehicle, dt);
        detail::CrowdPressure<V> pressure;
        if (neighbors) {
            const auto& snapshot = detail::NeighborAccess::snapshot(*neighbors);
            const auto self = snapshot.slot_of(vehicle, neighbors->range());
            snapshot.prefetch_peer(*this, self);
            const V plan = vehicle.velocity + (wish - vehicle.velocity) * temper.hope(journey);
            pressure = detail::CrowdPass<V>{vehicle, plan, look_ahead, dt}.run(*neighbors, self,
                                                                               layers, safe_);
        }
        if (obstacles) {
            add_walls(vehicle, dt);
        }
        V chosen =
            temper.give_way(vehicle, wish, pressure,
                            waiting() ? Tuning::waiting_manners : temper.manners(journey), dt);
        chosen = truncate(safe_.slide(chosen), vehicle.max_speed);
        return waiting() ? chosen - truncate(chosen, vehicle.max_speed * Tuning::least_creep)
                         : chosen;
    }

    /// The hard layer: steers for `velocity`, unless the step would leave too little room to stop.
    [[nodiscard]] Steering<V> keep_safe(const Vehicle<V>& vehicle, const V& velocity,
                                        const Steering<V>& wanted, T dt) {
        const Steering<V> steering =
            steer_to_velocity(vehicle, velocity) + detail::turn_only(wanted);
        if (safe_.empty()) {
            return steering;
        }
        const V step = vehicle.next_velocity(steering, dt);
        if (safe_.allows(step)) {
            return steering;
        }
        if (vehicle.forward_only) {
            return detail::emergency_stop(vehicle, velocity, dt);
        }
        return detail::steer_at_once(vehicle, safe_.mend(step, vehicle.velocity), dt) +
               detail::turn_only(wanted);
    }

    /// Near a wall, a sidestep past a right angle would only slide it backward. With a wall in its
    /// way, any sidestep would slide it far along that.
    [[nodiscard]] T room_to_sidestep(const Vehicle<V>& vehicle, const Polar<V>& goal) const {
        const T range = detail::body_size(vehicle) * Tuning::wall_range;
        if (!obstacles || !state.temper.sidestepping() ||
            !obstacles->nearest(vehicle.position, range)) {
            return 1;
        }
        const Ray<V> onward{vehicle.position, goal.direction, detail::lesser(goal.length, range)};
        return obstacles->cast(onward) ? Tuning::sidestep_before_wall : Tuning::sidestep_near_wall;
    }

    void add_walls(const Vehicle<V>& vehicle, T dt) {
        const T reach = vehicle.radius + safe_.horizon(vehicle);
        walls_.begin(vehicle.position, reach, dt);
        obstacles->for_each_near(
            vehicle.position, reach,
            [&](ObstacleId, const Obstacle<V>& found) { walls_.add(found.shape, found.velocity); },
            dt);
        for (const auto& piece : walls_.pieces()) {
            const Surface<V>& wall = piece.surface;
            safe_.add(-wall.normal, wall.distance - vehicle.radius,
                      glm::dot(piece.velocity, wall.normal));
        }
    }

    detail::SafeVelocities<V> safe_;
    detail::Surroundings<V> walls_;
};

template <Vector V, detail::Member B>
AvoidAgents(const Neighbors<V>&, B) -> AvoidAgents<V, B>;

template <Vector V, detail::Member B>
AvoidAgents(const Neighbors<V>&, B, const Obstacles<V>&) -> AvoidAgents<V, B>;

} // namespace veer
