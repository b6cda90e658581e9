#pragma once

#include <veer/context/context_steering.hpp>
#include <veer/group/avoid_agents.hpp>

namespace veer {

/// The whole stack for a character in a level: a behaviour, kept off the walls by ContextSteering
/// and off other agents by AvoidAgents. Give each vehicle its own.
///
///     veer::Navigate walk{neighbors, level, veer::FollowPath{route}};
///     vehicle.apply(walk(vehicle, dt), dt);
///     if (walk.needs_route()) route = plan(vehicle.position, goal);
///     if (walk.inner().arrived(vehicle)) take_next_order();
template <Vector V, detail::Member B>
class Navigate : public AvoidAgents<V, ContextSteering<Obstacles<V>, B>> {
public:
    Navigate() = default;
    Navigate(Ref<Neighbors<V>> agents, Ref<Obstacles<V>> level, B wrapped)
        : Navigate::AvoidAgents(agents, {level, std::move(wrapped)}, level) {}

    /// The behaviour that it was given, with its path or its target.
    [[nodiscard]] B& inner() { return this->behavior.behavior; }
    [[nodiscard]] const B& inner() const { return this->behavior.behavior; }

    /// The step of AvoidAgents, with the walls gathered once for both layers.
    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) {
        detail::Surroundings<V> walls = this->behavior.surroundings(detail::Internal{});
        Steering<V> steering = this->behavior.steer_among(walls, vehicle, dt);
        detail::drop_non_finite(steering);
        this->avoid(steering, vehicle, dt, walls);
        return steering;
    }
};

template <Vector V, detail::Member B>
Navigate(const Neighbors<V>&, const Obstacles<V>&, B) -> Navigate<V, B>;

Navigate(...) -> Navigate<glm::vec2, detail::WrongArguments>;

template <>
class Navigate<glm::vec2, detail::WrongArguments> {
public:
    Navigate(auto&&...) = delete; // veer: give (neighbors, obstacles, behavior), of one vector type
};

} // namespace veer
