#pragma once

#include <concepts>
#include <type_traits>

namespace veer {

/// How a behaviour points at the world: it does not own it, and cannot be given a temporary.
/// The world must outlive the behaviour. An empty Ref is an empty world.
template <std::destructible World>
class Ref {
public:
    Ref() = default;
    Ref(const World& world) : world_(&world) {}
    Ref(const World&& a_temporary_would_dangle) = delete;

    [[nodiscard]] explicit operator bool() const { return world_ != nullptr; }
    [[nodiscard]] const World& operator*() const { return *world_; }
    [[nodiscard]] const World* operator->() const { return world_; }

private:
    const World* world_ = nullptr;
};

namespace detail {

/// The first argument of a member function that is for Veer's own use, and may change.
struct Internal {};

/// Whether behaviours that are given one point to it, instead of copying it.
template <std::destructible T>
inline constexpr bool is_world = false;

template <std::destructible T>
using Held = std::conditional_t<is_world<T>, Ref<T>, T>;

} // namespace detail
} // namespace veer
