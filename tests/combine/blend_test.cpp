#include "go.hpp"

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
