#include "sample_world.hpp"

template <veer::Vector W>
SampleWorld<W>::SampleWorld(const Placement& where) : placement(where), neighbors(5 * where.scale) {
    level.add(veer::Sphere{point(4, 0.4), length(1.2)});
    level.add(veer::Sphere{point(-3, 9), length(0.8)}, direction(0.02, -0.1) * length(1));
    level.add(veer::Segment{point(-6, -3), point(-5, 3)});
    level.add(veer::Capsule{point(2, 5), point(6, 6), length(0.4)});
    level.add(veer::Plane{point(0, -30), direction(0, 1)});
    const W half_size = W(glm::dvec3(1.5, 1, 9)) * length(1);
    if constexpr (veer::Vector2<W>) {
        level.add(veer::Box{point(3, -6), half_size, direction(0.8, 0.6)});
        level.add(
            veer::Polygon<W>{{point(-20, 14), point(-15, 13), point(-18, 16), point(-17, 20)}});
    } else {
        level.add(veer::Box{point(3, -6), half_size, direction(0.8, 0.6), direction(-0.6, 0.8)});
    }
    const std::vector corners{point(0, 1), point(7, 2), point(8, -3), point(1, -2.5)};
    path = veer::Path<W>{corners, {.width = length(2)}};
    loop = veer::Path<W>{corners,
                         std::array{length(1), length(3), length(0), length(2)},
                         {.mode = veer::PathMode::loop, .smooth = true}};
    field = {W(length(placement.shift - 40)), length(10), typename veer::FlowField<W>::Node(9)};
    field.fill([&](const W& at) { return swirl(at); });
    formation = {.offsets = veer::formations::wedge<W>(3, length(2)),
                 .anchor = vehicle(-2, -8),
                 .roles = {0, 7}};
    formation.join(0);
    formation.join(1, 7);
    queue = {.line = path, .spacing = length(1.4), .members = {4, 0}};
}

template <veer::Vector W>
auto SampleWorld<W>::length(double units) const -> T {
    return static_cast<T>(units * placement.scale);
}

template <veer::Vector W>
W SampleWorld<W>::direction(double x, double y) const {
    return W(glm::dvec3(veer::rotate(glm::dvec2(x, y), placement.turn), 0));
}

template <veer::Vector W>
W SampleWorld<W>::point(double x, double y) const {
    return (direction(x, y) + W(glm::dvec3(placement.shift, placement.shift, 0))) * length(1);
}

template <veer::Vector W>
W SampleWorld<W>::swirl(const W& at) const {
    const W offset = (at - point(2, 2)) / length(1);
    return W(glm::dvec3(-offset.y - offset.x / 4, offset.x - offset.y / 4, 0));
}

template <veer::Vector W>
veer::Vehicle<W> SampleWorld<W>::vehicle(double x, double y, Body body) const {
    veer::Vehicle<W> made{.position = point(x, y),
                          .velocity = direction(0.6, 0.8) * length(0.5),
                          .forward = direction(0.6, 0.8),
                          .mass = static_cast<T>(placement.mass),
                          .max_speed = length(2),
                          .max_force = length(8 * placement.mass),
                          .radius = length(0.5),
                          .forward_only = body != Body::walker && body != Body::ship,
                          .min_turn_radius = length(body == Body::car ? 1.5 : 0),
                          .max_reverse_speed = length(body == Body::car ? 1 : 0),
                          .min_speed = length(body == Body::flyer ? 1.5 : 0),
                          .thrust_only = body == Body::ship};
    if constexpr (veer::Vector3<W>) {
        made.up = made.world_up = W(0, 0, 1);
    }
    return made;
}

