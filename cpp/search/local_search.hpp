#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "problem/candidates.hpp"
#include "search/meter.hpp"
#include "smoothing/views.hpp"
#include "tour/walk.hpp"

namespace hcx {

enum class Method : std::uint8_t { two_opt, or_opt, three_opt, lin_kernighan };

Method method_named(std::string_view name);
// Throws if the method has no move on such a problem.
void check_method(Method method, const Problem& problem);

// When a descent ends, besides when no node is awake or the meter is spent.
enum class Until : std::uint8_t {
    asleep,
    // Also once it is back at the walk's checkpoint, where nothing new is to be found.
    checkpoint,
};

struct Improvement {
    std::int64_t moves = 0;
    // As the moves predicted it, on the costs that were searched.
    double gain = 0;
};

// Good tours. A search that trusts them starts no move by removing one of their edges, which would
// mostly be in vain.
using Trusted = std::vector<const Links*>;

template <class Tour>
class LocalSearch {
public:
    LocalSearch() = default;
    LocalSearch(const LocalSearch&) = delete;
    LocalSearch(LocalSearch&&) = delete;
    LocalSearch& operator=(const LocalSearch&) = delete;
    LocalSearch& operator=(LocalSearch&&) = delete;
    virtual ~LocalSearch() = default;

    // Makes the first improving move at each awake node. A move wakes the ends of its edges.
    virtual Improvement descend(Walk<Tour>& walk, const CostView& view, Meter& meter,
                                Until until) = 0;
};

// For `ArrayTour` and `TwoLevelList`.
template <class Tour>
std::unique_ptr<LocalSearch<Tour>> make_local_search(Method method, SearchSpace space,
                                                     const Trusted& trusted = {});

}  // namespace hcx
