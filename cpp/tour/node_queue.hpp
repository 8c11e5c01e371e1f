#pragma once

#include <cstdint>
#include <vector>

#include "support/types.hpp"

namespace hcx {

// A first-in, first-out queue that holds each node at most once.
class NodeQueue {
public:
    explicit NodeQueue(Node nodes) : slots_(nodes + 1), ring_(slots_), held_(nodes) {}

    [[nodiscard]] bool empty() const { return front_ == back_; }

    // Whether a node is held is hard to predict, so nothing branches on it.
    void push(Node node) {
        ring_[back_] = node;
        back_ = on_ring(back_ + 1 - held_[node]);
        held_[node] = 1;
    }

    Node pop() {
        const Node node = ring_[front_];
        front_ = on_ring(front_ + 1);
        held_[node] = 0;
        return node;
    }

    void clear() {
        while (!empty()) {
            pop();
        }
    }

private:
    [[nodiscard]] std::int64_t on_ring(std::int64_t slot) const {
        return slot == slots_ ? 0 : slot;
    }

    // One more than there are nodes, so that the slot at the back is free.
    std::int64_t slots_;
    std::vector<Node> ring_;
    // Not bytes, a store to which might change anything as far as the compiler knows.
    std::vector<std::uint16_t> held_;
    std::int64_t front_ = 0;
    std::int64_t back_ = 0;
};

}  // namespace hcx
