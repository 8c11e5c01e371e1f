#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <utility>

#include "support/crew.hpp"

namespace hcx {

// Unwinds work that has no partial result, once the run must stop.
class Abandoned : public std::exception {};

// The threads of one solve, and its way to hear that it must stop. The threads end with the
// team, so a fork between solves inherits none.
class Team {
public:
    Team() = default;
    // `must_stop` is called from every thread.
    Team(int threads, std::function<bool()> must_stop)
        : threads_(threads),
          must_stop_(std::move(must_stop)),
          crew_(threads > 1 ? std::make_unique<Crew>() : nullptr) {}

    [[nodiscard]] int threads() const { return threads_; }
    [[nodiscard]] double helpers_cpu_seconds() const { return crew_ ? crew_->cpu_seconds() : 0; }
    // A team for use inside one of this team's tasks.
    [[nodiscard]] Team solo() const { return {1, must_stop_}; }

    [[nodiscard]] bool must_stop() const { return must_stop_(); }
    void check() const {
        if (must_stop_()) {
            throw Abandoned();
        }
    }

    // Calls task(index, worker) for every index below `tasks`. The calling thread is worker 0.
    void run(std::int32_t tasks, const std::function<void(std::int32_t, int)>& task) {
        std::atomic<std::int32_t> next{0};
        const auto work = [&](int worker) {
            for (std::int32_t index = next++; index < tasks; index = next++) {
                task(index, worker);
            }
        };
        const int helpers = std::min(threads_, tasks) - 1;
        if (helpers <= 0) {
            work(0);
            return;
        }
        // Only the calling thread hears of Ctrl-C, so it keeps asking while it waits.
        crew_->run(helpers, work, must_stop_);
    }

    // Calls task(first, last) on consecutive blocks that cover [0, count), checking before each.
    void run_blocks(std::int32_t count, std::int32_t block,
                    const std::function<void(std::int32_t, std::int32_t)>& task) {
        run((count + block - 1) / block, [&](std::int32_t index, int /*worker*/) {
            check();
            task(index * block, std::min(count, (index + 1) * block));
        });
    }

private:
    int threads_ = 1;
    std::function<bool()> must_stop_ = [] { return false; };
    std::unique_ptr<Crew> crew_;
};

}  // namespace hcx
