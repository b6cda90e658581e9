#if __has_include(<catch2/catch_session.hpp>)
#include <catch2/catch_session.hpp>
#else
#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>
#endif

#include "traps.hpp"

int main(int argc, char** argv) {
    // Tests that feed in NaN or infinity turn them off.
    const Traps traps(true);
    return Catch::Session().run(argc, argv);
}
