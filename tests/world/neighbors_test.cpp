#include "support/check.hpp"

#include <list>
#include <memory>
#include <numeric>
#include <ranges>

namespace {

using Indices = std::vector<std::size_t>;

template <class W>
Indices found(const veer::Neighbors<W>& neighbors, const auto& center,
              const veer::NeighborQuery<W>& query = {}) {
    Indices all;
    neighbors.for_each_near(center, [&](auto& other) { all.push_back(other.index); }, query);
    std::sort(all.begin(), all.end());
    return all;
}

} // namespace

static_assert(std::ranges::random_access_range<veer::UpdateOrder> &&
              std::ranges::sized_range<veer::UpdateOrder>);

TEMPLATE_TEST_CASE("Neighbors agrees with brute force", "", glm::vec2, glm::vec3, glm::dvec2,
                   glm::dvec3) {
    using W = TestType;
    using T = veer::Scalar<W>;
    // Packed, ordinary, sparse; clumps far apart; a line; and far from the origin.
    const auto [spread, apart] =
        GENERATE(std::pair{1.5, 0.0}, std::pair{12.0, 0.0}, std::pair{90.0, 0.0},
                 std::pair{5.0, 1e6}, std::pair{0.5, 4.0}, std::pair{4.0, 1560.381});
    veer::Random random{7};
    std::vector<veer::Vehicle<W>> group(700);
    for (auto& vehicle : group) {
        const auto clump = static_cast<T>(random.next() % (apart == 4 ? 100 : 3));
        vehicle.position =
            random.between(W(-1), W(1)) * static_cast<T>(spread) - W(clump * static_cast<T>(apart));
        vehicle.layers = 1U << (random.next() % 3);
    }
    veer::Neighbors<W> neighbors{3};
    neighbors.rebuild(group);

    for (std::size_t self = 0; self < group.size(); self += 3) {
        const veer::NeighborQuery<W> query{self % 2 == 0 ? 3 : random.between(T(0), T(3)),
                                           self % 5 == 0 ? 5U : veer::all_layers};
        const auto squared = [&](std::size_t other) {
            return veer::length_squared(group[other].position - group[self].position);
        };
        const T radius = query.radius.value_or(0);
        Indices expected;
        for (std::size_t other = 0; other < group.size(); ++other) {
            if (other != self && squared(other) < radius * radius &&
                (group[other].layers & query.layers) != 0) {
                expected.push_back(other);
            }
        }
        REQUIRE(found(neighbors, group[self], query) == expected);

        std::stable_sort(expected.begin(), expected.end(), [&](auto a, auto b) {
            return std::sqrt(squared(a)) < std::sqrt(squared(b));
        });
        expected.resize(std::min<std::size_t>(expected.size(), 5));
        std::array<veer::Neighbor<W>, 5> room;
        Indices nearest;
        for (const auto& other : neighbors.nearest(group[self], room, query)) {
            nearest.push_back(other.index);
        }
        REQUIRE(nearest == expected);
    }

    Indices order(neighbors.order().begin(), neighbors.order().end());
    Indices every(group.size());
    std::iota(every.begin(), every.end(), 0);
    std::sort(order.begin(), order.end());
    CHECK(order == every);
}

TEST_CASE("A neighbour at the very edge of the range is found, at any bearing") {
    veer::Random random{1};
    veer::Neighbors<V3> neighbors{9};
    for (int trial = 0; trial < 5000; ++trial) {
        const V3 at = random.between(V3(-50), V3(50));
        const V3 way = trial % 2 == 0 ? random.direction<V3>() : V3(trial % 4 == 1 ? 1 : -1, 0, 0);
        neighbors.rebuild(std::array{veer::Vehicle<V3>{.position = at + way * 8.9999F}});
        REQUIRE(found(neighbors, at).size() == 1);
    }
}

TEST_CASE("It is a snapshot, and a vehicle is not its own neighbour even after moving") {
    std::vector<Vehicle> group{{.velocity = V(1, 2), .radius = 0.25}, {.position = V(1, 0)}};
    veer::Neighbors<V> neighbors{5};
    CHECK(found(neighbors, V(0)).empty());
    neighbors.rebuild(group);
    CHECK(found(neighbors, Vehicle(group[0])) == Indices{1});
    CHECK(found(neighbors, V(0)) == Indices{0, 1});
    group[0].position = V(0, 4);
    CHECK(found(neighbors, group[0]) == Indices{1});

    std::array<veer::Neighbor<V>, 3> room;
    const auto seen = neighbors.nearest(group[1], room);
    REQUIRE(seen.size() == 1);
    CHECK(seen[0].position == V(0));
    CHECK(seen[0].velocity == V(1, 2));
    CHECK(seen[0].radius == 0.25F);
    CHECK(seen[0].distance == 1);
    CHECK(neighbors.nearest(group[1], {}).empty());
}

