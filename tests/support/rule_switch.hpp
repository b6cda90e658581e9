#pragma once

#include <cstdint>
#include <cstdlib>

// `.ci/rules` puts this before every test. The environment variable VEER_RULES_OFF then switches
// crowd rules off: it has a bit for each, in the order of veer::detail::Rule.

inline const std::uint64_t rules_off = []() noexcept {
    const char* bits = std::getenv("VEER_RULES_OFF");
    return bits != nullptr ? std::strtoull(bits, nullptr, 10) : 0;
}();

#define VEER_DETAIL_RULE_OFF(number) (((rules_off >> (number)) & 1U) != 0)
