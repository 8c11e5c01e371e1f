#pragma once

#include <atomic>
#include <condition_variable>
#include <ctime>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace hcx {

inline double thread_cpu_seconds() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + (1e-9 * static_cast<double>(time.tv_nsec));
}

// Threads that stay between jobs, as a job may be shorter than a thread's start.
class Crew {
public:
    using Job = std::function<void(int)>;

    Crew() = default;
    Crew(const Crew&) = delete;
    Crew(Crew&&) = delete;
    Crew& operator=(const Crew&) = delete;
    Crew& operator=(Crew&&) = delete;
    ~Crew();

    // Calls job(0), and meanwhile lets threads call job(1) to job(helpers). One that comes too late
    // is not waited for, so job(0) must be able to do it all. Rethrows a job's exception.
    void run(int helpers, const Job& job, const std::function<void()>& while_waiting);

    [[nodiscard]] double cpu_seconds() const { return cpu_seconds_; }

private:
    void serve();
    void attempt(const Job& job, int worker);

    std::vector<std::thread> threads_;
    // Guards every change below. What is atomic may be read without it.
    std::mutex mutex_;
    std::condition_variable posted_;
    std::condition_variable finished_;
    const Job* job_ = nullptr;
    std::exception_ptr error_;
    std::atomic<int> vacancies_{0};
    std::atomic<int> busy_{0};
    std::atomic<bool> dismissed_{false};
    std::atomic<double> cpu_seconds_{0};
};

}  // namespace hcx
