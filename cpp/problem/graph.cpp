#include "problem/graph.hpp"

#include <utility>

#include "support/sum.hpp"

namespace hcx {
namespace {

// The most nodes for which all costs are stored in a table, with plain points and without. With
// those, a table is faster than computing costs behind a `DistanceBound` only while the table fits
// in the cache. Other costs are slower to compute, so their table pays up to a larger size. The
// section `small` of bench/speed.py would show a change in the first limit, and `asymmetric` of
// bench/robustness.py in the second.
constexpr Node kMaxTableOfPoints = 256;
constexpr Node kMaxTable = 900;
// Rows of the table that a thread fills between two checks of the stop token.
constexpr Node kRowsPerTask = 32;

}  // namespace

Graph::Graph(Node size, CostFunction cost, Links fixed)
    : size_(size), fixed_(std::move(fixed)), cost_(std::move(cost)) {}

void Graph::use_points(const Points& points, const Circle* circle) {
    points_ = &points;
    circle_ = circle;
    point_nodes_ = points.size();
    planar_ = points.planar_coordinates();
    planar_nodes_ = planar_ != nullptr && circle == nullptr ? points.size() : 0;
    rounding_ = points.metric().rounding;
}

void Graph::precompute(ThreadPool& pool) {
    if (points_ != nullptr && size_ > (circle_ == nullptr ? kMaxTableOfPoints : kMaxTable)) {
        const double weight = circle_ == nullptr ? 1 : 1 - circle_->lambda();
        distance_bound_ = DistanceBound(*points_, size_, weight);
    } else if (table_ == nullptr && size_ <= kMaxTable) {
        tabulate(pool);
    }
}

void Graph::tabulate(ThreadPool& pool) {
    const auto n = static_cast<std::size_t>(size_);
    own_table_.resize(n * n);
    pool.for_each_block(size_, kRowsPerTask, [&](Node first, Node last) {
        for (Node a = first; a < last; ++a) {
            for (Node b = 0; b < a; ++b) {
                own_table_[(a * n) + b] = own_table_[(b * n) + a] = cost(a, b);
            }
        }
    });
    table_ = own_table_.data();
}

double Graph::general_cost(Node a, Node b) const {
    if (std::max(a, b) >= point_nodes_) {
        return cost_(a, b);
    }
    if (circle_ == nullptr) {
        return points_->cost(a, b);
    }
    return circle_->blend(a, b, planar_ != nullptr ? cost_in_plane(a, b) : points_->cost(a, b));
}

double Graph::length(const Order& tour) const {
    Sum total;
    if (tour.size() > 1) {
        Node previous = tour.back();
        for (const Node node : tour) {
            total += cost(previous, node);
            previous = node;
        }
    }
    return total.value();
}

}  // namespace hcx
