#pragma once

#include <veer/combine/any_behavior.hpp>
#include <veer/combine/weighted.hpp>

#include <cstddef>
#include <vector>

namespace veer {

/// A Blend assembled at run time, as from a data file.
///
///     veer::DynamicBlend<V> blend;
///     auto chase = blend.add(0.8f, veer::Seek{player});
///     blend.members[chase].weight = 0.3f;
template <Vector V>
struct DynamicBlend {
    std::vector<Weighted<AnyBehavior<V>, Scalar<V>>> members{};

    /// Returns the new member's index.
    std::size_t add(Scalar<V> amount, AnyBehavior<V> behavior) {
        members.push_back({amount, std::move(behavior)});
        return members.size() - 1;
    }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) {
        Steering<V> total;
        for (auto& member : members) {
            total += detail::consult_finite(member, vehicle, dt);
        }
        return total;
    }
};

} // namespace veer
