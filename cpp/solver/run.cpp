#include "solver/run.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/names.hpp"

namespace hcx {
namespace {

constexpr double kReportSeconds = 0.1;
// Enough to search a small problem, and too little to be missed by a caller who waits.
constexpr double kMostOwedSeconds = 1e-3;
// Handing work to a thread takes longer than a task's pass over fewer nodes than this.
constexpr Node kNodesPerThread = 2000;

// A tick may wait for the caller's other threads, but a large run needs most of its time to answer
// for handing over its tour.
double tick_seconds(const Problem& problem) { return problem.size() > 200'000 ? 0.005 : 0.05; }

}  // namespace

Run::Run(const Problem& problem, const Request& request)
    : request_(request),
      budget_(request.limits, problem.size(), request.elapsed),
      problem_(problem),
      reduction_(problem, request.ends, Numbering::along_curve),
      team_(request.threads, [this] { return must_stop(); }),
      meter_(team_, budget_.evaluations()),
      random_(request.seed),
      next_tick_(request.elapsed + tick_seconds(problem)) {
    require(request.threads > 0, "there must be at least one thread");
    if (request.initial_tour) {
        initial_tour_ = reduction_.to_nodes(*request.initial_tour);
        offer(*initial_tour_);
        stop(target_reached() ? StopReason::target : StopReason::running);
    }
}

CandidateLists Run::prepare(CandidateConfig config) {
    team_.check();
    reduction_.graph().speed_up(team_);
    return {reduction_, find_neighbours(reduction_.problem(), config, team_), team_};
}

Order Run::start_tour(Start start, SearchSpace space) {
    if (initial_tour_) {
        return *initial_tour_;
    }
    if (start == Start::random) {
        return random_tour(graph(), random_);
    }
    return greedy_tour(graph(), candidate_edges(space, team_), places(), team_);
}

void Run::share_out(std::int32_t tasks, const std::function<void(std::int32_t, Worker&)>& task) {
    const std::uint64_t seed = random_.word();
    const std::int64_t left =
        std::max<std::int64_t>(budget_.evaluations() - meter_.evaluations(), 0);
    const std::int64_t share = (left / tasks) + (left % tasks > 0 ? 1 : 0);
    const std::int64_t worthwhile = 1 + (std::int64_t{tasks} * graph().size() / kNodesPerThread);
    const auto threads =
        static_cast<int>(std::min<std::int64_t>({team_.threads(), tasks, worthwhile}));
    std::atomic<std::int32_t> next{0};
    std::atomic<std::int64_t> evaluations{0};
    // One long job for each thread, so that a meter spaces its looks at the clock across tasks.
    team_.run(threads, [&](int number, int /*thread*/) {
        Team solo = team_.solo();
        Worker worker{number, solo, Meter(solo), Random(seed)};
        for (std::int32_t index = next++; index < tasks; index = next++) {
            worker.meter.restart(share);
            worker.random = Random(seed + index);
            task(index, worker);
            evaluations += worker.meter.evaluations();
        }
    });
    meter_.count(evaluations);
}

bool Run::go_on() {
    go_on_within_iteration();
    stop(budget_.after_iterations(iterations_));
    return stop_reason_ == StopReason::running;
}

bool Run::go_on_within_iteration() {
    if (best_.length < traced_length_) {
        const double length = reduction_.original_length(best_.length);
        if (length != kInfinity) {
            traced_length_ = best_.length;
            trace_.add({budget_.seconds(), meter_.evaluations(), iterations_, length});
            if (target_reached()) {
                stop(StopReason::target);
            }
            must_stop();
        }
    }
    stop(budget_.after_evaluations(meter_.evaluations()));
    return !meter_.spent() && stop_reason_ == StopReason::running;
}

bool Run::target_reached() const {
    if (!request_.limits.target) {
        return false;
    }
    // The graph's length tells when it is worth summing the true one.
    const double target = *request_.limits.target;
    const double slack = 1e-9 * (std::abs(target) + best_.length);
    return reduction_.original_length(best_.length) <= target + slack &&
           outcome().length.value() <= target;
}

void Run::stop(StopReason reason) {
    if (reason != StopReason::running) {
        StopReason expected = StopReason::running;
        stop_reason_.compare_exchange_strong(expected, reason);
    }
}

bool Run::must_stop() {
    if (budget_.out_of_time() && !starved()) {
        stop(StopReason::time_limit);
    }
    if (stop_reason_ == StopReason::running && std::this_thread::get_id() == caller_) {
        report();
    }
    return stop_reason_ != StopReason::running;
}

// A busy machine may hold a thread up for the whole of a short limit.
bool Run::starved() const {
    const double owed = std::min(budget_.time_limit() / 2, kMostOwedSeconds);
    return std::this_thread::get_id() == caller_ && thread_cpu_seconds() - cpu_started_ < owed;
}

void Run::report() {
    const Monitor& monitor = request_.monitor;
    const double now = budget_.seconds();
    if (monitor.on_tick && now >= next_tick_) {
        stop(monitor.on_tick());
        next_tick_ = now + tick_seconds(problem_);
    }
    if (monitor.on_progress && now >= next_progress_ && stop_reason_ == StopReason::running) {
        const double spent = std::max(progress(), std::min(now / budget_.time_limit(), 1.0));
        stop(monitor.on_progress(spent, reduction_.original_length(best_.length)));
        next_progress_ = budget_.seconds() + kReportSeconds;
    }
    if (monitor.on_improved && now >= next_improvement_ && traced_length_ < reported_length_ &&
        stop_reason_ == StopReason::running) {
        reported_length_ = best_.length;
        stop(monitor.on_improved(outcome()));
        next_improvement_ = budget_.seconds() + kReportSeconds;
    }
}

Outcome Run::outcome() const {
    auto [tour, length] = reduction_.to_measured_cities(best_.order());
    // Costs that are symmetric only up to rounding may favour the way the user's tour ran.
    if (request_.initial_tour && !problem_.mirrored()) {
        const Problem::Length given = problem_.length(*request_.initial_tour, reduction_.closed());
        if (given.value() < length.value()) {
            tour = reduction_.to_cities(reduction_.to_nodes(*request_.initial_tour));
            length = given;
        }
    }
    const TraceRow last{budget_.seconds(), meter_.evaluations(), iterations_, length.value()};
    const double cpu_seconds = thread_cpu_seconds() - cpu_started_ + team_.helpers_cpu_seconds();
    return {std::move(tour),       length,      problem_.integral(),
            trace_.ended_by(last), cpu_seconds, stop_reason_};
}

}  // namespace hcx
