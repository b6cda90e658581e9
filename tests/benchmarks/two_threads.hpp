#pragma once

#include <atomic>
#include <functional>
#include <thread>

namespace bench {

/// Shares jobs between the caller and one worker, which spins meanwhile as a job system's do. As in
/// work stealing, they take jobs from opposite ends, so that each has a run of them.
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
        taken_ = 0;
        busy_ = true;
        take_jobs(false);
        while (busy_) {
        }
    }

private:
    void take_jobs(bool from_end) {
        for (std::size_t own = 0; taken_++ < count_; ++own) {
            (*job_)(from_end ? count_ - 1 - own : own);
        }
    }

    void serve() {
        while (!closing_) {
            if (busy_) {
                take_jobs(true);
                busy_ = false;
            }
        }
    }

    const std::function<void(std::size_t)>* job_ = nullptr;
    std::size_t count_ = 0;
    std::atomic<std::size_t> taken_ = 0;
    std::atomic<bool> busy_ = false;
    std::atomic<bool> closing_ = false;
    std::thread worker_{[this] { serve(); }};
};

} // namespace bench
