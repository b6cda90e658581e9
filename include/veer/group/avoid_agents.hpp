#pragma once

#include <veer/core/ref.hpp>
#include <veer/group/crowd_pass.hpp>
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
public:
    using T = Scalar<V>;

    /// Its range must cover two radii and both braking distances, and is best at ten radii.
    Ref<Neighbors<V>> neighbors;
    B behavior;
    /// It slides along these and is never pushed into them. Finding a way round is for `behavior`.
    Ref<Obstacles<V>> obstacles;

    /// Seconds that it foresees. Raise it for earlier, wider swerves.
    T look_ahead = T(1.9);
    /// It avoids only agents on one of these layers.
    std::uint32_t layers = all_layers;

    /// Plain data, which a game may save and restore.
    struct State {
        /// From 0, making good speed, to 1, stuck for some seconds.
        T held_up = 0;
        /// Seconds for which someone else has stood on its goal.
        T contested = 0;
        /// How strongly its swerve answered its velocity of late.
        T stiffness = 0;
    };
    State state{};

    AvoidAgents() = default;
    AvoidAgents(Ref<Neighbors<V>> agents, B wish, Ref<Obstacles<V>> walls = {})
        : neighbors(agents), behavior(std::move(wish)), obstacles(walls) {}

    /// Whether someone else has its goal, so that it only closes up on the others and waits.
    [[nodiscard]] bool waiting() const { return state.contested >= Tuning::patience; }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, T dt) {
        VEER_ASSERT(look_ahead > 0, "AvoidAgents::look_ahead must be above 0");
        const Steering<V> wanted = detail::consult(behavior, vehicle, dt);
        if (!(dt > 0 && vehicle.max_speed > 0 && look_ahead > 0 && detail::is_sound(vehicle))) {
            return wanted;
        }
        // With no opinion it comes to rest, or each nudge would send it coasting off for ever.
        const bool idle = !(wanted.weight > 0);
        const Polar<V> aim = polar(idle ? V(0) : vehicle.desired_velocity(wanted));
        const T goal_distance = aim.length > 0 ? wanted.goal_distance : 0;
        const bool troubled = waiting() || state.held_up > Tuning::contest;
        state.contested = troubled && goal_is_taken(vehicle, aim.direction, goal_distance)
                              ? detail::lesser(state.contested + dt, Tuning::patience)
                              : 0;
        const T journey = waiting() ? 0 : goal_distance / detail::body_size(vehicle);
        const V wish = waiting() ? close_up(vehicle, aim) : sidestep(vehicle, aim, journey, dt);

        safe_.begin(vehicle, dt);
        detail::CrowdPressure<V> pressure;
        if (neighbors) {
            const V plan = vehicle.velocity + (wish - vehicle.velocity) * hope(journey);
            pressure =
                detail::CrowdPass<V>{vehicle, plan, look_ahead}.run(*neighbors, layers, safe_);
        }
        if (obstacles) {
            add_walls(vehicle, dt);
        }

        V target = truncate(safe_.slide(give_way(vehicle, wish, pressure, journey, dt)),
                            vehicle.max_speed);
        if (waiting() && glm::length(target) < vehicle.max_speed * Tuning::least_creep) {
            target = V(0);
        }
        const bool unchanged = target == wish && !waiting() && state.held_up <= Tuning::tolerance;
        const Steering<V> steering =
            steer_to_velocity(vehicle, target, unchanged ? wanted.goal_distance : T(unlimited)) +
            detail::turn_only(wanted);
        if (safe_.empty()) {
            return steering;
        }
        const V step = vehicle.next_velocity(steering, dt);
        if (safe_.allows(step)) {
            return steering;
        }
        if (vehicle.forward_only) {
            return detail::emergency_stop(vehicle, target, dt);
        }
        return detail::steer_at_once(vehicle, safe_.mend(step, vehicle.velocity), dt) +
               detail::turn_only(wanted);
    }

