#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

#include "support/team.hpp"

namespace hcx {

inline constexpr std::int64_t kEndlessWork = std::numeric_limits<std::int64_t>::max();

// Counts one thread's evaluations, and tells it when to stop.
class Meter {
public:
    explicit Meter(const Team& team, std::int64_t limit = kEndlessWork)
        : team_(team), limit_(limit) {}

    void limit_to(std::int64_t limit) { limit_ = std::min(limit_, limit); }
    // Counts from 0 for another task, which may be too short to be worth a look at the clock.
    void restart(std::int64_t limit) {
        questions_ += std::exchange(evaluations_, 0);
        limit_ = limit;
    }
    void count(std::int64_t evaluations = 1) { evaluations_ += evaluations; }
    [[nodiscard]] std::int64_t evaluations() const { return evaluations_; }

    [[nodiscard]] bool stopped() const { return team_.must_stop(); }

    // Cheap enough to ask before every move: it asks the team only now and then.
    bool spent() {
        questions_ += kEvaluationsPerQuestion;
        if (evaluations_ + questions_ >= next_poll_) {
            next_poll_ = evaluations_ + questions_ + kEvaluationsPerPoll;
            stopped_ = team_.must_stop();
        }
        return stopped_ || evaluations_ >= limit_;
    }

private:
    // About 40 microseconds between two looks at the clock, also where no move is evaluated.
    static constexpr std::int64_t kEvaluationsPerPoll = 2048;
    static constexpr std::int64_t kEvaluationsPerQuestion = 16;

    const Team& team_;
    std::int64_t limit_;
    std::int64_t evaluations_ = 0;
    std::int64_t questions_ = 0;
    std::int64_t next_poll_ = 0;
    bool stopped_ = false;
};

}  // namespace hcx
