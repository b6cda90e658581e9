#pragma once

#include <veer/core/detail/steering/messages.hpp>

#include <atomic>
#include <vector>

namespace veer::detail {

/// Carries agents' Intents from one step to the next rebuild, for a game that does not copy them
/// from each Steering to its Vehicle. Agents on any threads may post, each under its own index.
template <Vector V>
class Mailbox {
public:
    Mailbox() = default;
    Mailbox(const Mailbox& other) : letters_(other.letters_), wanted_(other.wanted()) {}
    ~Mailbox() = default;

    Mailbox& operator=(const Mailbox& other) {
        if (this != &other) {
            letters_ = other.letters_;
            wanted_.store(other.wanted(), std::memory_order_relaxed);
        }
        return *this;
    }

    /// Call it at each rebuild. It holds no memory until somebody has tried to post.
    void resize(std::size_t agents) { letters_.resize(wanted() ? agents : 0); }

    [[nodiscard]] bool in_use() const { return !letters_.empty(); }
    [[nodiscard]] std::size_t bytes() const { return letters_.capacity() * sizeof(Letter); }

    void post(std::size_t agent, const Intent<V>& intent) const {
        if (agent < letters_.size()) {
            letters_[agent] = {intent, lifetime};
        } else {
            wanted_.store(true, std::memory_order_relaxed);
        }
    }

    /// The time of the agent's last letter, or 0.
    [[nodiscard]] double time_of(std::size_t agent) const {
        return agent < letters_.size() ? letters_[agent].intent.time : 0;
    }

    /// Call it once a rebuild for an agent.
    [[nodiscard]] Intent<V> collect(std::size_t agent) {
        if (agent >= letters_.size() || letters_[agent].rebuilds_left == 0) {
            return {};
        }
        --letters_[agent].rebuilds_left;
        return letters_[agent].intent;
    }

private:
    /// Rebuilds. A game may rebuild more often than it steers.
    static constexpr int lifetime = 8;

    struct Letter {
        Intent<V> intent{};
        int rebuilds_left = 0;
    };

    [[nodiscard]] bool wanted() const { return wanted_.load(std::memory_order_relaxed); }

    mutable std::vector<Letter> letters_;
    mutable std::atomic<bool> wanted_ = false;
};

} // namespace veer::detail
