#include "search/local_search.hpp"

#include <cassert>
#include <cmath>
#include <utility>
#include <variant>

#include "search/lin_kernighan.hpp"
#include "search/or_opt.hpp"
#include "search/three_opt.hpp"
#include "search/two_opt.hpp"
#include "support/names.hpp"

namespace hcx {
namespace {

template <class View>
bool gains_as_predicted(const Move& move, const MoveCosts<View>& costs) {
    double scale = 0;
    for (const auto [a, b, c, d] : move.exchanges) {
        scale += costs.added(a, b) + costs.added(c, d);
    }
    const double gain = gain_of(move.exchanges, costs.graph(), costs.view());
    return gain > 0 && std::abs(gain - move.gain) <= 1e-12 * scale;
}

template <class Tour, class Moves>
class Descent final : public LocalSearch<Tour> {
public:
    Descent(SearchSpace space, Trusted trusted)
        : space_(space), trusted_(std::move(trusted)), memo_(space.graph), moves_(space.graph) {}

    Improvement descend(Walk<Tour>& walk, const CostView& view, Meter& meter,
                        Until until) override {
        return std::visit(
            [&](const auto& costs) {
                return run(walk, MoveCosts(space_, costs, memo_), meter, until);
            },
            view);
    }

private:
    template <class View>
    Improvement run(Walk<Tour>& walk, const MoveCosts<View>& costs, Meter& meter, Until until) {
        Improvement made;
        while (!walk.awake().empty() && !meter.spent()) {
            if (!find(walk.tour(), walk.awake().pop(), costs, meter)) {
                continue;
            }
            assert(gains_as_predicted(move_, costs));
            for (const Exchange& exchange : move_.exchanges) {
                walk.exchange(exchange);
            }
            walk.note_if_best();
            ++made.moves;
            made.gain += move_.gain;
            if (until == Until::checkpoint && !walk.changed()) {
                walk.awake().clear();
            }
        }
        return made;
    }

    template <class View>
    bool find(const Tour& tour, Node t2, const MoveCosts<View>& costs, Meter& meter) {
        for (const bool backward : {false, true}) {
            const Path path(tour, t2, backward);
            if (!trusts(t2, path.t1()) && moves_.find(path, t2, costs, meter, move_)) {
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] bool trusts(Node a, Node b) const {
        int uses = 0;
        for (const Links* tour : trusted_) {
            uses += (*tour)[a].has(b) ? 1 : 0;
        }
        return uses > 0;
    }

    SearchSpace space_;
    Trusted trusted_;
    EdgeMemo memo_;
    Moves moves_;
    Move move_;
};

}  // namespace

Method method_named(std::string_view name) {
    return by_name<Method>("local search", name,
                           {{"2-opt", Method::two_opt},
                            {"or-opt", Method::or_opt},
                            {"3-opt", Method::three_opt},
                            {"lk", Method::lin_kernighan}});
}

void check_method(Method method, const Problem& problem) {
    require(method != Method::two_opt || problem.symmetric(),
            "2-opt reverses part of the tour, so it cannot take asymmetric costs");
}

template <class Tour>
std::unique_ptr<LocalSearch<Tour>> make_local_search(Method method, SearchSpace space,
                                                     const Trusted& trusted) {
    switch (method) {
        case Method::two_opt:
            return std::make_unique<Descent<Tour, TwoOpt>>(space, trusted);
        case Method::or_opt:
            return std::make_unique<Descent<Tour, OrOpt>>(space, trusted);
        case Method::three_opt:
            return std::make_unique<Descent<Tour, ThreeOpt>>(space, trusted);
        case Method::lin_kernighan:
            break;
    }
    return std::make_unique<Descent<Tour, LinKernighan>>(space, trusted);
}

template std::unique_ptr<LocalSearch<ArrayTour>> make_local_search(Method, SearchSpace,
                                                                   const Trusted&);
template std::unique_ptr<LocalSearch<TwoLevelList>> make_local_search(Method, SearchSpace,
                                                                      const Trusted&);

}  // namespace hcx
