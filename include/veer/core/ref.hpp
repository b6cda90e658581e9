#pragma once

#include <concepts>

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

} // namespace veer
