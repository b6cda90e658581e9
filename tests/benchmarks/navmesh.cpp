// Crowds in levels, beside DetourCrowd with its own path following. Both plan on one navmesh.
#include "measure.hpp"

#ifdef VEER_HAS_DETOUR

#include "detour_crowd.hpp"
#include "level_walkers.hpp"
#include "levels/generators.hpp"
#include "levels/navmesh.hpp"
#include "outcome.hpp"

namespace bench {
namespace {

using V = glm::vec2;

constexpr float dt = 1.0F / 30;
constexpr std::uint64_t seeds = 4;

glm::vec3 on_floor(V point) {
    return {point.x, 0, point.y};
}

struct Course {
    levels::TileMap map;
    std::size_t agents;
    levels::Navmesh mesh{};

    /// The mesh keeps a body's radius from the walls, as DetourCrowd needs.
    void build_mesh() {
        std::vector<glm::vec3> corners;
        for (const levels::Tile tile : map.largest_region()) {
            for (const V corner : {V(-1, -1), V(-1, 1), V(1, 1), V(-1, -1), V(1, 1), V(1, -1)}) {
                corners.push_back(on_floor(map.center_of(tile) + corner / 2.0F));
            }
        }
        if (!mesh.build(corners, 2)) {
            std::abort();
        }
    }

    [[nodiscard]] veer::Path<V> route(V from, V to) const {
        return veer::Path<V>{mesh.route(on_floor(from), on_floor(to))};
    }
};

/// It plans again once a second for one who asks, and that counts in its cost.
class VeerTravellers {
public:
    VeerTravellers(const Course& course, const std::vector<LevelTrip>& trips)
        : course_(&course), trips_(trips), crowd_(course.map, first_routes()) {}

    [[nodiscard]] const std::vector<veer::Vehicle<V>>& vehicles() const { return crowd_.vehicles; }

    void step() {
        for (std::size_t i = steps_++ % 30; i < trips_.size(); i += 30) {
            if (crowd_.walks[i].needs_route()) {
                const auto route = course_->route(crowd_.vehicles[i].position, trips_[i].goal);
                crowd_.routes[i] = route.empty() ? crowd_.routes[i] : route;
            }
        }
        crowd_.step(dt);
    }

private:
    [[nodiscard]] std::vector<veer::Path<V>> first_routes() const {
        std::vector<veer::Path<V>> routes;
        routes.reserve(trips_.size());
        for (const LevelTrip& trip : trips_) {
            routes.push_back(course_->route(trip.start, trip.goal));
        }
        return routes;
    }

    const Course* course_;
    std::vector<LevelTrip> trips_;
    LevelWalkers crowd_;
    std::size_t steps_ = 0;
};

class DetourTravellers {
public:
    DetourTravellers(Course& course, const std::vector<LevelTrip>& trips,
                     const DetourSettings& settings)
        : vehicles_(trips.size(), {.radius = LevelWalkers::radius}) {
        crowd_.init(static_cast<int>(trips.size()), LevelWalkers::radius, &course.mesh.mesh());
        settings.set_up(crowd_);
        dtCrowdAgentParams agent = settings.agent_like(vehicles_[0]);
        agent.updateFlags |=
            DT_CROWD_ANTICIPATE_TURNS | DT_CROWD_OPTIMIZE_VIS | DT_CROWD_OPTIMIZE_TOPO;
        for (const LevelTrip& trip : trips) {
            const int index =
                crowd_.addAgent(std::array{trip.start.x, 0.0F, trip.start.y}.data(), &agent);
            dtPolyRef polygon = 0;
            std::array<float, 3> goal{};
            crowd_.getNavMeshQuery()->findNearestPoly(
                std::array{trip.goal.x, 0.0F, trip.goal.y}.data(), crowd_.getQueryExtents(),
                crowd_.getFilter(0), &polygon, goal.data());
            crowd_.requestMoveTarget(index, polygon, goal.data());
        }
        // It plans a little at each update. Like Veer, it starts with every route known.
        while (is_planning()) {
            crowd_.update(0, nullptr);
        }
    }

