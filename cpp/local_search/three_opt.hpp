#pragma once

#include "local_search/step.hpp"

namespace hcx {

// 3-Opt (Lin, 1965): removes t1-t2, t3-t4 and t5-t6, and adds t2-t3, t4-t5 and t6-t1. It includes
// the 2-opt moves. Each move is one `Step` followed by the closing edge to t1.
class ThreeOpt {
public:
    explicit ThreeOpt(const Graph& /*graph*/) {}

    template <class Tour, class Costs>
    [[gnu::flatten]] static bool find(const Path<Tour>& path, Node t2, const Costs& costs,
                                      EvaluationCounter& counter, Move& move) {
        ClosingStepsOnly listener;
        Step step{};
        if (!StepScan(path, costs, kAllCandidates, listener)
                 .find(t2, costs.removed(t2, path.t1()), counter, step)) {
            return false;
        }
        move.gain = step.gain;
        move.exchanges.clear();
        step.append_to(move.exchanges, path.t1());
        return true;
    }
};

}  // namespace hcx
