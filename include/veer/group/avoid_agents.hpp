#pragma once

#include <veer/core/detail/steering/consult.hpp>
#include <veer/core/ref.hpp>
#include <veer/group/detail/crowd/matched_step.hpp>

namespace veer {

/// Follows a behaviour as closely as is safe among other agents and, if given, walls. It sidesteps
/// early, keeps to a lane, takes its turn where there is no room to pass, and never takes a step
/// that it could not brake from. Give each vehicle its own, and make it the outermost behaviour.
///
///     veer::AvoidAgents walk{neighbors, veer::Arrive{goal}, level};
///     vehicle.apply(walk(vehicle, dt), dt);
template <Vector V, detail::Member B>
class AvoidAgents {
public:
    /// Its range must cover two radii and both braking distances, and is best at ten radii.
    Ref<Neighbors<V>> neighbors;
    B behavior;
    /// It slides along these and is never pushed into them. Finding a way round is for `behavior`.
    Ref<Obstacles<V>> obstacles;

    /// Seconds that it foresees. Raise it for earlier, wider swerves.
    Scalar<V> look_ahead = detail::tuning<Scalar<V>>.time_horizon;
    /// It avoids only agents on one of these layers.
    std::uint32_t layers = all_layers;

    /// Plain data, which a game may save and restore. What is inside is Veer's own.
    using State = detail::CrowdState<V>;
    State state{};

    AvoidAgents() = default;
    AvoidAgents(Ref<Neighbors<V>> agents, B inner, Ref<Obstacles<V>> walls = {})
        : neighbors(agents), behavior(std::move(inner)), obstacles(walls) {}

    /// Whether someone else has its goal, so that it only closes up on the others and waits.
    [[nodiscard]] bool waiting() const { return state.waiting(); }

    /// From 0, making good speed, to 1, at a standstill.
    [[nodiscard]] Scalar<V> held_up() const { return state.right_of_way.held_up; }

    /// Whether it has got no nearer to its goal for ten seconds, whatever the cause. It keeps
    /// trying for a while, and then rests until the way opens.
    [[nodiscard]] bool blocked() const { return state.progress.blocked(); }

    /// Whether the game should plan again: its route is out of sight, or is shut by an obstacle or
    /// by bodies that will not move, or it is `blocked`. It is false while it only waits its turn.
    [[nodiscard]] bool needs_route() const { return state.needs_route(); }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) {
        Steering<V> steering = detail::consult_finite(behavior, vehicle, dt);
        detail::Surroundings<V> walls{walls_};
        avoid(steering, vehicle, dt, walls);
        return steering;
    }

protected:
    /// Changes what the behaviour asks for. `walls` may hold what that has gathered in this step.
    VEER_DETAIL_INLINE void avoid(Steering<V>& steering, const Vehicle<V>& vehicle, Scalar<V> dt,
                                  detail::Surroundings<V>& walls) {
        VEER_ASSERT(look_ahead > 0, "AvoidAgents::look_ahead must be above 0");
        if (!(dt > 0 && vehicle.max_speed > 0 && look_ahead > 0 && detail::is_computable(vehicle)))
            [[unlikely]] {
            detail::brake_if_rooted(steering, vehicle, dt);
            return;
        }
        detail::SafeVelocities<V> safe{safe_, vehicle, dt};
        const auto step = [&](const detail::Snapshot<V>& snapshot,
                              Scalar<V> range) VEER_DETAIL_INLINE_LAMBDA {
            const std::uint32_t slot = detail::match_slot(snapshot, range, vehicle, *this);
            detail::step_and_post<V>({vehicle, state, snapshot, slot, range, layers, obstacles,
                                      look_ahead, dt, walls, safe},
                                     steering);
        };
        if (neighbors) [[likely]] {
            step(neighbors->snapshot(detail::Internal{}), neighbors->range());
        } else {
            step({}, 0);
        }
    }

private:
    typename detail::SafeVelocities<V>::Memory safe_;
    typename detail::Surroundings<V>::Memory walls_;
};

template <Vector V, detail::Member B>
AvoidAgents(const Neighbors<V>&, B) -> AvoidAgents<V, B>;

template <Vector V, detail::Member B>
AvoidAgents(const Neighbors<V>&, B, const Obstacles<V>&) -> AvoidAgents<V, B>;

AvoidAgents(...) -> AvoidAgents<glm::vec2, detail::WrongArguments>;

template <>
class AvoidAgents<glm::vec2, detail::WrongArguments> {
public:
    AvoidAgents(auto&&...) = delete; // veer: give (neighbors, behavior[, obstacles]), of one V
};

} // namespace veer
