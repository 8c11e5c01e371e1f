#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "search/assembly.hpp"
#include "search/local_search.hpp"
#include "solver/run.hpp"

namespace hcx {

// Tours that evolve together on a run's threads. It offers the run its best after every change.
class Population {
public:
    Population(SearchSpace space, Run& run)
        : space_(space),
          run_(run),
          edges_(candidate_edges(space, run.team())),
          census_(space.graph.size()) {}

    [[nodiscard]] std::int32_t size() const { return count_of(members_); }
    [[nodiscard]] const Member& any() const { return members_.front(); }
    // Whether all are equally long.
    [[nodiscard]] bool converged() const;

    // Adds local optima of greedy tours under noisy costs. The very first starts from the run's
    // initial tour, or else without noise.
    void add_members(std::int32_t count, Method method);

    // Each member takes edges from one other. Returns whether any changed.
    bool breed(double temperature);

    // Drops the longest members.
    void cull(std::int32_t kept);

private:
    [[nodiscard]] Order start_tour(bool first, Worker& worker) const;
    [[nodiscard]] Member descended(const Order& start, Method method, const Trusted& trusted,
                                   Meter& meter) const;
    bool breed_half(std::int32_t parity, double temperature);
    void offer_best();

    SearchSpace space_;
    Run& run_;
    EdgeQueue edges_;
    std::vector<Member> members_;
    EdgeCensus census_;
    // One for each thread, and one for each pair.
    std::vector<Assembly> assemblies_;
    std::vector<EdgeChanges> changes_;
};

}  // namespace hcx
