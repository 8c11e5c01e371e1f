#pragma once

#include <cstdint>

#include "problem/candidates.hpp"
#include "search/edge_queue.hpp"
#include "support/random.hpp"

namespace hcx {

enum class Start : std::uint8_t { random, greedy };

// Every start tour uses all fixed edges.
Order random_tour(const Graph& graph, Random& random);

// The edges from each node to its first few candidates.
EdgeQueue candidate_edges(SearchSpace space, const Team& team);

// Takes the cheapest edge that closes no cycle, again and again, from `edges` while they last.
// `places`, if not null, has a point for each city.
Order greedy_tour(const Graph& graph, EdgeQueue edges, const Points* places, Team& team);

}  // namespace hcx
