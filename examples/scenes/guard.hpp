#pragma once

#include <veer/veer.hpp>

#include <array>

namespace scenes {

/// A guard run by a state machine. Each state is a behaviour, swapped into one ContextSteering.
struct Guard {
    using V = glm::vec2;
    enum class State : std::uint8_t { patrol, pause, engage, chase, flee };

    static constexpr float sight_range = 10;
    static constexpr float fighting_range = 5;
    static constexpr float hurt_below = 0.4F;
    /// Seconds for which he remembers a player that he cannot see.
    static constexpr float memory = 2;

    const veer::Obstacles<V>* level;
    std::array<V, 2> posts;
    veer::Random random;
    veer::ContextSteering<veer::Obstacles<V>, veer::AnyBehavior<V>> steering{*level, {}};

    State state = State::patrol;
    std::size_t post = 1;
    float health = 1;
    float pause_left = 0;
    float alert_left = 0;
    V last_seen = V(0);
    /// His top speed once alert. On patrol it is 5/8 of that.
    float alert_speed = 4;

    void shot_at(const V& from, float damage) {
        health -= damage;
        alert_left = memory;
        last_seen = from;
    }

    /// On patrol he sees a cone ahead; once alert, all round.
    [[nodiscard]] bool sees(const veer::Vehicle<V>& body, const V& player) const {
        const auto [direction, distance] = veer::to_polar(player - body.position);
        const bool in_view = alert_left > 0 || glm::dot(direction, body.forward) > 0.5F;
        return in_view && distance < sight_range &&
               !level->cast({body.position, direction, distance});
    }

    void update(veer::Vehicle<V>& body, const V& player, float step) {
        alert_left -= step;
        pause_left -= step;
        health = glm::clamp(health + (alert_left > 0 ? 0 : step / 10), 0.0F, 1.0F);
        if (sees(body, player)) {
            alert_left = memory;
            last_seen = player;
        }
        state = alert_left > 0 ? react(body) : keep_watch(body);
        body.max_speed = alert_speed * (alert_left > 0 ? 1 : 0.625F);
        steering.behavior = behavior();
        body.apply(steering(body, step), step);
    }

private:
    [[nodiscard]] State react(const veer::Vehicle<V>& body) const {
        if (health < hurt_below) {
            return State::flee;
        }
        // He closes in a little further than he must, or he would flicker between the two states.
        const float range = state == State::chase ? fighting_range - 1 : fighting_range;
        const bool was_calm = state == State::patrol || state == State::pause;
        return !was_calm && glm::distance(body.position, last_seen) > range ? State::chase
                                                                            : State::engage;
    }

    [[nodiscard]] State keep_watch(const veer::Vehicle<V>& body) {
        if (state == State::patrol && veer::Arrive{posts[post]}.arrived(body)) {
            post = 1 - post;
            pause_left = random.next() % 5 == 0 ? 2 : 0;
        }
        return pause_left > 0 ? State::pause : State::patrol;
    }

    [[nodiscard]] veer::AnyBehavior<V> behavior() const {
        switch (state) {
        case State::patrol:
            return veer::Arrive{posts[post]};
        case State::pause:
            return veer::Arrive{posts[1 - post]};
        case State::engage:
            return veer::Blend{veer::Arrive{last_seen, 3.0F}, veer::Face{last_seen}};
        case State::chase:
            return veer::Seek{last_seen};
        case State::flee:
            return veer::Flee{last_seen};
        }
        return {};
    }
};

} // namespace scenes
