#pragma once

#include <concepts>
#include <utility>

namespace veer::detail {

/// A count or an index that goes back to `Empty` when it is moved from, as the vector beside it
/// does.
template <std::integral T, T Empty = 0>
class ResetOnMove {
public:
    ResetOnMove() = default;
    ResetOnMove(T value) : value_(value) {}
    ResetOnMove(const ResetOnMove&) = default;
    ResetOnMove(ResetOnMove&& other) noexcept : value_(std::exchange(other.value_, Empty)) {}
    ResetOnMove& operator=(const ResetOnMove&) = default;
    ResetOnMove& operator=(ResetOnMove&& other) noexcept {
        value_ = std::exchange(other.value_, Empty);
        return *this;
    }
    ~ResetOnMove() = default;

    operator T() const { return value_; }

private:
    T value_ = Empty;
};

} // namespace veer::detail
