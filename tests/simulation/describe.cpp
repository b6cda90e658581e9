#include "scenario.hpp"

#include <array>
#include <sstream>

namespace simulation {
namespace {

std::ostream& operator<<(std::ostream& out, const V& point) {
    return out << '(' << point.x << ", " << point.y << ')';
}

struct ShapePrinter {
    std::ostream& out;

    void operator()(const veer::Sphere<V>& ball) const {
        out << "sphere " << ball.center << ' ' << ball.radius;
    }
    void operator()(const veer::Segment<V>& line) const {
        out << "segment " << line.a << ' ' << line.b;
    }
    void operator()(const veer::Capsule<V>& rod) const {
        out << "capsule " << rod.a << ' ' << rod.b << ' ' << rod.radius;
    }
    void operator()(const veer::Box<V>& box) const {
        out << "box " << box.center << ' ' << box.half_size << " along " << box.x_axis;
    }
    void operator()(const veer::Plane<V>& plane) const {
        out << "plane " << plane.point << ' ' << plane.normal;
    }
    void operator()(const veer::Polygon<V>& polygon) const {
        out << "polygon";
        for (const V& point : polygon.points) {
            out << ' ' << point;
        }
    }
};

void print(std::ostream& out, const AgentPlan& agent) {
    constexpr std::array drives{"apply", "next_velocity and intent", "force and intent",
                                "next_velocity and goal_distance", "next_velocity alone"};
    constexpr std::array orders{"stands, or goes to ", "goes straight to ", "has a route to "};
    const veer::Vehicle<V>& body = agent.body;
    out << (body.forward_only ? "tank " : "walker ") << agent.id << " at " << body.position
        << " from " << agent.spawned_at << " s " << orders.at(static_cast<std::size_t>(agent.order))
        << agent.goal << "; radius " << body.radius << ", speed " << body.max_speed
        << ", acceleration " << body.max_acceleration() << ", priority " << body.priority << "; by "
        << drives.at(static_cast<std::size_t>(agent.drive))
        << (agent.route_touches ? ", touching corners" : "")
        << (agent.steers_copy ? ", from a copy" : "");
}

void print(std::ostream& out, const Event& event) {
    constexpr std::array kinds{"remove",     "stun",        "slow",          "root",
                               "knock back", "teleport",    "stop steering", "new order for",
                               "move wall",  "remove wall", "long frame"};
    out << "at " << event.time << " s: " << kinds.at(static_cast<std::size_t>(event.kind)) << ' '
        << event.subject << ", duration " << event.duration << ", vector " << event.vector;
}

} // namespace

std::string describe(const Scenario& scenario) {
    std::ostringstream out;
    out.precision(4);
    out << "seed " << scenario.seed << ", " << 1 / scenario.dt << " Hz, range " << scenario.range
        << ", bounded at +-" << scenario.half_size;
    for (const WallPlan& wall : scenario.walls) {
        out << "\nwall " << wall.id << " from " << wall.added_at << " s: ";
        std::visit(ShapePrinter{out}, wall.shape);
    }
    for (const AgentPlan& agent : scenario.agents) {
        print(out << '\n', agent);
    }
    for (const Event& event : scenario.events) {
        print(out << '\n', event);
    }
    return out.str();
}

} // namespace simulation
