#pragma once

#include <atomic>
#include <functional>
#include <thread>

namespace bench {

/// Shares jobs between the caller and one worker, which spins meanwhile as a job system's do.
class TwoThreads {
public:
    TwoThreads() = default;
    TwoThreads(const TwoThreads&) = delete;
    TwoThreads& operator=(const TwoThreads&) = delete;

    ~TwoThreads() {
        closing_ = true;
        worker_.join();
    }

    /// Calls `job(k)` for each k below `count`, and returns when all are done.
    void run(std::size_t count, const std::function<void(std::size_t)>& job) {
        count_ = count;
        job_ = &job;
        next_ = 0;
        busy_ = true;
        take_jobs();
        while (busy_) {
        }
    }

private:
    void take_jobs() {
        for (std::size_t index = next_++; index < count_; index = next_++) {
            (*job_)(index);
        }
    }

    void serve() {
        while (!closing_) {
            if (busy_) {
                take_jobs();
                busy_ = false;
            }
        }
    }

    const std::function<void(std::size_t)>* job_ = nullptr;
    std::size_t count_ = 0;
    std::atomic<std::size_t> next_ = 0;
    std::atomic<bool> busy_ = false;
    std::atomic<bool> closing_ = false;
    std::thread worker_{[this] { serve(); }};
};

} // namespace bench
