#pragma once

#include <algorithm>
#include <cstdint>

namespace hcx {

// A view of consecutive items, like C++20's `std::span<const Item>`.
template <class Item>
class Span {
public:
    Span(const Item* first, const Item* last) : first_(first), last_(last) {}

    [[nodiscard]] const Item* begin() const { return first_; }
    [[nodiscard]] const Item* end() const { return last_; }
    [[nodiscard]] std::int32_t size() const { return static_cast<std::int32_t>(last_ - first_); }
    [[nodiscard]] const Item& operator[](std::int32_t index) const { return first_[index]; }
    // The first `count` items, or all if there are fewer.
    [[nodiscard]] Span first(std::int32_t count) const {
        return {first_, first_ + std::min(count, size())};
    }

private:
    const Item* first_;
    const Item* last_;
};

}  // namespace hcx
