// What each query and behaviour costs when the world is ten times as large and no more is near.
#include "measure.hpp"

#include <veer/veer.hpp>

namespace bench {
namespace {

using V = glm::vec2;
using Vehicle = veer::Vehicle<V>;

constexpr float dt = 1.0F / 60;
constexpr std::size_t askers = 400;

/// Vehicles in a square round the origin that is the same at every size of world.
std::vector<Vehicle> scatter(float half_side) {
    veer::Random random{1};
    std::vector<Vehicle> vehicles(askers);
    for (Vehicle& vehicle : vehicles) {
        vehicle.position = random.between(V(-half_side), V(half_side));
        vehicle.forward = random.direction<V>();
        vehicle.velocity = vehicle.forward * 2.0F;
    }
    return vehicles;
}

/// The time of one call of a behaviour, of which each vehicle has a copy.
double time_calls(const std::vector<Vehicle>& vehicles, const veer::AnyBehavior<V>& behavior) {
    constexpr int rounds = 10;
    std::vector copies(vehicles.size(), behavior);
    const auto call_all = [&] {
        for (std::size_t i = 0; i < vehicles.size(); ++i) {
            keep(copies[i](vehicles[i], dt).weight);
        }
    };
    call_all();
    return time_per(static_cast<double>(rounds * vehicles.size()), [&] {
        for (int round = 0; round < rounds; ++round) {
            call_all();
        }
    });
}

/// Makes a query look like a behaviour.
veer::AnyBehavior<V> asking(std::invocable<const Vehicle&> auto query) {
    return [query](const Vehicle& vehicle, float) {
        return veer::Steering<V>{.weight = static_cast<float>(query(vehicle))};
    };
}

void compare(const std::string& name, const char* base, std::invocable<std::size_t> auto time_of) {
    const auto times = medians(7, {[&] { return time_of(0); }, [&] { return time_of(1); }});
    row(name, times[1], times[1] / times[0], base);
}

/// Segments 2 long, one to every 16 square units.
veer::Obstacles<V> level_of(int segments) {
    const float half_side = 2 * std::sqrt(static_cast<float>(segments));
    veer::Random random{2};
    veer::Obstacles<V> level;
    for (int count = 0; count < segments; ++count) {
        const V start = random.between(V(-half_side), V(half_side));
        level.add(veer::Segment{start, start + random.direction<V>() * 2.0F});
    }
    return level;
}

/// One Polygon: a long island whose ragged shores have a point to every unit of length.
veer::Obstacles<V> island_of(int points) {
    veer::Polygon<V> island;
    for (const float shore : {1.0F, -1.0F}) {
        for (int index = -points / 4; index < points / 4; ++index) {
            const auto along = static_cast<float>(index);
            island.points.push_back(V(5 + std::sin(along), along) * shore);
        }
    }
    veer::Obstacles<V> level;
    level.add(island);
    return level;
}

void queries_of(const std::array<veer::Obstacles<V>, 2>& worlds, const char* base) {
    const std::vector<Vehicle> vehicles = scatter(60);
    const auto each = [&](const char* name, auto make) {
        compare(name, base,
                [&](std::size_t size) { return time_calls(vehicles, make(worlds[size])); });
    };
    using Level = const veer::Obstacles<V>&;
    each("Obstacles::nearest", [](Level level) {
        return asking(
            [&level](const Vehicle& at) { return level.nearest(at.position).has_value(); });
    });
    each("Obstacles::cast, of any length", [](Level level) {
        return asking([&level](const Vehicle& at) {
            return level.cast({at.position, at.forward}).has_value();
        });
    });
    each("Obstacles::for_each_near", [](Level level) {
        return asking([&level](const Vehicle& at) {
            int count = 0;
            level.for_each_near(at.position, 5, [&](auto, const auto&) { ++count; });
            return count;
        });
    });
    each("FollowWall", [](Level level) { return veer::FollowWall{level}; });
    each("AvoidObstacles", [](Level level) { return veer::AvoidObstacles{level}; });
    each("Hide", [](Level level) { return veer::Hide{level, V(0)}; });
    each("ContextSteering",
         [](Level level) { return veer::ContextSteering{level, veer::Seek{V(0)}}; });
    each("AvoidAgents", [](Level level) {
        return veer::AvoidAgents<V, veer::Seek<V>>{{}, veer::Seek{V(0)}, level};
    });
}

void levels() {
    std::array worlds{level_of(2'000), level_of(20'000)};
    queries_of(worlds, "with 2,000 segments");
    queries_of({island_of(2'000), island_of(20'000)}, "with a Polygon of 2,000");

    for (veer::Obstacles<V>& level : worlds) {
        level.add(veer::Sphere{V(0), 1.0F}, V(1, 0));
    }
    compare("Obstacles::advance, one mover", "with 2,000 segments", [&](std::size_t size) {
        return time_per(100, [&] {
            for (int step = 0; step < 100; ++step) {
                worlds[size].advance(dt / 100);
            }
        });
    });
    worlds = {level_of(10'000), level_of(10'000)};
    worlds[1].add(veer::Sphere{V(1000), 1.0F}, V(80, 0));
    compare("ContextSteering, a fast mover far off", "without it", [&](std::size_t which) {
        return time_calls(scatter(60), veer::ContextSteering{worlds[which], veer::Seek{V(0)}});
    });
}

void fields_and_regions() {
    const auto field_of = [](int side) {
        veer::FlowField<V> field{V(-50), 1, {side, side}};
        field.fill([](V at) { return veer::perpendicular(at); });
        return field;
    };
    const std::array fields{field_of(100), field_of(316)};
    compare("FollowFlow", "with 10,000 nodes", [&](std::size_t size) {
        return time_calls(scatter(40), veer::FollowFlow{fields[size]});
    });
    const auto ring_of = [](std::size_t size) {
        return veer::Polygon{
            veer::formations::circle<V>(size == 0 ? 10 : 100, size == 0 ? 30.0F : 3.0F)};
    };
    compare("StayWithin a Polygon of its own", "with 10 points", [&](std::size_t size) {
        return time_calls(scatter(30), veer::StayWithin{ring_of(size)});
    });
    std::array<veer::Obstacles<V>, 2> regions;
    regions[0].add(veer::Polygon{veer::formations::circle<V>(2'000, 1.0F)});
    regions[1].add(veer::Polygon{veer::formations::circle<V>(20'000, 1.0F)});
    compare("StayWithin a Polygon in its regions", "with 2,000 points", [&](std::size_t size) {
        // Along the edge, which is where it has work to do.
        std::vector<Vehicle> vehicles = scatter(10);
        const V edge = regions[size].nearest(V(1e5, 0)).value_or(veer::Hit<V>{}).point;
        for (Vehicle& vehicle : vehicles) {
            vehicle.position += edge - V(10, 0);
        }
        return time_calls(vehicles, veer::StayWithin<V>{.regions = regions[size]});
    });
}

/// The same winding route, 500 long, through any number of points.
veer::Path<V> path_of(int count) {
    std::vector<V> points;
    for (int index = 0; index < count; ++index) {
        const float x = 500 * static_cast<float>(index) / static_cast<float>(count) - 250;
        points.emplace_back(x, 5 * std::sin(x / 15));
    }
    return veer::Path<V>{points, {.width = 3}};
}

void paths() {
    const std::array worlds{path_of(1'000), path_of(10'000)};
    std::vector<Vehicle> vehicles = scatter(1);
    for (std::size_t i = 0; i < vehicles.size(); ++i) {
        vehicles[i].position += worlds[0].at(1.2 * static_cast<double>(i)).position;
    }
    const auto each = [&](const char* name, auto make) {
        compare(name, "with 1,000 points",
                [&](std::size_t size) { return time_calls(vehicles, make(worlds[size])); });
    };
    using Path = const veer::Path<V>&;
    each("Path::nearest", [](Path path) {
        return asking([&path](const Vehicle& at) { return path.nearest(at.position).distance; });
    });
    each("StayOnPath", [](Path path) { return veer::StayOnPath{path}; });
    each("FollowPath", [](Path path) { return veer::FollowPath{path}; });
    each("FollowPath, joining", [](Path path) {
        return asking([&path](const Vehicle& at) { return veer::FollowPath{path}(at, dt).weight; });
    });
}

/// A whole step of a crowd, one to every 6 square units, for each agent.
template <veer::Vector W>
double time_crowd(int count, W origin, std::invocable<const veer::Neighbors<W>&> auto make) {
    using T = veer::Scalar<W>;
    const auto side = static_cast<int>(std::sqrt(count));
    std::vector<veer::Vehicle<W>> vehicles(static_cast<std::size_t>(count));
    for (int index = 0; index < count; ++index) {
        vehicles[static_cast<std::size_t>(index)].position =
            origin + W(glm::ivec2(index % side, index / side)) * T(2.5);
    }
    veer::Neighbors<W> neighbors{5};
    std::vector agents(vehicles.size(), veer::AnyBehavior<W>(make(neighbors)));
    const auto step = [&] {
        neighbors.rebuild(vehicles);
        for (const auto i : neighbors.order()) {
            vehicles[i].apply(agents[i](vehicles[i], T(dt)), T(dt));
        }
    };
    step();
    return time_per(count, step);
}

void crowds_and_groups() {
    const auto each = [](const char* name, auto make) {
        compare(name, "with 1,000 agents", [&](std::size_t size) {
            return time_crowd(size == 0 ? 1'000 : 10'000, V(0), make);
        });
    };
    const auto avoid = []<class W>(const veer::Neighbors<W>& all) {
        return veer::AvoidAgents{all, veer::MatchVelocity{W(1, 0)}};
    };
    each("Neighbors::for_each_near", [](const veer::Neighbors<V>& all) {
        return asking([&all](const Vehicle& at) {
            int count = 0;
            all.for_each_near(at, [&](const auto&) { ++count; });
            return count;
        });
    });
    each("Neighbors::nearest", [](const veer::Neighbors<V>& all) {
        return asking([&all](const Vehicle& at) {
            std::array<veer::Neighbor<V>, 4> room;
            return all.nearest(at, room).size();
        });
    });
    each("ContextSteering among agents", [](const veer::Neighbors<V>& all) {
        return veer::ContextSteering{all, veer::MatchVelocity{V(1, 0)}};
    });
    each("Flock", [](const veer::Neighbors<V>& all) { return veer::Flock{all}; });
    each("AvoidCollisions",
         [](const veer::Neighbors<V>& all) { return veer::AvoidCollisions{all}; });
    each("AvoidAgents", avoid);
    compare("AvoidAgents in double, 1e12 out", "at the origin", [&](std::size_t far) {
        return time_crowd(10'000, glm::dvec2(far == 0 ? 0 : 1e12), avoid);
    });

    const std::array<std::size_t, 2> sizes{200, 2'000};
    const auto squad_of = [](std::size_t count) {
        const auto columns = static_cast<std::size_t>(std::sqrt(count));
        veer::Formation<V> squad{.offsets = veer::formations::grid<V>(count, columns, 2.0F)};
        for (std::size_t id = 0; id < count; ++id) {
            squad.join(id);
        }
        return squad;
    };
    const std::array squads{squad_of(sizes[0]), squad_of(sizes[1])};
    compare("Formation::join, all of them", "with 200 members", [&](std::size_t size) {
        return time_per(1, [&] { keep(static_cast<float>(squad_of(sizes[size]).members.size())); });
    });
    compare("KeepFormation", "with 200 members", [&](std::size_t size) {
        return time_calls(scatter(20), veer::KeepFormation{squads[size], 150});
    });
    compare("Formation::leave, the first", "with 200 members", [&](std::size_t size) {
        veer::Formation<V> squad = squads[size];
        return time_per(1, [&] { squad.leave(0); });
    });
    const auto time_waiting = [&](std::size_t size, std::size_t id) {
        veer::Queue<V> queue{.line = {V(0), V(9, 0)}};
        for (std::size_t member = 0; member < sizes[size]; ++member) {
            queue.join(member);
        }
        return time_calls(scatter(20), veer::WaitInLine{queue, id});
    };
    compare("WaitInLine, the last", "with 200 members",
            [&](std::size_t size) { return time_waiting(size, sizes[size] - 1); });
    compare("WaitInLine, yet to join", "with 200 members",
            [&](std::size_t size) { return time_waiting(size, sizes[size]); });
    compare("Formation::assign, 1,000 members", "with 100", [&](std::size_t size) {
        veer::Formation<V> squad = squad_of(size == 0 ? 100 : 1'000);
        const auto position_of = [](std::size_t id) {
            return veer::Random{id}.between(V(-40), V(40));
        };
        return time_per(1, [&] { squad.assign(position_of); });
    });
}

} // namespace

void growth() {
    std::printf("Growth: the cost in a world ten times as large\n");
    levels();
    paths();
    fields_and_regions();
    crowds_and_groups();
}

} // namespace bench
