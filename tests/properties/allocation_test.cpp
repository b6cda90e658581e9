#include "support/check.hpp"
#include "support/sample_world.hpp"

#include <cstdlib>
#include <new>

namespace {

thread_local std::size_t allocations = 0;

} // namespace

// Once one of a pair is inlined, GCC takes them for a mismatch.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmismatched-new-delete"
#endif

// NOLINTBEGIN(*-no-malloc): these are the allocator
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    ++allocations;
    return std::malloc(size + 1);
}

void* operator new(std::size_t size) {
    void* memory = operator new(size, std::nothrow);
    return memory != nullptr ? memory : throw std::bad_alloc();
}

void operator delete(void* memory) noexcept {
    std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}
// NOLINTEND(*-no-malloc)

TEMPLATE_TEST_CASE("A steady frame does not allocate", "", V, V3) {
    const bool wraps = veer::Vector2<TestType> && GENERATE(false, true);
    const std::size_t at_start = allocations;
    SampleRun<TestType> run{wraps};
    run.advance(1200, tick);
    const std::size_t warmed_up = allocations;
    run.advance(600, tick);
    const std::size_t at_end = allocations;
    CHECK(warmed_up > at_start);
    CHECK(at_end == warmed_up);
}

TEST_CASE("The first frame in which an agent has a goal does not allocate") {
    const auto level = walls({V(3, -2), V(3, 2)});
    const veer::Path<V> route{V(0), V(3, 3), V(8, 0)};
    std::vector<Vehicle> group{{}, {.position = V(1.5, 0)}, {.position = V(-1, 1)}};
    veer::Neighbors<V> neighbors{5};
    veer::AnyBehavior<V> order = veer::FollowPath{route};
    if (const int kind = GENERATE(0, 1, 2); kind > 0) {
        order = veer::Arrive{V(1.5, 0), kind == 1 ? 0.0F : 1.2F};
    }
    veer::Navigate<V, veer::AnyBehavior<V>> walk{neighbors, level, {}};
    const auto step = [&] {
        neighbors.rebuild(group);
        group[0].apply(walk(group[0], tick), tick);
    };
    step();
    step();
    walk.inner() = std::move(order);
    const std::size_t before = allocations;
    for (int frame = 0; frame < 300; ++frame) {
        step();
    }
    const std::size_t after = allocations;
    CHECK(after == before);
    CHECK(group[0].position != V(0));
}
