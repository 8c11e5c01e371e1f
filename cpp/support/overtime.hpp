#pragma once

#include <atomic>
#include <cstdint>
#include <utility>

namespace hcx {

// Tasks that gain from every further moment need not wait idle for the slowest of them. Once none
// is left to begin, those that have done their share go on until all have.
class Overtime {
public:
    explicit Overtime(std::int32_t tasks) : waiting_(tasks), short_of_share_(tasks) {}

    // One task, from its beginning to its end.
    class Shift {
    public:
        explicit Shift(Overtime& overtime) : overtime_(overtime) { --overtime_.waiting_; }
        Shift(const Shift&) = delete;
        Shift(Shift&&) = delete;
        Shift& operator=(const Shift&) = delete;
        Shift& operator=(Shift&&) = delete;
        ~Shift() { finish_share(); }

        // Ask only once the task has done its share.
        bool goes_on() {
            finish_share();
            return overtime_.waiting_ == 0 && overtime_.short_of_share_ > 0;
        }

    private:
        void finish_share() {
            if (!std::exchange(finished_, true)) {
                --overtime_.short_of_share_;
            }
        }

        Overtime& overtime_;
        bool finished_ = false;
    };

private:
    std::atomic<std::int32_t> waiting_;
    std::atomic<std::int32_t> short_of_share_;
};

}  // namespace hcx
