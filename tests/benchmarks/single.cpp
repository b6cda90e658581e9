#include "measure.hpp"

#include <veer/veer.hpp>

namespace bench {
namespace {

using V = glm::vec2;
using Vehicle = veer::Vehicle<V>;

constexpr float dt = 1.0F / 60;

/// The time of `step(index, vehicle)`, over 100 steps of each vehicle.
double time_each(std::vector<Vehicle> vehicles, std::invocable<std::size_t, Vehicle&> auto step) {
    const double each = time_per(100.0 * static_cast<double>(vehicles.size()), [&] {
        for (int round = 0; round < 100; ++round) {
            for (std::size_t index = 0; index < vehicles.size(); ++index) {
                step(index, vehicles[index]);
            }
        }
    });
    keep(vehicles[0].position.x);
    return each;
}

std::vector<Vehicle> scatter(std::size_t count, float half_side) {
    veer::Random random{1};
    std::vector<Vehicle> vehicles(count);
    for (Vehicle& vehicle : vehicles) {
        vehicle.position = random.between(V(-half_side), V(half_side));
    }
    return vehicles;
}

struct Urges {
    V goal = V(40, 3);
    V threat = V(-5, 1);
    V home = V(0, -30);
    float panic_radius = 100;
    float stop_radius = 1;
    float slowing_radius = 50;
    std::array<float, 3> weights{0.5F, 0.3F, 0.2F};

    [[nodiscard]] veer::Steering<V> by_hand(const Vehicle& vehicle) const {
        const auto to_polar = [](const V& offset) {
            const float squared = glm::dot(offset, offset);
            const float distance = std::sqrt(squared);
            return squared > 0 && squared < 1e36F ? std::pair(offset * (1 / distance), distance)
                                                  : std::pair(V(0), 0.0F);
        };
        const auto steer = [&](const V& offset) {
            return to_polar(offset).first * vehicle.max_speed - vehicle.velocity;
        };
        V linear = steer(goal - vehicle.position) * weights[0];
        float weight = weights[0] + weights[2];
        if (const V away = vehicle.position - threat;
            glm::dot(away, away) <= panic_radius * panic_radius) {
            linear += steer(away) * weights[1];
            weight += weights[1];
        }
        const auto [homeward, distance] = to_polar(home - vehicle.position);
        const float steepness =
            vehicle.max_speed / std::max(slowing_radius - stop_radius, vehicle.max_speed * dt);
        const float speed =
            std::min(vehicle.max_speed, std::max(0.0F, distance - stop_radius) * steepness);
        return {.linear = linear + (homeward * speed - vehicle.velocity) * weights[2],
                .weight = weight};
    }
};

void blend() {
    // Read from memory, as a game's would be, so that neither side is folded into constants.
    const std::vector<Urges> urges(1000);
    const Urges& all = urges[0];
    const std::vector blends(
        urges.size(),
        veer::Blend{veer::weight(all.weights[0], veer::Seek{all.goal}),
                    veer::weight(all.weights[1], veer::Flee{all.threat, all.panic_radius}),
                    veer::weight(all.weights[2],
                                 veer::Arrive{all.home, all.stop_radius, all.slowing_radius})});
    const std::vector<Vehicle> start = scatter(urges.size(), 20);
    const auto times = medians(31, {[&] {
                                        return time_each(start, [&](std::size_t i, Vehicle& each) {
                                            each.apply(urges[i].by_hand(each), dt);
                                        });
                                    },
                                    [&] {
                                        return time_each(start, [&](std::size_t i, Vehicle& each) {
                                            each.apply(blends[i](each, dt), dt);
                                        });
                                    }});
    row("Blend of three", times[1], times[1] / times[0], "the same in glm");
}

/// Discs of radius 0.5 to 1.5, one to every 16 square units.
double time_context(int discs) {
    const float half_side = 2 * std::sqrt(static_cast<float>(discs));
    veer::Random random{2};
    veer::Obstacles<V> level;
    for (int disc = 0; disc < discs; ++disc) {
        level.add(
            veer::Sphere{random.between(V(-half_side), V(half_side)), random.between(0.5F, 1.5F)});
    }
    std::vector<Vehicle> start = scatter(400, half_side - 5);
    std::erase_if(
        start, [&](const Vehicle& each) { return level.nearest(each.position, 0.6F).has_value(); });
    std::vector<veer::ContextSteering<veer::Obstacles<V>, veer::Seek<V>>> steering;
    for (const Vehicle& each : start) {
        steering.emplace_back(level, veer::Seek{each.position + random.direction<V>() * 50.0F});
        keep(steering.back()(each, dt).weight); // allocates
    }
    return time_each(start,
                     [&](std::size_t i, Vehicle& each) { each.apply(steering[i](each, dt), dt); });
}

/// The same winding route, 500 long, through any number of points.
double time_path(int count) {
    std::vector<V> points;
    for (int index = 0; index < count; ++index) {
        const float x = 500 * static_cast<float>(index) / static_cast<float>(count);
        points.emplace_back(x, 5 * std::sin(x / 15));
    }
    const veer::Path<V> path{points};
    std::vector<Vehicle> start(200);
    std::vector followers(start.size(), veer::FollowPath{path});
    for (std::size_t index = 0; index < start.size(); ++index) {
        start[index].position = path.at(2.4 * static_cast<double>(index)).position;
        keep(followers[index](start[index], dt).weight); // joins
    }
    return time_each(start,
                     [&](std::size_t i, Vehicle& each) { each.apply(followers[i](each, dt), dt); });
}

} // namespace

void single_vehicles() {
    std::printf("One vehicle, per step\n");
    blend();
    auto times =
        medians(15, {[] { return time_context(100); }, [] { return time_context(10'000); }});
    row("context steering, 100 obstacles", times[0], "ns");
    row("context steering, 10,000 obstacles", times[1], times[1] / times[0], "the cost at 100");
    times = medians(15, {[] { return time_path(100); }, [] { return time_path(10'000); }});
    row("FollowPath, 100 points", times[0], "ns");
    row("FollowPath, 10,000 points", times[1], times[1] / times[0], "the cost at 100");
}

} // namespace bench
