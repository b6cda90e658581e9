// Uses what a DLL, or a shared library with hidden symbols, has made.
#include "both_sides.hpp"

#include <cstdio>

namespace {

int failures = 0;

void check(bool passed, const char* what) {
    if (!passed) {
        std::printf("failed: %s\n", what);
        ++failures;
    }
}

#define CHECK(...) check(__VA_ARGS__, #__VA_ARGS__)

void check_shared_types(const Stored& stored, const Vehicle& prey) {
    using Blend = veer::Blend<veer::Weighted<veer::Seek<V>>, veer::Wander<V>>;
    const Any copy = stored.seek;
    const auto* seek = copy.get_if<veer::Seek<V>>();
    CHECK(seek != nullptr && seek->target == V(3, 4));
    const auto* chase = stored.chase.get_if<Chase>();
    CHECK(chase != nullptr && &chase->prey == &prey);
    CHECK(stored.blend.get_if<Blend>() != nullptr);
    CHECK(stored.derived.get_if<game::Derived>() != nullptr);
    CHECK(stored.watch.get_if<game::Watch<game::Player>>() != nullptr);

    CHECK(stored.seek.get_if<game::Derived>() == nullptr);
    CHECK(stored.derived.get_if<veer::Seek<V>>() == nullptr);
}

template <veer::Behavior<V> B>
bool holds(const Any& any) {
    return any.get_if<B>() != nullptr;
}

void check_namesakes(const Stored& stored, bool ours) {
    CHECK(holds<Anonymous>(stored.anonymous) == ours);
    CHECK(holds<AnonymousTemplate<V>>(stored.anonymous_template) == ours);
    CHECK(holds<decltype(make_local())>(stored.local) == ours);
    CHECK(holds<decltype(make_local_derived())>(stored.local_derived) == ours);
    CHECK(holds<veer::Priority<decltype(make_local())>>(stored.local_member) == ours);
    CHECK(holds<decltype(make_lambda())>(stored.lambda) == ours);
    CHECK(holds<Pointing<&own_number>>(stored.pointing) == ours);
}

/// A crowd gives the same bits, whichever side steps it.
void check_crowd() {
    World ours;
    World shared;
    for (int frame = 0; frame < 30; ++frame) {
        step(ours, frame);
        (frame % 2 == 0 ? step_in_library : step)(shared, frame);
    }
    for (std::size_t i = 0; i < ours.vehicles.size(); ++i) {
        CHECK(ours.vehicles[i].position == shared.vehicles[i].position);
    }
    CHECK(holds<Walker>(shared.walkers[0]));
}

} // namespace

int main() {
    const Vehicle prey;
    check_shared_types(store(prey), prey);
    check_shared_types(store_in_library(prey), prey);
    check_namesakes(store(prey), true);
    check_namesakes(store_in_library(prey), false);
    check_crowd();
    return failures == 0 ? 0 : 1;
}
