#pragma once

#include <veer/world/detail/route_address.hpp>

#include <atomic>
#include <vector>

namespace veer::detail {

/// Where in memory each agent last read its route, so that the agent before it can ask for that.
/// In a large crowd it has left the cache since. Agents on any threads may use it at once.
class RouteDirectory {
public:
    void resize(std::size_t agents) { entries_.resize(agents); }
    [[nodiscard]] std::size_t bytes() const { return entries_.capacity() * sizeof(Entry); }

    VEER_DETAIL_INLINE void note(std::size_t agent, const RouteAddress& address) const {
        // It seldom changes, and a write would take the line from other cores.
        if (agent < entries_.size() && entries_[agent].segment.load(relaxed) != address.segment) {
            entries_[agent].path.store(address.path, relaxed);
            entries_[agent].segment.store(address.segment, relaxed);
        }
    }

    /// Asks for the route of `next`, and for the entry of one who comes `later`.
    VEER_DETAIL_INLINE void prefetch_routes(std::size_t next, std::size_t later) const {
        if (next < entries_.size() && later < entries_.size()) {
            prefetch(&entries_[later]);
            RouteAddress{entries_[next].path.load(relaxed), entries_[next].segment.load(relaxed)}
                .prefetch_all();
        }
    }

private:
    static constexpr std::memory_order relaxed = std::memory_order_relaxed;

    /// A copy is blank, which costs only time.
    struct Entry {
        std::atomic<std::uintptr_t> path = 0;
        std::atomic<std::uintptr_t> segment = 0;

        Entry() = default;
        Entry(const Entry& /*other*/) {}
        // NOLINTNEXTLINE(*-self-assignment,cert-oop54-cpp): it changes nothing
        Entry& operator=(const Entry& /*other*/) { return *this; }
        ~Entry() = default;
    };

    mutable std::vector<Entry> entries_;
};

} // namespace veer::detail
