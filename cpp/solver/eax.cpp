#include "solver/eax.hpp"

#include <algorithm>
#include <cmath>

#include "solver/acceptance.hpp"
#include "solver/partition.hpp"
#include "solver/population.hpp"
#include "support/names.hpp"

namespace hcx {
namespace {

// Cooling takes at most this many generations. More of the budget goes into further populations.
constexpr double kMostGenerations = 200;
// Over this last part of its time the population shrinks, which hastens its convergence.
constexpr double kCullingShare = 0.2;
constexpr std::int32_t kFewestMembers = 4;
// So many generations without a change end a population that is cold.
constexpr int kIdleGenerations = 2;
// No further population starts that would cut into this last share of the budget, as kicks find
// what greedy tours never hold.
constexpr double kKickingShare = 0.2;
// About 500 MB of members.
constexpr std::int64_t kMostNodes = 30'000'000;

// Founding trades members against generations, of which a larger tour needs more.
double founding_share(Node nodes) { return std::clamp(1 - (0.083 * std::log(nodes)), 0.28, 0.7); }

// The smaller a population and the larger its tours, the more it leaves for kicks to find.
double polishing_share(std::int32_t members, Node nodes) {
    return std::min(6.0 / members, 0.3) * std::min(nodes / 3000.0, 1.0);
}

// A part of the run's budget, from now on.
class Phase {
public:
    Phase(const Run& run, double share_of_rest)
        : run_(run), start_(run.progress()), size_(share_of_rest * (1 - start_)) {}

    [[nodiscard]] double progress() const {
        const double spent = run_.progress() - start_;
        return spent < size_ ? spent / size_ : 1;
    }

private:
    const Run& run_;
    double start_;
    double size_;
};

// As many members as the rest of the founding has room for, going by the last batch, and at most a
// few for each thread.
std::int32_t next_batch(std::int32_t last, double before, double after, int threads) {
    const double most = threads == 1 ? 1 : 4.0 * threads;
    const double room = after > before ? last * (1 - after) / (after - before) : most;
    const auto batch = static_cast<std::int32_t>(std::clamp(std::ceil(room), 1.0, most));
    return batch > threads ? batch - (batch % threads) : batch;
}

// These two return whether the run goes on.
bool found(Population& population, const EaxConfig& config, Run& run) {
    const Node nodes = run.graph().size();
    const Phase founding(run, founding_share(nodes));
    const auto most = static_cast<std::int32_t>(
        std::clamp<std::int64_t>(kMostNodes / nodes, 2, config.population));
    // Two members are needed, however short the budget.
    for (std::int32_t batch = std::min(run.team().threads(), 2); batch > 0;) {
        const double before = founding.progress();
        population.add_members(batch, config.method);
        if (!run.go_on()) {
            return false;
        }
        const double after = founding.progress();
        const bool enough = after == 1 && population.size() >= 2;
        batch = enough ? 0
                       : std::min(next_batch(batch, before, after, run.team().threads()),
                                  most - population.size());
    }
    return true;
}

bool evolve(Population& population, const EaxConfig& config, Run& run) {
    const std::int32_t founders = population.size();
    const Phase evolution(run, 1 - polishing_share(founders, run.graph().size()));
    const double hottest = config.temperature * typical_edge(run.graph(), population.any().links);
    for (int generation = 0, idle = 0; evolution.progress() < 1; ++generation) {
        const double left = 1 - evolution.progress();
        population.cull(
            std::max(static_cast<std::int32_t>(founders * left / kCullingShare), kFewestMembers));
        // It is cold by the time that it has shrunk by half.
        const double warmth = std::max(
            std::min(left - (kCullingShare / 2), 1 - (generation / kMostGenerations)), 0.0);
        idle = population.breed(hottest * warmth * warmth) ? 0 : idle + 1;
        run.count_iterations(1);
        if (!run.go_on()) {
            return false;
        }
        if (population.converged() || (warmth == 0 && idle >= kIdleGenerations)) {
            break;
        }
    }
    return true;
}

}  // namespace

void EaxConfig::check(const Problem& problem) const {
    check_method(method, problem);
    require(population >= 2, "a population needs at least two members");
    require(temperature >= 0 && std::isfinite(temperature),
            "a temperature must be finite, not negative");
}

void search(const EaxConfig& config, Run& run) {
    const CandidateLists candidates = run.prepare(config.candidates);
    const SearchSpace space{run.graph(), candidates};
    // The next population is expected to take as long as the last.
    for (bool room = true; room;) {
        const double start = run.progress();
        Population population(space, run);
        if (!found(population, config, run) || !evolve(population, config, run)) {
            return;
        }
        room = run.progress() - start < 1 - kKickingShare - run.progress();
    }
    improve_in_pieces({}, space, run, run.best().order());
}

}  // namespace hcx
