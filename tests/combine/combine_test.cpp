#include "support/check.hpp"

using veer::weight;

namespace {

/// Asks for a fixed velocity, and counts how often it is asked.
struct Go {
    V velocity;
    int calls = 0;

    veer::Steering<V> operator()(const Vehicle& vehicle, float /*dt*/) {
        ++calls;
        return veer::steer_to_velocity(vehicle, velocity);
    }
};

} // namespace

static_assert(veer::Behavior<Go, V> && !veer::Behavior<Go, V3> && !veer::Behavior<int, V>);
static_assert(!veer::Behavior<veer::Seek<V>, V3>);
static_assert(std::copyable<veer::Blend<veer::Weighted<Go>, veer::Wander<V>>>);

TEST_CASE("Blend is the weighted sum, and its members can be changed") {
    veer::Blend blend{weight(0.8F, veer::Seek{V(9, 0)}), weight(0.2F, veer::Flee{V(0, 9)})};
    const Vehicle vehicle{.velocity = V(1, 1)};
    CHECK(blend(vehicle, tick).linear == Near(V(0.6, -1.4)));
    CHECK(blend(vehicle, tick).weight == Approx(1));
    blend.get<0>().behavior.target = V(-9, 0);
    blend.get<1>().weight = 0.8F;
    CHECK(desired(blend, vehicle) == Near(V(-1, -1)));
}

TEST_CASE("A member with no opinion, or no weight, leaves a Blend alone") {
    veer::Blend blend{veer::Seek{V(9, 0)}, weight(5, veer::Flee{V(0, 9), 1.0F}),
                      weight(0, Go{V(7)})};
    CHECK(blend(Vehicle{}, tick).linear == Near(V(2, 0)));
    CHECK(blend(Vehicle{}, tick).weight == 1);
    CHECK(blend.get<2>().behavior.calls == 0);
}

TEST_CASE("Large weights are as steady as small ones") {
    const float scale = GENERATE(1.0F, 10.0F, 1000.0F);
    const veer::Arrive home{V(3, 0)};
    const veer::Blend blend{weight(0.8F * scale, home), weight(0.1F * scale, home),
                            weight(0.1F * scale, home)};
    const auto run = simulate(Vehicle{}, blend, 5, 0.05);
    CHECK(peak(run, [](const Vehicle& state) { return state.position.x; }) < 3.01F);
    CHECK(home.arrived(run.back()));
}

TEST_CASE("Combiners nest, and take lambdas") {
    const auto north = [](const Vehicle& vehicle, float) {
        return veer::steer_to_velocity(vehicle, V(0, 2));
    };
    const veer::Blend outer{weight(3, veer::Priority{veer::Blend{north}, veer::Seek{V(9)}}),
                            veer::Seek{V(9, 0)}};
    CHECK(desired(outer, Vehicle{}) == Near(V(0.5, 1.5)));
}

TEST_CASE("Priority follows the first opinion and asks no further") {
    veer::Priority order{veer::Face{V(0, 1)}, veer::Flee{V(3, 0), 2.0F}, Go{V(0, 1)}};
    CHECK(order(Vehicle{}, tick).linear == V(0, 1));
    const auto fleeing = order(Vehicle{.position = V(2, 0)}, tick);
    CHECK(fleeing.linear == Near(V(-2, 0)));
    CHECK(fleeing.turn > 0);
    CHECK(order.get<2>().calls == 1);
    // Standing still is an opinion.
    CHECK(desired(veer::Priority{Go{V(0)}, Go{V(1)}}, Vehicle{}) == V(0));
}

TEST_CASE("Budget spends the force in order") {
    // A force of 8 over a response of 0.1 s buys 0.8 of velocity.
    veer::Budget budget{Go{V(0.3, 0)}, Go{V(0, 2)}, Go{V(-1, 0)}};
    const auto steering = budget(Vehicle{}, tick);
    CHECK(steering.linear == Near(V(0.3, 0.5)));
    CHECK(steering.weight == Approx(1.25));
    CHECK(budget.get<2>().calls == 0);
    CHECK(budget(Vehicle{.max_force = 100}, tick).linear == Near(V(-0.7, 2)));
}

TEST_CASE("AnyBehavior holds a value of any type") {
    veer::AnyBehavior<V> state;
    CHECK_FALSE(state);
    CHECK(state(Vehicle{}, tick).weight == 0);

    state = Go{V(1, 0)};
    veer::AnyBehavior<V> copy = state;
    CHECK(state(Vehicle{}, tick).linear == V(1, 0));
    CHECK(state.get_if<Go>()->calls == 1);
    CHECK(copy.get_if<Go>()->calls == 0);
    CHECK(state.get_if<veer::Seek<V>>() == nullptr);

    copy = veer::Seek{V(0, 5)};
    state = copy;
    CHECK(desired(state, Vehicle{}) == Near(V(0, 2)));
}

TEST_CASE("DynamicBlend moves exactly as Blend does") {
    veer::DynamicBlend<V> dynamic;
    CHECK(dynamic(Vehicle{}, tick).weight == 0);
    dynamic.add(0.8F, veer::Seek{V(9, 0)});
    dynamic.members[dynamic.add(1, veer::Wander<V>{.seed = 2})].weight = 0.2F;
    veer::Blend fixed{weight(0.8F, veer::Seek{V(9, 0)}), weight(0.2F, veer::Wander<V>{.seed = 2})};
    CHECK(simulate(Vehicle{}, dynamic, 2).back().position ==
          Near(simulate(Vehicle{}, fixed, 2).back().position, 1e-5));
}

TEST_CASE("A Priority turns as the first member that has a turn says, and as no other") {
    const veer::Face left{V(0, 9)};
    const auto steering =
        veer::Priority{left, veer::Face{V(0, -9)}, veer::Seek{V(9, 0)}}(Vehicle{}, tick);
    CHECK(steering.turn == left(Vehicle{}, tick).turn);
    CHECK(steering.turn_weight == 1);
}