private:
    using Tuning = detail::CrowdTuning<T>;

    /// The wish, turned to the right by how long it has been held up. Everyone turning the same
    /// way makes a roundabout of a jam.
    [[nodiscard]] V sidestep(const Vehicle<V>& vehicle, const Polar<V>& aim, T journey, T dt) {
        T& held_up = state.held_up;
        V wish = aim.direction;
        V yardstick = aim.direction;
        if (held_up > Tuning::tolerance && aim.length > 0) {
            T angle = Tuning::widest_sidestep * (held_up - Tuning::tolerance) /
                      (1 - Tuning::tolerance) *
                      detail::lesser(T(1), journey / Tuning::sidestep_range);
            angle *= obstacles
                         ? room_to_sidestep(vehicle, wish, journey * detail::body_size(vehicle))
                         : T(1);
            // Progress is judged half way to the turned wish, so a sidestep cannot feed itself.
            const auto [cos, sin] = detail::cos_sin(angle / 2);
            yardstick = wish * cos + right_of(vehicle, wish) * sin;
            wish = yardstick * (2 * cos) - wish;
        }
        const bool travelling = aim.length > vehicle.max_speed / 10;
        const T lost =
            travelling
                ? detail::clamp(1 - glm::dot(vehicle.velocity, yardstick) / aim.length, T(0), T(1))
                : T(0);
        held_up +=
            (lost - held_up) * detail::decay_share(dt, lost > held_up ? Tuning::frustration_time
                                                                      : Tuning::relief_time);
        held_up = held_up < T(1e-6) ? 0 : held_up;
        return wish * aim.length;
    }

    /// Near a wall a wide sidestep would slide it backward, and at a door it would miss the door.
    [[nodiscard]] T room_to_sidestep(const Vehicle<V>& vehicle, const V& direction,
                                     T goal_distance) const {
        const auto wall =
            obstacles->nearest(vehicle.position, detail::body_size(vehicle) * Tuning::wall_range);
        if (!wall) {
            return 1;
        }
        const bool ahead =
            glm::dot(wall->normal, direction) < T(-0.3) && wall->distance < goal_distance;
        return ahead ? Tuning::sidestep_before_wall : Tuning::sidestep_beside_wall;
    }

    /// Shying from what it merely wishes keeps a crowd loose. But near its goal, or marching in
    /// step, the shying must in the end be weaker than the wish, or it would never find its place.
    [[nodiscard]] T hope(T journey) const {
        const T stuck = detail::greater(detail::clamp(state.held_up * 8 - 7, T(0), T(1)),
                                        detail::clamp(2 - 4 * journey, T(0), T(1)));
        const T shyness =
            Tuning::most_shyness + (Tuning::stuck_shyness - Tuning::most_shyness) * stuck;
        const T homing = detail::lesser(Tuning::hope, shyness / (state.stiffness + T(0.01)));
        return homing + (Tuning::hope - homing) *
                            detail::clamp(detail::lesser(journey / Tuning::homing_range - 1,
                                                         state.held_up * 8),
                                          T(0), T(1));
    }

    [[nodiscard]] V give_way(const Vehicle<V>& vehicle, const V& wish,
                             const detail::CrowdPressure<V>& pressure, T journey, T dt) {
        const T at_home = waiting() ? T(0) : detail::greater(T(0), 1 - journey / Tuning::home);
        const T held_up = waiting() ? 0 : state.held_up * (1 - at_home);
        const T manners = (1 + Tuning::courtesy * at_home) / (1 + Tuning::pushiness * held_up);
        const T gain = Tuning::gain * manners;
        const V target = wish + pressure.swerve * gain +
                         pressure.elbow * (Tuning::elbow * manners * vehicle.max_speed);
        // It fades slowly, because a neighbour drops out of it as soon as the shying succeeds.
        const T fading = state.stiffness * (1 - detail::decay_share(dt, Tuning::stiffness_memory));
        state.stiffness =
            detail::greater(gain * pressure.stiffness, fading > T(1e-6) ? fading : T(0));
        const T feedback =
            Tuning::implicitness * state.stiffness * detail::decay_share(dt, vehicle.response_time);
        return target + (vehicle.velocity - target) * (feedback / (1 + feedback));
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

    /// Whether it should leave its goal to someone who stands there. Another that is not exactly on
    /// it may have a goal elsewhere, and be waiting in turn: then the first in the snapshot goes
    /// on.
    [[nodiscard]] bool goal_is_taken(const Vehicle<V>& vehicle, const V& direction,
                                     T goal_distance) const {
        if (!neighbors ||
            !(goal_distance < T(unlimited) && goal_distance > detail::body_size(vehicle) / 4)) {
            return false;
        }
        const auto& snapshot = detail::NeighborAccess::snapshot(*neighbors);
        const auto slot = snapshot.slot_of(vehicle, neighbors->range());
        const std::size_t self = slot < snapshot.size() ? snapshot.index(slot) : snapshot.size();
        bool taken = false;
        neighbors->for_each(
            vehicle.position + direction * goal_distance,
            [&](const Neighbor<V>& other) {
                const T touch = vehicle.radius + other.radius;
                const bool stalled =
                    glm::length(other.velocity) < detail::resting_speed(vehicle) / 4;
                const bool defers =
                    other.distance < touch / 16 ||
                    (goal_distance < touch * T(0.9) ? other.index < self : !stalled);
                taken = taken || (other.index != self && other.distance < touch * T(0.9) && defers);
            },
            {.layers = layers});
        return taken;
    }

    /// The velocity that closes up on those ahead, and stops.
    [[nodiscard]] V close_up(const Vehicle<V>& vehicle, const Polar<V>& aim) const {
        T gap = unlimited;
        neighbors->for_each(vehicle,
                            [&](const Neighbor<V>& other) {
                                if (glm::dot(other.position - vehicle.position, aim.direction) >
                                    other.distance * T(0.4)) {
                                    gap = detail::lesser(gap, other.distance - vehicle.radius -
                                                                  other.radius);
                                }
                            },
                            {.layers = layers});
        const T openness = detail::clamp(gap / detail::body_size(vehicle) - Tuning::waiting_gap,
                                         -Tuning::backing_pace, T(1));
        return aim.direction * detail::lesser(aim.length, openness * vehicle.max_speed);
    }

    [[nodiscard]] static V right_of([[maybe_unused]] const Vehicle<V>& vehicle,
                                    const V& direction) {
        if constexpr (Vector2<V>) {
            return -perpendicular(direction);
        } else {
            return normalize_or(glm::cross(direction, vehicle.up), -perpendicular(direction));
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
