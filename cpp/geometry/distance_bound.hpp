#pragma once

#include <array>
#include <vector>

#include "geometry/points.hpp"

namespace hcx {

// A cheap lower bound on the cost of an edge, from a single-precision copy of the points. Most
// edges that a search looks at are too expensive to give a gain. The bound shows this in a few
// multiplications, without the square root or arcsine of the exact cost.
class DistanceBound {
public:
    // A position scaled into the unit cube. The fourth number pads the entry to 16 bytes.
    using Coordinates = std::array<float, 4>;

    DistanceBound() = default;
    // `nodes` may exceed the number of points. An edge at one of the extra nodes, such as the dummy
    // of a path, is never ruled out. Every edge must cost at least `weight` times its points' cost.
    DistanceBound(const Points& points, Node nodes, double weight);

    [[nodiscard]] bool empty() const { return coordinates_.empty(); }

    // If this returns true, the edge a-b costs at least `limit`. False proves nothing.
    [[nodiscard]] bool rules_out(Node a, Node b, double limit) const {
        const Coordinates& p = coordinates_[a];
        const Coordinates& q = coordinates_[b];
        const float dx = p[0] - q[0];
        const float dy = p[1] - q[1];
        const float dz = p[2] - q[2];
        const double radius = (limit * scale_) + slack_;
        return (dx * dx) + (dy * dy) + (dz * dz) > radius * radius;
    }

    [[nodiscard]] Node size() const { return count_of(coordinates_); }
    [[nodiscard]] const Coordinates& coordinates(Node node) const { return coordinates_[node]; }
    // Converts a cost into the longest distance in the unit cube that can have that cost.
    [[nodiscard]] double scale() const { return scale_; }
    // A margin, in the unit cube, that keeps the bound valid in spite of rounding.
    [[nodiscard]] double slack() const { return slack_; }

private:
    std::vector<Coordinates> coordinates_;
    double scale_ = 0;
    double slack_ = 0;
};

}  // namespace hcx
