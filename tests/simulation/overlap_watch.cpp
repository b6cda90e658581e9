#include "overlap_watch.hpp"

#include <algorithm>

namespace simulation {
namespace {

/// A share of the smaller radius.
constexpr float allowed_overlap = 0.05F;
/// Seconds.
constexpr float time_to_part = 6;

/// What the game has done to one agent, as far as that excuses an overlap.
struct Excuses {
    const Game& game;
    std::size_t index = 0;

    const Frame& frame = game.frame;
    const Agent& agent = frame.agents[index];
    const veer::Vehicle<V>& vehicle = frame.vehicles[index];

    [[nodiscard]] bool is_within(float gap, const Wall& wall) const {
        const veer::Shape<V>& shape = frame.level.find(wall.obstacle)->shape;
        return veer::nearest_surface(shape, vehicle.position).distance < vehicle.radius + gap;
    }

    [[nodiscard]] float seconds_to_stop() const {
        return 1 + (agent.plan.body.max_speed + hardest_knock) / vehicle.max_acceleration();
    }

    /// A body that is moved by a force, or that cannot sidestep, has no last resort. So it may
    /// touch if the game has left it no room to brake.
    [[nodiscard]] bool had_no_room() const {
        if (agent.plan.drive != Drive::force && !vehicle.forward_only) {
            return false;
        }
        const float since = frame.last_time - seconds_to_stop();
        const float range = game.neighbors.range();
        for (std::size_t i = 0; i < frame.agents.size(); ++i) {
            const Agent& other = frame.agents[i];
            if (std::max({other.placed_at, other.jolted_at}) >= since &&
                glm::distance(frame.vehicles[i].position, vehicle.position) < range) {
                return true;
            }
        }
        return std::ranges::any_of(frame.walls, [&](const Wall& wall) {
            return wall.added_at > 0 && wall.added_at >= since && is_within(range, wall);
        });
    }

    /// A wall that moves may catch a slow agent, or crush it against something.
    [[nodiscard]] bool is_by_moving_wall() const {
        return std::ranges::any_of(frame.walls, [&](const Wall& wall) {
            return wall.moves_until >= frame.last_time && is_within(vehicle.radius, wall);
        });
    }

    [[nodiscard]] bool is_under_new_wall() const {
        return std::ranges::any_of(frame.walls, [&](const Wall& wall) {
            return wall.added_at == frame.last_time && is_within(vehicle.radius, wall);
        });
    }

    [[nodiscard]] bool was_put_there() const {
        return agent.placed_at == frame.last_time || frame.last_time < agent.stunned_until ||
               had_no_room();
    }

    /// Whether it can step clear of all walls and bodies, without passing through any further.
    [[nodiscard]] bool has_way_out() const {
        if (!game.is_steered(agent)) {
            return false;
        }
        constexpr int directions = 24;
        for (int turn = 0; turn < directions; ++turn) {
            if (leads_out(veer::rotate(V(1, 0), 6.2832F * static_cast<float>(turn) / directions))) {
                return true;
            }
        }
        return false;
    }

private:
    /// The depth of its deepest overlap, if it stood at `place`.
    [[nodiscard]] float depth_at(V place) const {
        const auto wall = frame.level.nearest(place, vehicle.radius);
        float depth = wall ? vehicle.radius - wall->distance : 0;
        for (const veer::Vehicle<V>& other : frame.vehicles) {
            const float gap = glm::distance(other.position, place) - other.radius - vehicle.radius;
            depth = &other == &vehicle ? depth : std::max(depth, -gap);
        }
        return depth;
    }

    [[nodiscard]] bool leads_out(V direction) const {
        float depth = depth_at(vehicle.position);
        for (int step = 1; step < 60 && depth > 0; ++step) {
            const float next =
                depth_at(vehicle.position + direction * (0.05F * static_cast<float>(step)));
            if (next > depth) {
                return false;
            }
            depth = next;
        }
        return depth == 0;
    }
};

} // namespace

std::optional<Failure> OverlapWatch::look(const Game& game) {
    const Frame& frame = game.frame;
    std::map<Pair, float> now;
    std::optional<Failure> fault;
    // `excused` tells whether it may begin now, and `can_part` whether it must end soon.
    const auto note = [&](Pair pair, float overlap, auto excused, auto can_part) {
        const auto known = since_.find(pair);
        const bool is_new = known == since_.end();
        // An overlap ends well under the limit, so that a waver does not count as a new one.
        if (overlap <= (is_new ? allowed_overlap : allowed_overlap / 2)) {
            return;
        }
        const bool must_part = !is_new && overlap > allowed_overlap && can_part();
        now[pair] = must_part ? known->second : frame.time;
        if (is_new ? !excused() : frame.time - now[pair] > time_to_part) {
            const std::string other =
                pair.second == any_wall ? "a wall" : "agent " + std::to_string(pair.second);
            fault = {is_new ? Promise::no_overlap : Promise::parts_soon,
                     "agent " + std::to_string(pair.first) + (is_new ? " went " : " stayed ") +
                         std::to_string(overlap) + " radii inside " + other};
        }
    };
    // Bodies that the game has put into each other may touch again while they spread.
    const auto is_spreading = [&](const Excuses& body) {
        return frame.time < spreading_until_[body.agent.plan.id];
    };
    for (std::size_t i = 0; i < frame.agents.size(); ++i) {
        const Excuses one{game, i};
        const float radius = one.vehicle.radius;
        if (const auto wall = frame.level.nearest(one.vehicle.position, radius)) {
            note(
                {one.agent.plan.id, any_wall}, 1 - wall->distance / radius,
                [&] {
                    return one.was_put_there() || one.is_under_new_wall() ||
                           one.is_by_moving_wall();
                },
                [&] { return one.has_way_out(); });
        }
        for (std::size_t j = 0; j < i; ++j) {
            const Excuses other{game, j};
            const float depth = radius + other.vehicle.radius -
                                glm::distance(one.vehicle.position, other.vehicle.position);
            const bool placed =
                std::max(one.agent.placed_at, other.agent.placed_at) == frame.last_time;
            const bool still_inside =
                depth > radius / 4 && is_spreading(one) && is_spreading(other);
            if ((depth > 0 && placed) || still_inside) {
                spreading_until_[one.agent.plan.id] = frame.time + time_to_part;
                spreading_until_[other.agent.plan.id] = frame.time + time_to_part;
            }
            note(
                {one.agent.plan.id, other.agent.plan.id},
                depth / std::min(radius, other.vehicle.radius),
                [&] {
                    return one.was_put_there() || other.was_put_there() ||
                           (is_spreading(one) && is_spreading(other));
                },
                [&] { return one.has_way_out() || other.has_way_out(); });
        }
    }
    since_ = std::move(now);
    return fault;
}

} // namespace simulation
