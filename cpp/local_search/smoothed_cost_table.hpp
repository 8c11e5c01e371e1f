#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "local_search/move.hpp"
#include "smoothing/homotopic_bound.hpp"

namespace hcx {

struct SmoothedCandidate {
    double cost;
    // The least cost of this candidate and of all later ones in its list.
    double bound;
    Node node;
};

// Offers what `MoveCosts<HomotopicCosts>` does, with the same values, but stores the smoothed costs
// of candidates and tour edges. Its bounds include the chords, so that scans end sooner. The
// graph must have a `DistanceBound`. `bench/release.py --sections lsils` shows the gain.
class SmoothedCostTable {
public:
    static constexpr bool kFavoursBatches = true;

    explicit SmoothedCostTable(SearchSpace space) : space_(space) {}

    // Forgets the stored costs if `view` has other ones. They are computed again when needed.
    void use(const HomotopicCosts& view) {
        if (nodes_.empty() || view.version != view_.version) {
            view_ = view;
            bound_.assign(graph().distance_bound(), view);
            nodes_.assign(graph().size(), {});
            candidates_.clear();
            // A scan of one list may fill another, which must not move the first.
            candidates_.reserve(space_.candidates.entry_count());
        }
    }

    [[nodiscard]] const Graph& graph() const { return space_.graph; }
    [[nodiscard]] const HomotopicCosts& view() const { return view_; }
    [[nodiscard]] Span<SmoothedCandidate> candidates(Node node) const {
        const Entry& entry = nodes_[node];
        if (HCX_UNLIKELY(entry.last == 0)) {
            fill_candidates(node);
        }
        return {candidates_.data() + entry.first, candidates_.data() + entry.last};
    }

    [[nodiscard]] double added(Node a, Node b) const {
        return view_.smoothed(a, b, graph().cost(a, b));
    }
    static double added(Node /*a*/, const SmoothedCandidate& b) { return b.cost; }
    static double bound(const SmoothedCandidate& candidate) { return candidate.bound; }
    [[nodiscard]] bool may_cost_less(Node a, Node b, double limit) const {
        return !bound_.rules_out(a, b, limit);
    }
    [[nodiscard]] double removed(Node a, Node b) const {
        return nodes_[a].edges.cost_to(b, [&] { return fill_edge(a, b); });
    }

    // Stores the edges that an exchange adds, in place of those that it removes. The next scans
    // start from their ends, and would miss them at moments that the processor cannot predict.
    void note(const Exchange& exchange) {
        if (exchange.changes_nothing()) {
            return;
        }
        const auto [a, b, c, d] = exchange;
        const double first = gain_of_removing(a, c);
        const double second = gain_of_removing(b, d);
        nodes_[a].edges.replace(b, c, first);
        nodes_[c].edges.replace(d, a, first);
        nodes_[b].edges.replace(a, d, second);
        nodes_[d].edges.replace(c, b, second);
    }

private:
    struct Entry {
        CachedEdges edges;
        // The node's range in `candidates_`. `last` is 0 until the range is filled.
        std::uint32_t first = 0;
        std::uint32_t last = 0;
    };

    [[nodiscard]] double gain_of_removing(Node a, Node b) const {
        return graph().is_fixed(a, b) ? -kInfinity : kRemovalDiscount * added(a, b);
    }

    [[gnu::noinline]] double fill_edge(Node a, Node b) const {
        return nodes_[a].edges.add(b, gain_of_removing(a, b));
    }

    [[gnu::noinline]] void fill_candidates(Node node) const {
        Entry& entry = nodes_[node];
        entry.first = static_cast<std::uint32_t>(candidates_.size());
        for (const auto [cost, other] : space_.candidates[node]) {
            candidates_.push_back({view_.smoothed(node, other, cost), 0, other});
        }
        entry.last = static_cast<std::uint32_t>(candidates_.size());
        double least = kInfinity;
        for (std::uint32_t index = entry.last; index > entry.first; --index) {
            SmoothedCandidate& candidate = candidates_[index - 1];
            least = std::min(least, candidate.cost);
            candidate.bound = least;
        }
    }

    SearchSpace space_;
    HomotopicCosts view_{};
    HomotopicBound bound_;
    mutable std::vector<Entry> nodes_;
    mutable std::vector<SmoothedCandidate> candidates_;
};

}  // namespace hcx
