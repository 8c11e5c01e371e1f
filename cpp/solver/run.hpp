#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <thread>

#include "problem/candidates.hpp"
#include "search/start.hpp"
#include "solver/request.hpp"
#include "tour/best_tour.hpp"

namespace hcx {

// What one of several tasks that run side by side has to itself.
struct Worker {
    // Below the number of threads. Nothing that a task computes may depend on it.
    int number;
    Team& team;
    Meter meter;
    Random random;
};

// The state of one solve that every algorithm shares: the graph, the best tour, what is spent, and
// whether to stop. Only `team()`'s stop check and const members may be used from other threads.
class Run {
public:
    Run(const Problem& problem, const Request& request);
    Run(const Run&) = delete;
    Run(Run&&) = delete;
    Run& operator=(const Run&) = delete;
    Run& operator=(Run&&) = delete;
    ~Run() = default;

    [[nodiscard]] const Reduction& reduction() const { return reduction_; }
    [[nodiscard]] const Graph& graph() const { return reduction_.graph(); }
    [[nodiscard]] const Budget& budget() const { return budget_; }
    [[nodiscard]] Structure structure() const { return request_.structure; }
    [[nodiscard]] const std::optional<Order>& initial_tour() const { return initial_tour_; }
    Team& team() { return team_; }
    Random& random() { return random_; }
    // The calling thread's meter. Other threads' evaluations are added to it.
    Meter& meter() { return meter_; }
    BestTour& best() { return best_; }

    // Readies the graph for search and finds its candidates.
    CandidateLists prepare(CandidateConfig config);
    // The user's tour if there is one.
    Order start_tour(Start start, SearchSpace space);

    // The points of the cities, or null.
    [[nodiscard]] const Points* places() const { return reduction_.problem().original().points(); }

    // Calls task(index, worker) for every index below `tasks`, on the team's threads. Each gets its
    // own random numbers and an equal share of the evaluations that are left, so runs repeat.
    void share_out(std::int32_t tasks, const std::function<void(std::int32_t, Worker&)>& task);

    void offer(const Order& tour) { best_.offer(tour, graph().length(tour)); }
    void count_iterations(std::int64_t count) { iterations_ += count; }
    [[nodiscard]] std::int64_t iterations() const { return iterations_; }
    [[nodiscard]] double progress() const {
        return budget_.progress(iterations_, meter_.evaluations());
    }

    // Call after each descent or round: records a new best tour and checks every limit.
    bool go_on();
    // The same, but for the limit on iterations.
    bool go_on_within_iteration();
    // The first reason given stands.
    void stop(StopReason reason);
    [[nodiscard]] Outcome outcome() const;

private:
    bool must_stop();
    [[nodiscard]] bool starved() const;
    void report();
    [[nodiscard]] bool target_reached() const;

    const Request& request_;
    Budget budget_;
    double cpu_started_ = thread_cpu_seconds();
    std::thread::id caller_ = std::this_thread::get_id();
    const Problem& problem_;
    Reduction reduction_;
    std::optional<Order> initial_tour_;
    Team team_;
    Meter meter_;
    Random random_;
    BestTour best_;
    std::int64_t iterations_ = 0;
    std::atomic<StopReason> stop_reason_{StopReason::running};

    Trace trace_;
    // Lengths in the graph.
    double traced_length_ = kInfinity;
    double reported_length_ = kInfinity;
    // Readings of the budget's clock.
    double next_tick_;
    double next_progress_ = 0;
    double next_improvement_ = 0;
};

}  // namespace hcx
