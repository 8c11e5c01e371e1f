#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "geometry/distance_bound.hpp"
#include "smoothing/views.hpp"

namespace hcx {

// A `DistanceBound` for HC's costs. An edge's chord uses up a part of the limit, which leaves less
// for the distance. Everything is converted into the bound's own units beforehand, so that a test
// reads only one entry for each node and one for the chord.
class HomotopicBound {
public:
    // Takes O(n).
    void assign(const DistanceBound& original, const HomotopicCosts& view) {
        places_.resize(original.size());
        std::int32_t last_rank = 0;
        for (Node node = 0; node < original.size(); ++node) {
            const auto& point = original.coordinates(node);
            places_[node] = {point[0], point[1], point[2], view.ranks[node]};
            last_rank = std::max(last_rank, view.ranks[node]);
        }
        const double scale = original.scale() * view.stretch;
        scale_ = (1 + kMargin) * scale;
        offsets_.resize((2 * last_rank) + 1);
        offset_by_difference_ = offsets_.data() + last_rank;
        for (std::int32_t steps = 0; steps <= last_rank; ++steps) {
            const double chord = scale * view.lambda * view.chords[steps];
            offsets_[last_rank + steps] = offsets_[last_rank - steps] =
                static_cast<float>(((1 + kMargin) * original.slack()) - ((1 - kMargin) * chord));
        }
    }

    // If this returns true, the smoothed cost of a-b is at least `limit`. False proves nothing.
    [[nodiscard]] bool rules_out(Node a, Node b, double limit) const {
        const Place& p = places_[a];
        const Place& q = places_[b];
        const float dx = p.x - q.x;
        const float dy = p.y - q.y;
        const float dz = p.z - q.z;
        const float radius =
            static_cast<float>(scale_ * limit) + offset_by_difference_[p.rank - q.rank];
        // The square keeps its sign, as a negative radius rules out every edge.
        return (dx * dx) + (dy * dy) + (dz * dz) > radius * std::abs(radius);
    }

private:
    // Exceeds the relative rounding error of a radius in single precision.
    static constexpr double kMargin = 1e-6;

    struct Place {
        float x;
        float y;
        float z;
        std::int32_t rank;
    };

    std::vector<Place> places_;
    // What the chord and the slack add to the radius, for each difference of two ranks.
    std::vector<float> offsets_;
    // The middle of `offsets_`, as a difference may be negative.
    const float* offset_by_difference_ = nullptr;
    double scale_ = 0;
};

}  // namespace hcx