template <veer::Vector W>
auto SampleWorld<W>::samples(const W& target) const -> std::vector<Sample> {
    using namespace veer;
    using Any = AnyBehavior<W>;
    const W drift = direction(-0.5, 0.7) * length(1);
    veer::Vehicle<W> leader = vehicle(0, 0);
    leader.position = target;
    const W beside = W(glm::dvec3(-1, 2, 0)) * length(1);
    Orbit<W> orbit{target, length(3)};
    if constexpr (Vector3<W>) {
        orbit.axis = W(0, 0, 1);
    }
    const Seek<W> seek{target};
    const Arrive<W> arrive{target};
    const Flee<W> flee{point(1, 1), length(3)};
    DynamicBlend<W> dynamic;
    dynamic.add(T(0.7), seek);
    dynamic.add(T(0.3), flee);

    const auto context = [&](ContextMethod method, Any inner) {
        ContextSteering steering{Dangers{level, neighbors, Zone<W>{Sphere{point(9, 9), length(2)}}},
                                 std::move(inner)};
        steering.method = method;
        return steering;
    };
    const auto cast = [this](const Ray<W>& ray) {
        return level.cast(ray).value_or(Hit<W>{.distance = ray.length}).distance;
    };
    const auto lobe = interest([target](const auto& self, const W& way) {
        return veer::detail::dot(way, normalize_or(target - self.position));
    });
    const auto backward = danger<W>(
        [](const auto& self, const W& way) { return -veer::detail::dot(way, self.forward); });
    // In 3D, context steering and wall following are free to leave the plane.
    constexpr bool flat = Vector2<W>;

    std::vector<Sample> all{
        {"Seek", seek},
        {"Flee", Flee{target}},
        {"Arrive", arrive},
        {"Arrive by ramp", Arrive{target, length(1), length(4)}},
        {"Arrive at a mover", Arrive{target, length(1), T(0), drift}},
        {"Park", Park{target, direction(0.28, 0.96), level}},
        {"Jump", Jump{target, target + direction(1, 0) * length(1.2), length(5), length(9.8)}},
        {"Face a mover", Face{target, drift}},
        {"Compensate", Compensate{Any(arrive)}},
        {"Limited", Limited{Any(arrive), length(1), length(2 * placement.mass)}},
        {"Pursue", Pursue{target, drift}},
        {"Evade", Evade{target, drift * T(4)}},
        {"Wander", Wander<W>{.seed = 3}, false},
        {"Roam", Roam<W>{.region = Sphere{point(0, 0), length(5)}}, false},
        {"Face", Face{target}},
        {"FaceVelocity", FaceVelocity<W>{}},
        {"MatchOrientation", MatchOrientation{target - point(0, 0)}},
        {"MatchVelocity", MatchVelocity{target - point(0, 0)}},
        {"FollowPath", FollowPath{path}},
        {"FollowPath in a loop", FollowPath{loop}},
        {"StayOnPath", StayOnPath{path}},
        {"FollowFlow", FollowFlow{field}},
        {"AvoidObstacles", Blend{seek, AvoidObstacles{level}}},
        {"FollowWall", FollowWall{level}, flat},
        {"StayWithin", StayWithin{Sphere{target, length(4)}}},
        {"OffsetPursuit", OffsetPursuit{leader, beside}},
        {"FollowLeader", FollowLeader{leader}},
        {"Interpose", Interpose{target, target + drift, drift}},
        {"Hide", Hide{level, target}},
        {"KeepDistance", KeepDistance{target, length(3)}},
        {"Orbit", orbit},
        {"Blend", Blend{weight(0.8F, arrive), weight(0.2F, flee), Face{target}}},
        {"Priority", Priority{flee, seek}},
        {"Budget", Budget{weight(0.2F, flee), seek}},
        {"DynamicBlend", dynamic},
        {"ContextSteering", context(ContextMethod::best_slot, arrive), flat},
        {"ContextSteering by sum", context(ContextMethod::sum_of_slots, seek), flat},
        {"ContextSteering by weight map", context(ContextMethod::weight_map, seek), flat},
        {"ContextSteering by rays", ContextSteering{ray_cast<W>(cast), arrive}, false},
        {"ContextSteering, all custom",
         ContextSteering{Dangers{shape_cast<W>(cast), backward}, Interests{lobe, flee}}, flat},
        {"Separation", Separation{neighbors}},
        {"Alignment", Alignment{neighbors}},
        {"Cohesion", Cohesion{neighbors}},
        {"Flock", Flock{neighbors}},
        {"AvoidCollisions", Blend{seek, AvoidCollisions{neighbors}}},
        {"AvoidAgents", AvoidAgents{neighbors, arrive, level}},
        {"Navigate", Navigate{neighbors, level, Any(FollowPath{path})}, flat},
        {"WaitInLine", WaitInLine{queue, 0}},
        {"KeepFormation", KeepFormation{formation, 1}},
    };
    if constexpr (Vector3<W>) {
        const auto ground = GroundPlane<W>::xy();
        all.push_back({"OnGround", OnGround{ground, Arrive{ground.flatten_point(target)}}});
    }
    return all;
}

