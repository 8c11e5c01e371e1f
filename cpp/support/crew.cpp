#include "support/crew.hpp"

#include <chrono>
#include <utility>

namespace hcx {
namespace {

// Waking a thread that sleeps may take this long, so it first waits awake.
constexpr std::chrono::microseconds kWakefulWait{300};
constexpr std::chrono::milliseconds kLongestNap{10};

template <class Condition>
void wait_awake(const Condition& holds) {
    const auto deadline = std::chrono::steady_clock::now() + kWakefulWait;
    while (!holds() && std::chrono::steady_clock::now() < deadline) {
        std::this_thread::yield();
    }
}

}  // namespace

Crew::~Crew() {
    std::unique_lock lock(mutex_);
    dismissed_ = true;
    lock.unlock();
    posted_.notify_all();
    for (std::thread& thread : threads_) {
        thread.join();
    }
}

void Crew::run(int helpers, const Job& job, const std::function<void()>& while_waiting) {
    while (static_cast<int>(threads_.size()) < helpers) {
        threads_.emplace_back([this] { serve(); });
    }
    std::unique_lock lock(mutex_);
    job_ = &job;
    vacancies_ = helpers;
    lock.unlock();
    posted_.notify_all();
    attempt(job, 0);

    const auto finished = [this] { return busy_ == 0; };
    wait_awake(finished);
    lock.lock();
    vacancies_ = 0;
    while (!finished_.wait_for(lock, kLongestNap, finished)) {
        lock.unlock();
        attempt([&](int /*worker*/) { while_waiting(); }, 0);
        lock.lock();
    }
    if (error_) {
        std::rethrow_exception(std::exchange(error_, nullptr));
    }
}

void Crew::serve() {
    const auto called = [this] { return vacancies_ > 0 || dismissed_; };
    for (double counted = 0;;) {
        wait_awake(called);
        std::unique_lock lock(mutex_);
        posted_.wait(lock, called);
        if (dismissed_) {
            return;
        }
        const int worker = vacancies_--;
        ++busy_;
        lock.unlock();
        attempt(*job_, worker);
        const double spent = thread_cpu_seconds();
        lock.lock();
        cpu_seconds_ = cpu_seconds_ + (spent - std::exchange(counted, spent));
        if (--busy_ == 0) {
            finished_.notify_one();
        }
    }
}

void Crew::attempt(const Job& job, int worker) {
    try {
        job(worker);
    } catch (...) {
        const std::scoped_lock lock(mutex_);
        error_ = error_ ? error_ : std::current_exception();
    }
}

}  // namespace hcx
