#include "support/check.hpp"
#include "support/stage.hpp"

#include <cstdlib>
#include <new>

namespace {

thread_local std::size_t allocations = 0;

} // namespace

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
    const std::size_t at_start = allocations;
    Play<TestType> play;
    play.run(1200, tick);
    const std::size_t warmed_up = allocations;
    play.run(600, tick);
    const std::size_t at_end = allocations;
    CHECK(warmed_up > at_start);
    CHECK(at_end == warmed_up);
}
