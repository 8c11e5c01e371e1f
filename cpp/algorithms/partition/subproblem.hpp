#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "candidates/candidate_lists.hpp"
#include "support/cyclic.hpp"

namespace hcx {

// A segment of a tour as a problem of its own, with its nodes numbered in tour order. A fixed edge
// joins the segment's two ends. Any tour of the subproblem can therefore replace the segment,
// regardless of changes to the rest of the tour.
class Subproblem {
public:
    // The segment is at the positions [first, last) of `tour`. `positions` is the inverse of
    // `tour`.
    Subproblem(SearchSpace whole, const Order& tour, const std::vector<std::int32_t>& positions,
               std::int32_t first, std::int32_t last);
    // Neither copyable nor movable, because `graph_` holds pointers into this object.
    Subproblem(const Subproblem&) = delete;
    Subproblem(Subproblem&&) = delete;
    Subproblem& operator=(const Subproblem&) = delete;
    Subproblem& operator=(Subproblem&&) = delete;
    ~Subproblem() = default;

    [[nodiscard]] SearchSpace space() const { return {graph_, candidates_}; }
    // The nodes that have a candidate outside the segment, numbered as in the whole graph.
    [[nodiscard]] const std::vector<Node>& border() const { return border_; }

    // Writes a tour of the subproblem to `segment`, as nodes of the whole graph. The segment's
    // first and last nodes stay the same.
    void write(const Links& tour, Node* segment) const;

private:
    // The subproblem's node at this position of the segment.
    [[nodiscard]] Node at(std::int32_t position) const {
        return wrap_negative(position - rotation_, count_of(nodes_));
    }
    [[nodiscard]] Links fixed_links(const Graph& whole) const;

    // The position in the segment of the subproblem's node 0. A graph expects the dummy node of an
    // open path to come last, so the numbering starts just after a dummy if the segment has one.
    std::int32_t rotation_;
    // For each node of the subproblem, its number in the whole graph.
    Order nodes_;
    std::optional<Points> points_;
    std::optional<Circle> circle_;
    Graph graph_;
    CandidateLists candidates_;
    std::vector<Node> border_;
};

}  // namespace hcx
