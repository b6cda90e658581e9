#pragma once

#include <veer/detail/function_ref.hpp>
#include <veer/detail/scalar.hpp>

#include <cstddef>
#include <vector> // for std::begin; <iterator> brings the streams with it

// How a loop over agents is shared out among a game's jobs.
namespace veer::detail {

/// Given a count and a job, it calls `job(k)` once for each k below the count, on any threads, and
/// returns when all have.
template <class R>
concept JobRunner = std::invocable<R&, std::size_t, const FunctionRef<void, std::size_t>&>;

/// For a game that gives no JobRunner.
struct NoJobs {};

template <class R>
concept Jobs = std::same_as<R, NoJobs> || JobRunner<R>;

/// Calls `work(first, end)` on shares that together cover the numbers below `count`.
template <Jobs R>
VEER_DETAIL_INLINE void share_out(R& run_jobs, std::size_t count,
                                  std::invocable<std::size_t, std::size_t> auto work) {
    if constexpr (JobRunner<R>) {
        // Agents. A smaller share would take about as long to hand out as to do.
        constexpr std::size_t share = 4096;
        if (count > share) {
            const auto job = [&](std::size_t index) {
                work(index * share, lesser(count, (index + 1) * share));
            };
            const FunctionRef<void, std::size_t> erased = job;
            run_jobs((count + share - 1) / share, erased);
            return;
        }
    }
    work(std::size_t{0}, count);
}

/// The iterator to element `index` of any container.
template <class Container>
    requires std::is_object_v<Container>
[[nodiscard]] std::movable auto iterator_at(const Container& all, std::size_t index) {
    auto iterator = std::begin(all);
    if constexpr (requires { iterator += std::ptrdiff_t{}; }) {
        iterator += static_cast<std::ptrdiff_t>(index);
    } else {
        for (; index > 0; --index) {
            ++iterator;
        }
    }
    return iterator;
}

} // namespace veer::detail
