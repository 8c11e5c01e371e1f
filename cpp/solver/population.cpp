#include "solver/population.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hcx {
namespace {

// A greedy tour takes about as long as this many evaluations for each node.
constexpr std::int64_t kGreedyEvaluations = 3;

// A new member trusts so many others, drawn at random so that every edge is doubted now and then.
constexpr std::int32_t kTrustedMembers = 3;

// It trades the first members' diversity, which a small problem lacks, against their length.
double noise(Node nodes) { return std::clamp(3 * std::pow(nodes, -0.16), 0.5, 1.5); }

bool shorter(const Member& a, const Member& b) { return a.length < b.length; }

}  // namespace

bool Population::converged() const {
    const auto [best, worst] = std::minmax_element(members_.begin(), members_.end(), shorter);
    return worst->length - best->length <= 1e-12 * best->length;
}

void Population::add_members(std::int32_t count, Method method) {
    const std::int32_t first = size();
    members_.resize(first + count);
    run_.share_out(count, [&](std::int32_t index, Worker& worker) {
        Trusted trusted(std::min(first, kTrustedMembers));
        for (const Links*& tour : trusted) {
            tour = &members_[worker.random.below(first)].links;
        }
        // A member that the run's end leaves empty must not cost the run those that are complete.
        try {
            members_[first + index] =
                descended(start_tour(first + index == 0, worker), method, trusted, worker.meter);
        } catch (const Abandoned&) {  // NOLINT(bugprone-empty-catch): the run holds the reason.
        }
    });
    offer_best();
    for (std::int32_t index = first; index < size() && !run_.team().must_stop(); ++index) {
        census_.add_member(members_[index].order);
    }
}

Order Population::start_tour(bool first, Worker& worker) const {
    if (first && run_.initial_tour()) {
        return *run_.initial_tour();
    }
    worker.team.check();
    worker.meter.count(kGreedyEvaluations * space_.graph.size());
    EdgeQueue edges = edges_;
    worker.team.check();
    if (!first) {
        edges.blur(noise(space_.graph.size()), worker.random);
    }
    return greedy_tour(space_.graph, std::move(edges), run_.places(), worker.team);
}

Member Population::descended(const Order& start, Method method, const Trusted& trusted,
                             Meter& meter) const {
    return with_tour(run_.structure(), start, [&](auto tour) {
        using Tour = decltype(tour);
        // A descent ends on its best tour, so none need be kept on the way.
        BestTour best = BestTour::unbeatable();
        Walk<Tour> walk(space_.graph, std::move(tour), best);
        walk.wake_all();
        make_local_search<Tour>(method, space_, trusted)
            ->descend(walk, OriginalCosts{}, meter, Until::asleep);
        return Member(order_from(walk.tour(), 0), walk.length());
    });
}

bool Population::breed(double temperature) {
    run_.random().shuffle(members_);
    while (count_of(assemblies_) < std::min(run_.team().threads(), size() / 2)) {
        assemblies_.emplace_back(space_, census_);
    }
    const bool first_changed = breed_half(0, temperature);
    return breed_half(1, temperature) || first_changed;
}

// Every other member takes from the next, so neither a donor nor the census changes meanwhile.
bool Population::breed_half(std::int32_t parity, double temperature) {
    changes_.resize(size() / 2);
    run_.share_out(size() / 2, [&](std::int32_t pair, Worker& worker) {
        const std::int32_t taker = (2 * pair) + parity;
        changes_[pair].clear();
        if (!worker.meter.spent()) {
            assemblies_[worker.number].cross(members_[taker], members_[(taker + 1) % size()],
                                             temperature, worker.random, worker.meter,
                                             changes_[pair]);
        }
    });
    offer_best();
    bool changed = false;
    for (const EdgeChanges& changes : changes_) {
        census_.apply(changes);
        changed = changed || !changes.added.empty();
    }
    return changed;
}

void Population::cull(std::int32_t kept) {
    if (kept < size()) {
        std::stable_sort(members_.begin(), members_.end(), shorter);
        for (; size() > kept; members_.pop_back()) {
            run_.team().check();
            census_.remove_member(members_.back().order);
        }
    }
}

void Population::offer_best() {
    Member& best = *std::min_element(members_.begin(), members_.end(), shorter);
    if (run_.best().beaten_by(best.length)) {
        // Its running length has gathered rounding errors.
        best.length = space_.graph.length(best.order);
        run_.best().offer(best.order, best.length);
    }
}

}  // namespace hcx
