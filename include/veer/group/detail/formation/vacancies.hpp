#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace veer::detail {

[[nodiscard]] inline std::uint32_t role_of(std::span<const std::uint32_t> roles, std::size_t slot) {
    return slot < roles.size() ? roles[slot] : 0;
}

/// A formation's free slots, listed once for a whole run of joins.
struct Vacancies {
    static constexpr std::size_t none = ~std::size_t{0};

    /// Each one's role and index, in falling order, so that the next to go is near the back.
    std::vector<std::pair<std::uint32_t, std::size_t>> free{};
    /// The formation as the last join left it. If it is otherwise, the list is stale.
    std::size_t members = 0;
    std::size_t slot_count = 0;
    std::size_t last_id = none;
    std::size_t last_slot = none;

    void forget() { members = 0; }

    template <std::copyable Member>
    void list(const std::vector<Member>& holders, std::size_t count,
              std::span<const std::uint32_t> roles) {
        members = holders.size();
        slot_count = count;
        free.resize(count);
        for (std::size_t slot = 0; slot < count; ++slot) {
            free[count - 1 - slot] = {role_of(roles, slot), slot};
        }
        for (const Member& holder : holders) {
            if (holder.slot < count) {
                free[count - 1 - holder.slot].second = none;
            }
        }
        std::erase_if(free, [](const auto& each) { return each.second == none; });
        std::sort(free.rbegin(), free.rend());
    }

    /// The slot for a new member; `none` if there is none.
    [[nodiscard]] std::size_t take(std::size_t id, std::uint32_t role) {
        ++members;
        last_id = id;
        last_slot = none;
        for (const std::uint32_t wanted : {role, std::uint32_t{0}}) {
            const auto found =
                std::lower_bound(free.rbegin(), free.rend(), std::pair(wanted, std::size_t{0}));
            if (found != free.rend() && found->first == wanted) {
                last_slot = found->second;
                free.erase(std::next(found).base());
                break;
            }
        }
        return last_slot;
    }
};

} // namespace veer::detail
