#pragma once

#include "problem/links.hpp"
#include "support/types.hpp"

namespace hcx {

// The shortest tour met. It is kept as links, so a search updates only the nodes that it touched.
struct BestTour {
    Links links;
    double length = kInfinity;

    BestTour() = default;
    BestTour(const Order& order, double order_length)
        : links(links_of(order)), length(order_length) {}

    static BestTour unbeatable() {
        BestTour best;
        best.length = -kInfinity;
        return best;
    }

    // The margin keeps the last bit of a sum from passing one tour off as a better one.
    [[nodiscard]] bool beaten_by(double other) const { return other < length * (1 - 5e-16); }
    [[nodiscard]] Order order() const { return order_of(links); }

    void offer(const Order& order, double order_length) {
        if (beaten_by(order_length)) {
            *this = {order, order_length};
        }
    }
};

}  // namespace hcx