template <veer::Vector W>
SampleRun<W>::SampleRun(bool wraps) {
    veer::Random random{1};
    world.neighbors = veer::Neighbors<W>{5, W(wraps ? 40 : 0)};
    for (const Body body : all_bodies) {
        auto turn = static_cast<std::size_t>(body);
        const std::array targets{world.point(10, 1), world.point(-9, 1), world.point(0, 13),
                                 world.point(0, -13), world.point(-10, -11)};
        for (auto& sample : world.samples(targets[static_cast<std::size_t>(body)])) {
            // The rarer bodies share out the samples that do not look at the body.
            const bool for_all = body <= Body::tank || sample.name == "Park" ||
                                 sample.name == "Navigate" || sample.name == "ContextSteering" ||
                                 sample.name.starts_with("Arrive");
            if (++turn % 2 != 0 && !for_all) {
                continue;
            }
            const auto place = random.between(glm::dvec2(-14), glm::dvec2(14));
            veer::Vehicle<W> vehicle = world.vehicle(place.x, place.y, body);
            vehicle.radius = world.length(random.between(0.3, 0.6));
            if constexpr (veer::Vector3<W>) {
                vehicle.position.z = world.length(random.between(-1.0, 1.0));
                vehicle.banking = 1;
            }
            vehicles.push_back(vehicle);
            behaviors.push_back(std::move(sample.behavior));
        }
    }
    world.formation.assign(vehicles);
}

template <veer::Vector W>
void SampleRun<W>::begin_step(veer::Scalar<W> dt) {
    world.level.advance(dt);
    world.formation.advance(veer::Seek{world.point(9, 9)}(world.formation.anchor, dt), vehicles,
                            dt);
    world.neighbors.rebuild(vehicles);
}

template <veer::Vector W>
void SampleRun<W>::steer(std::size_t index, veer::Scalar<W> dt) {
    veer::Vehicle<W>& vehicle = vehicles[index];
    // Keeps those that would leave among the rest.
    const auto steering =
        behaviors[index](vehicle, dt) + veer::StayWithin{veer::Sphere{W(0), 20}}(vehicle, dt);
    // A ship that is left to coast would only gain speed in the wind.
    if (index % 5 == 0 && !vehicle.thrust_only) {
        vehicle.apply(steering, dt,
                      veer::flow_force(vehicle, world.field(vehicle.position), 0.015625, dt));
    } else {
        vehicle.apply(steering, dt);
    }
}

template <veer::Vector W>
void SampleRun<W>::advance(int steps, veer::Scalar<W> dt) {
    for (int step = 0; step < steps; ++step) {
        begin_step(dt);
        for (const auto index : world.neighbors.order()) {
            steer(index, dt);
        }
    }
}

template <veer::Vector W>
std::uint64_t SampleRun<W>::hash() const {
    std::uint64_t mixed = 0;
    for (const auto& vehicle : vehicles) {
        for (const W& vector :
             {vehicle.position, vehicle.velocity, vehicle.forward, vehicle.left()}) {
            for (glm::length_t axis = 0; axis < veer::dimensions<W>; ++axis) {
                mixed =
                    veer::Random{mixed ^ veer::detail::bits_of(static_cast<double>(vector[axis]))}
                        .next();
            }
        }
    }
    return mixed;
}

template struct SampleWorld<glm::vec2>;
template struct SampleWorld<glm::vec3>;
template struct SampleWorld<glm::dvec2>;
template struct SampleWorld<glm::dvec3>;
template struct SampleRun<glm::vec2>;
template struct SampleRun<glm::vec3>;
template struct SampleRun<glm::dvec2>;
template struct SampleRun<glm::dvec3>;
