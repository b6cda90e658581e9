#include "scenario.hpp"

#include <veer/core/random.hpp>

#include <algorithm>
#include <array>

namespace simulation {
namespace {

constexpr float longest_effect = 4; // Seconds.

class Generator {
public:
    explicit Generator(std::uint64_t seed) : random_{seed} { scenario_.seed = seed; }

    Scenario run() {
        scenario_.dt = 1.0F / static_cast<float>(15 << below(3));
        scenario_.half_size = random_.between(6.0F, 13.0F);
        for (int left = below(10); left > 0; --left) {
            add_wall();
        }
        // A game that passes no intent on is rare, as its Neighbors must be saved.
        const int drives = one_in(5) ? 5 : 3;
        is_race_ = one_in(8);
        for (int left = is_race_ ? 30 : 2 + below(22); left > 0; --left) {
            add_agent(static_cast<Drive>(below(drives)));
        }
        if (one_in(12)) {
            add_heap();
        }
        for (int left = below(24); left > 0; --left) {
            add_event();
        }
        std::ranges::sort(scenario_.events, {}, &Event::time);
        return scenario_;
    }

private:
    int below(int count) {
        return static_cast<int>(random_.next() % static_cast<std::uint64_t>(count));
    }
    bool one_in(int count) { return below(count) == 0; }
    float any_time() { return random_.between(0.1F, calm_time - longest_effect); }
    V any_point() { return random_.between(V(-1), V(1)) * (scenario_.half_size - 1); }

    V any_velocity(float least, float most) {
        // Two statements, as compilers differ in which operand they work out first.
        const V direction = random_.direction<V>();
        return direction * random_.between(least, most);
    }

    /// Often where another agent starts or is bound, so that they share it.
    V popular_point() {
        if (scenario_.agents.empty() || !one_in(3)) {
            return any_point();
        }
        const AgentPlan& other = scenario_.agents[random_.next() % scenario_.agents.size()];
        return one_in(3) ? other.body.position : other.goal;
    }

    veer::Shape<V> any_shape() {
        const V at = any_point();
        const V along = one_in(4) ? V(1, 0) : random_.direction<V>();
        const V across = veer::perpendicular(along);
        const float length = random_.between(0.5F, 4.0F);
        const float width = one_in(3) ? 0.03F : random_.between(0.2F, 1.8F);
        switch (below(6)) {
        case 0:
            return veer::Sphere{at, width};
        case 1:
            return veer::Capsule{at - along * length, at + along * length, width / 2};
        case 2:
            return veer::Box{at, V(length, width), along};
        case 3: // An arrowhead, which is concave.
            return veer::Polygon<V>{{at, at + (along + across * width) * length,
                                     at + along * (length / 3),
                                     at + (along - across * width) * length}};
        default:
            return veer::Segment{at - along * (1.5F * length), at + along * (1.5F * length)};
        }
    }

    void add_wall() {
        const int id = static_cast<int>(scenario_.walls.size());
        scenario_.walls.push_back({id, any_shape(), one_in(5) ? any_time() : 0});
    }

    [[nodiscard]] bool has_room(const veer::Vehicle<V>& body) const {
        const auto clear_of_wall = [&](const WallPlan& wall) {
            return veer::nearest_surface(wall.shape, body.position).distance > body.radius;
        };
        const auto clear_of_agent = [&](const AgentPlan& other) {
            return glm::distance(other.body.position, body.position) >
                   other.body.radius + body.radius;
        };
        return std::ranges::all_of(scenario_.walls, clear_of_wall) &&
               std::ranges::all_of(scenario_.agents, clear_of_agent);
    }

    void add_agent(Drive drive) {
        AgentPlan agent{
            .id = static_cast<int>(scenario_.agents.size()), .body = {}, .drive = drive};
        veer::Vehicle<V>& body = agent.body;
        body.radius = random_.between(0.2F, one_in(4) ? 0.9F : 0.5F);
        body.max_speed = is_race_ ? 5 : random_.between(1.0F, one_in(4) ? 6.0F : 3.0F);
        body.mass = one_in(2) ? 1 : random_.between(0.3F, 90.0F);
        const float seconds_to_stop =
            is_race_ ? (one_in(2) ? 0.1F : 2.5F) : random_.between(0.1F, one_in(5) ? 1.5F : 0.4F);
        body.max_force = body.mass * body.max_speed / seconds_to_stop;
        body.priority = one_in(10) ? 1 : 0;
        body.forward = random_.direction<V>();
        body.forward_only = drive == Drive::apply && one_in(6);
        agent.order = one_in(8)   ? Order::stand
                      : one_in(4) ? Order::go_straight
                                  : Order::follow_route;
        agent.route_touches = one_in(4);
        agent.steers_copy = one_in(12);
        agent.goal = popular_point();
        body.position = popular_point();
        agent.spawned_at = one_in(6) ? any_time() : 0;
        for (int tries = 0; agent.spawned_at == 0 && !has_room(body); ++tries) {
            if (tries == 100) {
                return;
            }
            body.position = any_point();
        }
        // As the manual asks: two radii and both braking distances, and ten radii.
        const float stop = body.max_speed * (seconds_to_stop + 2 * scenario_.dt);
        scenario_.range = std::max({scenario_.range, 10 * body.radius, 2 * (body.radius + stop)});
        scenario_.agents.push_back(agent);
    }

    /// Copies of the last agent, all spawned at once on one spot.
    void add_heap() {
        AgentPlan agent = scenario_.agents.back();
        agent.spawned_at = any_time();
        agent.steers_copy = false; // Copies that are alike in every way need an `owner`.
        for (int left = 5 + below(30); left > 0; --left) {
            agent.id = static_cast<int>(scenario_.agents.size());
            scenario_.agents.push_back(agent);
        }
    }

    void add_event() {
        Event event{any_time(), static_cast<EventKind>(below(11)),
                    below(static_cast<int>(scenario_.agents.size())),
                    random_.between(0.1F, longest_effect), popular_point()};
        switch (event.kind) {
        case EventKind::root:
        case EventKind::stop_steering:
            event.duration = one_in(4) ? float{veer::unlimited} : event.duration;
            break;
        case EventKind::knock_back:
            event.vector = any_velocity(1, hardest_knock);
            break;
        case EventKind::move_wall:
            event.vector = any_velocity(0.2F, 1);
            [[fallthrough]];
        case EventKind::remove_wall:
            event.subject = below(static_cast<int>(scenario_.walls.size()) + 1);
            break;
        case EventKind::long_frame:
            event.duration = random_.between(0.1F, 1.0F);
            break;
        default:
            break;
        }
        scenario_.events.push_back(event);
    }

    veer::Random random_;
    Scenario scenario_;
    /// Whether all agents are fast, and brake either very well or very badly.
    bool is_race_ = false;
};

} // namespace

Scenario random_scenario(std::uint64_t seed) {
    return Generator(seed).run();
}

} // namespace simulation