    [[nodiscard]] const std::vector<veer::Vehicle<V>>& vehicles() {
        copy_agents(crowd_, vehicles_);
        return vehicles_;
    }

    void step() { crowd_.update(dt, nullptr); }

private:
    [[nodiscard]] bool is_planning() {
        for (int index = 0; index < crowd_.getAgentCount(); ++index) {
            const unsigned char state = crowd_.getAgent(index)->targetState;
            if (state != DT_CROWDAGENT_TARGET_VALID && state != DT_CROWDAGENT_TARGET_FAILED) {
                return true;
            }
        }
        return false;
    }

    std::vector<veer::Vehicle<V>> vehicles_;
    dtCrowd crowd_;
};

/// The cost of the first ten seconds, per agent and step.
double time_start(const Course& course, std::invocable<std::vector<LevelTrip>> auto make_crowd) {
    constexpr int steps = 300;
    auto crowd = make_crowd(random_trips(course.map, course.agents, 1));
    return time_per(static_cast<double>(course.agents * steps), [&] {
        for (int step = 0; step < steps; ++step) {
            crowd.step();
        }
    });
}

/// A run lasts for twice the longest free walk plus 30 seconds, or until all have arrived.
void print_runs(const Course& course, const std::string& name,
                std::invocable<std::vector<LevelTrip>> auto make_crowd) {
    float taken = 0;
    float free = 0;
    float overlap = 0;
    std::size_t missing = 0;
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        const std::vector<LevelTrip> trips = random_trips(course.map, course.agents, seed);
        std::vector<V> goals;
        float longest = 0;
        for (const LevelTrip& trip : trips) {
            const auto seconds = static_cast<float>(course.route(trip.start, trip.goal).length()) /
                                 veer::Vehicle<V>{}.max_speed;
            goals.push_back(trip.goal);
            free += seconds;
            longest = std::max(longest, seconds);
        }
        auto crowd = make_crowd(trips);
        Outcome outcome(goals);
        while (outcome.never_arrived() > 0 && outcome.time() < 2 * longest + 30) {
            crowd.step();
            outcome.watch(crowd.vehicles(), dt);
        }
        taken += outcome.total_time();
        overlap = std::max(overlap, outcome.overlap());
        missing += outcome.never_arrived();
    }
    std::printf("    %-33s %5.2f x the free walk, %3zu never arrive, %3.0f%% overlap", name.c_str(),
                taken / free, missing, overlap);
}

void print_course(const char* name, levels::TileMap map, std::size_t agents) {
    Course course{std::move(map), agents};
    course.build_mesh();
    std::printf("  %s, %zu agents\n", name, agents);
    const auto make_veer = [&](const auto& trips) { return VeerTravellers(course, trips); };
    print_runs(course, "Veer", make_veer);
    std::printf("\n");
    for (const DetourSettings& settings : detour_settings) {
        const auto make_detour = [&](const auto& trips) {
            return DetourTravellers(course, trips, settings);
        };
        print_runs(course, settings.name(), make_detour);
        const auto costs = medians(5, {[&] { return time_start(course, make_detour); },
                                       [&] { return time_start(course, make_veer); }});
        std::printf(", %.2f x Veer's cost\n", costs[0] / costs[1]);
        std::fflush(stdout);
    }
}

} // namespace

void navmesh() {
    std::printf("Crowds on a navmesh, over four seeds\n");
    print_course("rooms", levels::rooms(65, 8, 1), 100);
    print_course("maze", levels::maze(31, 2, 1), 60);
    print_course("pillars", levels::pillars(32, 0.1F, 1), 100);
}

} // namespace bench

#else

void bench::navmesh() {
    std::printf("Crowds on a navmesh: Recast and Detour are not installed\n");
}

#endif
