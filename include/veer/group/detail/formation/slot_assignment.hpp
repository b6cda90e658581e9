#pragma once

#include <veer/behaviors/detail/station.hpp>
#include <veer/group/detail/formation/matching.hpp>
#include <veer/group/detail/formation/vacancies.hpp>

namespace veer::detail {

/// Chooses which member of a Formation takes which slot. The fields are the Formation's.
template <Vector V, std::copyable Member>
struct SlotAssignment {
    using T = Scalar<V>;
    static constexpr std::size_t no_slot = ~std::size_t{0};

    std::vector<Member>& members;
    const std::vector<V>& offsets;
    const std::vector<std::uint32_t>& roles;
    const Vehicle<V>& anchor;
    bool close_ranks;

    [[nodiscard]] bool fits(const Member& member, std::size_t slot) const {
        const std::uint32_t role = role_of(roles, slot);
        return role == 0 || role == member.role;
    }

    /// Gives the slots of one role to those who fit them and have none. `places` is by member.
    void assign_role(std::uint32_t role, const std::vector<V>& places) const {
        std::vector<Member*> takers;
        std::vector<V> points;
        for (std::size_t index = 0; index < members.size(); ++index) {
            if (members[index].slot == no_slot && (role == 0 || members[index].role == role)) {
                takers.push_back(&members[index]);
                points.push_back(places[index]);
            }
        }
        std::vector<std::size_t> open_slots;
        std::vector<V> stations;
        for (std::size_t slot = 0; slot < offsets.size() && open_slots.size() < takers.size();
             ++slot) {
            if (role_of(roles, slot) == role) {
                open_slots.push_back(slot);
                stations.push_back(detail::point_beside(anchor, offsets[slot]) - anchor.position);
            }
        }
        const std::vector<std::size_t> holders = Matching<V>(stations, points).solve();
        for (std::size_t index = 0; index < holders.size(); ++index) {
            takers[holders[index]]->slot = open_slots[index];
        }
    }

    /// The nearest holder of a later slot next to `gap`, the hindmost if they tie; else one
    /// waiting. Either must fit its role.
    [[nodiscard]] Member* replacement_for(std::size_t gap) const {
        T spacing = unlimited;
        for (std::size_t slot = 0; slot < offsets.size(); ++slot) {
            spacing = slot == gap ? spacing
                                  : lesser(spacing, detail::distance(offsets[slot], offsets[gap]));
        }
        Member* nearest = nullptr;
        Member* waiting = nullptr;
        constexpr T adjacent = T(1.45); // In spacings: just over a diagonal.
        T least = spacing * adjacent;
        for (Member& member : members) {
            if (!fits(member, gap)) {
                continue;
            }
            if (member.slot >= offsets.size()) {
                waiting = waiting != nullptr ? waiting : &member;
            } else if (close_ranks && member.slot > gap) {
                const T distance = detail::distance(offsets[member.slot], offsets[gap]);
                // Distances within the spacing over this tie.
                constexpr T tie_divisor = 100;
                const bool tied =
                    nearest != nullptr && std::abs(distance - least) <= spacing / tie_divisor;
                if (tied ? member.slot > nearest->slot : distance < least) {
                    nearest = &member;
                    least = distance;
                }
            }
        }
        return nearest != nullptr ? nearest : waiting;
    }
};

} // namespace veer::detail
