#include "algorithms/contracted.hpp"

#include <memory>
#include <optional>

#include "algorithms/trivial.hpp"
#include "problem/contraction.hpp"
#include "run/sub_run.hpp"

namespace hcx {

void search_contracted(const std::function<void(Run&)>& search, Run& run) {
    if (!Contraction::applies_to(run.problem())) {
        search(run);
        return;
    }
    offer_early_tour(run);
    const Contraction contraction(run.problem(), run.stop());
    const Reduction& outer = run.reduction();
    const auto inner =
        std::make_shared<Reduction>(contraction.problem(), contraction.contracted(outer.ends()),
                                    Numbering::along_curve_in_blends_too);
    std::optional<Order> initial;
    if (run.initial_tour()) {
        initial = contraction.contracted(outer.to_cities(*run.initial_tour()));
    }
    const auto offer = [&](const BestTour& best) {
        run.incumbent().offer(outer.to_nodes(contraction.expanded(inner->to_cities(best.order()))));
    };
    const auto outer_bound = [&](double bound) { return contraction.original_bound(bound); };
    const Limits limits = run.budget().by_default() ? Limits{} : run.budget().share_of_rest(1);
    SubRun sub_run(run, limits, {contraction.problem(), inner, initial, offer, outer_bound});
    sub_run.search([&](Run& contracted) {
        if (!solve_trivial(contracted)) {
            search(contracted);
        }
    });
    // The sub-run has a clock of its own, and may run out of patience just before this run does.
    if (sub_run.stop_reason() == StopReason::patience) {
        run.request_stop(StopReason::patience);
    }
}

}  // namespace hcx
