#pragma once

#include <veer/context/detail/preference.hpp>

#include <array>

namespace veer::detail {

/// Which of several preferences is being followed.
template <std::floating_point T>
struct Commitment {
    static constexpr std::size_t nobody = ~std::size_t{0};

    std::size_t leader = nobody;
    /// A rival's lead in weight, as a share, summed over time.
    T rival_lead = 0;
    /// The preference that was given up because its way was barred, and the discount that keeps it
    /// so.
    std::size_t passed_over = nobody;
    T discount = 1;

    template <Vector V, std::size_t N>
    void update(const std::array<Preference<V>, N>& preferences, T hysteresis, T dt) {
        const auto standing = [&](std::size_t index) {
            return preferences[index].weight * (index == passed_over ? discount : T(1));
        };
        const auto silent = [&](std::size_t index) { return index >= N || !(standing(index) > 0); };
        if (silent(leader) || silent(passed_over)) {
            passed_over = nobody;
        }
        std::size_t rival = nobody;
        for (std::size_t index = 0; index < N; ++index) {
            if (index != leader && (rival == nobody || standing(index) > standing(rival))) {
                rival = index;
            }
        }
        if (rival == nobody) {
            return;
        }
        if (!silent(leader)) {
            rival_lead = greater(T(0), rival_lead + (standing(rival) / standing(leader) - 1) * dt);
        }
        if (silent(leader) || rival_lead > hysteresis) {
            leader = rival;
            rival_lead = 0;
        }
    }
};

} // namespace veer::detail
