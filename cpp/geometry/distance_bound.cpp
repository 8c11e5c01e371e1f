#include "geometry/distance_bound.hpp"

#include <algorithm>
#include <limits>

namespace hcx {

DistanceBound::DistanceBound(const Points& points, Node nodes, double weight) {
    // Exceeds the rounding error of a single-precision distance within the unit cube.
    constexpr double kFloatError = 1e-6;
    // Prevents a division by zero when all points coincide.
    constexpr double kMinExtent = 1e-100;
    // Every comparison with NaN is false, so `rules_out` is false for a node that has no point.
    constexpr float kNoPoint = std::numeric_limits<float>::quiet_NaN();

    const Box box = points.box();
    const double extent = std::max(box.extent(box.widest_axis()), kMinExtent);
    coordinates_.assign(nodes, {kNoPoint, kNoPoint, kNoPoint, 0});
    for (City city = 0; city < points.size(); ++city) {
        const Position position = points.position(city);
        for (int axis = 0; axis < 3; ++axis) {
            coordinates_[city][axis] =
                static_cast<float>((position[axis] - box.low[axis]) / extent);
        }
    }
    scale_ = 1 / (extent * points.least_cost_per_distance());
    // Rounding to the nearest integer can lower a cost by up to 1/2.
    slack_ = kFloatError + (points.metric().rounding == Rounding::nearest ? scale_ / 2 : 0);
    scale_ = weight > 0 ? scale_ / weight : kInfinity;
}

}  // namespace hcx
