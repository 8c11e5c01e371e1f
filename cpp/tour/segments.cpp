#include "tour/segments.hpp"

#include <cassert>
#include <cstdlib>

namespace hcx {

void Segments::cut(const Member& member, const std::vector<Edge>& removed) {
    starts_.clear();
    for (const auto [a, b] : removed) {
        const std::int32_t apart = std::abs(member.positions[a] - member.positions[b]);
        if (apart == 1) {
            starts_.push_back(std::max(member.positions[a], member.positions[b]));
        } else if (apart == member.size() - 1) {
            starts_.push_back(0);
        }
    }
    std::sort(starts_.begin(), starts_.end());
    starts_.erase(std::unique(starts_.begin(), starts_.end()), starts_.end());
    starts_.push_back(starts_.front() + member.size());
}

void Segments::reorder(Member& member) {
    const Node n = member.size();
    // The longest segment stays where it is.
    std::int32_t longest = 0;
    for (std::int32_t segment = 1; segment < count(); ++segment) {
        longest = size(segment) > size(longest) ? segment : longest;
    }
    moved_.clear();
    trace(member, longest, [&](std::int32_t segment, bool forward) {
        if (segment != longest) {
            const auto order = member.order.begin();
            const std::int32_t end = starts_[segment + 1];
            moved_.insert(moved_.end(), order + start(segment), order + std::min(end, n));
            moved_.insert(moved_.end(), order, order + std::max(end - n, 0));
            if (!forward) {
                std::reverse(moved_.end() - size(segment), moved_.end());
            }
        }
    });
    assert(count_of(moved_) + size(longest) == n);

    const auto place = [&](std::int32_t position, auto first, auto last) {
        std::copy(first, last, member.order.begin() + position);
        for (; first != last; ++first) {
            member.positions[*first] = position++;
        }
    };
    const std::int32_t position = wrapped(starts_[longest + 1], n);
    const auto wrap = moved_.begin() + std::min(count_of(moved_), n - position);
    place(position, moved_.begin(), wrap);
    place(0, wrap, moved_.end());
}

}  // namespace hcx
