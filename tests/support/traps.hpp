#pragma once

#include <cfenv>

/// Turns floating-point traps on or off for a scope. Only GCC, by default, keeps from hoisting a
/// division out of the test that guards it, so with other compilers this does nothing.
class Traps {
public:
#if defined(__GLIBC__) && defined(__x86_64__) && !defined(__clang__) && !defined(__FAST_MATH__)
    explicit Traps(bool on) : before_(fegetexcept()) {
        set(on ? FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW : 0);
    }
    Traps(const Traps&) = delete;
    Traps& operator=(const Traps&) = delete;
    ~Traps() { set(before_); }

private:
    static void set(int traps) {
        std::feclearexcept(FE_ALL_EXCEPT);
        fedisableexcept(FE_ALL_EXCEPT);
        feenableexcept(traps);
    }

    int before_;
#else
    explicit Traps(bool /*on*/) {}
#endif
};