TEST_CASE("Agents on one spot are told apart, however the game holds them") {
    struct Entity {
        int hit_points = 0;
        Vehicle body;
    };
    veer::Neighbors<V> neighbors{5};

    std::list<Vehicle> listed(3);
    neighbors.rebuild(listed);
    CHECK(found(neighbors, listed.back()) == Indices{0, 1});
    listed.back().position = V(1);
    CHECK(found(neighbors, listed.back()) == Indices{0, 1});

    const std::vector<Entity> entities(3);
    neighbors.rebuild(entities, &Entity::body);
    CHECK(found(neighbors, entities[1].body) == Indices{0, 2});

    neighbors.rebuild(std::array{&entities.front(), &entities.back()}, &Entity::body);
    CHECK(found(neighbors, entities.back().body) == Indices{0});

    struct Boid : Vehicle {};
    const std::vector<Boid> boids(2);
    neighbors.rebuild(boids);
    CHECK(found(neighbors, boids[1]) == Indices{0});

    const auto copy = [](const Entity& entity) { return Vehicle{.owner = &entity}; };
    neighbors.rebuild(entities, copy);
    CHECK(found(neighbors, copy(entities[2])) == Indices{0, 1});

    const std::array owned{std::make_unique<Vehicle>(), std::make_unique<Vehicle>()};
    neighbors.rebuild(owned);
    CHECK(found(neighbors, *owned[1]) == Indices{0});

    const std::vector<veer::Vehicle<V3>> walkers(3);
    const veer::GroundPlane<V3> ground;
    neighbors.rebuild(walkers, [&](const auto& walker) { return ground.flatten(walker); });
    CHECK(found(neighbors, ground.flatten(walkers[1])) == Indices{0, 2});
    CHECK(ground.flatten(veer::Vehicle<V3>{}).owner == nullptr);
}

TEST_CASE("Memory follows the number of agents, not the extent of the world") {
    const auto bytes = [](float apart) {
        std::vector<veer::Vehicle<V3>> group(5000);
        veer::Random random{1};
        for (auto& vehicle : group) {
            vehicle.position =
                random.between(V3(0), V3(50)) + V3(random.next() % 2 == 0 ? 0 : apart);
            vehicle.radius = random.between(0.1F, 1.0F);
        }
        veer::Neighbors<V3> neighbors{9};
        neighbors.rebuild(group);
        return neighbors.bytes();
    };
    CHECK(bytes(1e6F) == bytes(0));
    CHECK(bytes(0) <= std::size_t{96} * 5000);
}

TEST_CASE("A vehicle is told from its neighbours when addresses have changed hands") {
    std::vector<Vehicle> group{{.velocity = V(2, 0)}, {.position = V(0, 2)}, {.position = V(3, 3)}};
    veer::Neighbors<V> neighbors{5};
    if (GENERATE(false, true)) {
        neighbors.rebuild(std::vector{group.data(), &group[1], &group[2]});
    } else {
        neighbors.rebuild(group);
    }
    const auto seen_by = [&](const Vehicle& vehicle) {
        std::vector<std::size_t> seen;
        neighbors.for_each_near(vehicle, [&](const auto& other) { seen.push_back(other.index); });
        std::sort(seen.begin(), seen.end());
        return seen;
    };
    SECTION("swapped") {
        std::swap(group[0], group[1]);
        CHECK(seen_by(group[0]) == Indices{0, 2});
        CHECK(seen_by(group[1]) == Indices{1, 2});
    }
    SECTION("reallocated") {
        group.reserve(1000);
        CHECK(seen_by(group[2]) == Indices{0, 1});
    }
    SECTION("reused by a stranger") {
        group[0] = {.position = V(2, 1)};
        CHECK(seen_by(group[0]) == Indices{0, 1, 2});
    }
    SECTION("moved on by a long step") {
        group[0].apply({}, 1);
        CHECK(seen_by(group[0]) == Indices{1, 2});
    }
}

TEST_CASE("A crowd in double finds the same neighbours far from the origin") {
    using W = glm::dvec2;
    const auto count_pairs = [](W origin) {
        veer::Random random{1};
        std::vector<veer::Vehicle<W>> group(500);
        for (auto& vehicle : group) {
            vehicle.position = origin + glm::round(random.between(W(-200), W(200))) / 8.0;
        }
        veer::Neighbors<W> neighbors{5};
        neighbors.rebuild(group);
        int pairs = 0;
        for (const auto& vehicle : group) {
            neighbors.for_each_near(vehicle, [&](const auto&) { ++pairs; });
        }
        return pairs;
    };
    CHECK(count_pairs(GENERATE(W(1e12, -1e12), W(1.1e13, 0), W(1e14))) == count_pairs(W(100)));
}

TEST_CASE("A rebuild that is shared among jobs gives the same snapshot, in any order of jobs") {
    veer::Random random{3};
    std::vector<Vehicle> crowd(9000);
    for (Vehicle& each : crowd) {
        each.position = random.between(V(0), V(200));
        each.velocity = random.direction<V>();
    }
    // What only a later job can find.
    const int oddity = GENERATE(0, 1, 2);
    crowd[8500].radius = oddity == 1 ? 2.0F : crowd[0].radius;
    crowd[5000].layers = oddity == 2 ? 2U : 1U;
    const std::list<Vehicle> listed(crowd.begin(), crowd.end());

    std::size_t jobs = 0;
    const auto backwards = [&](std::size_t count, const auto& job) {
        for (; count > 0; --count, ++jobs) {
            job(count - 1);
        }
    };
    veer::Neighbors<V> serial{3};
    veer::Neighbors<V> shared{3};
    serial.rebuild(crowd);
    if (oddity == 1) {
        shared.rebuild(listed, [](const Vehicle& each) { return each; }, backwards);
    } else {
        shared.rebuild(crowd, backwards);
    }
    CHECK(jobs > 3);
    const auto seen_by = [&](const veer::Neighbors<V>& neighbors) {
        std::vector<float> seen;
        for (const auto i : neighbors.order()) {
            neighbors.for_each_near(crowd[i],
                                    [&](const veer::Neighbor<V>& other) {
                                        seen.insert(seen.end(), {static_cast<float>(other.index),
                                                                 other.radius, other.velocity.x});
                                    },
                                    {.layers = 1});
        }
        return seen;
    };
    CHECK((seen_by(shared) == seen_by(serial)));
}
