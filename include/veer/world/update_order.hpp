#pragma once

#include <veer/detail/platform.hpp>
#include <veer/world/detail/neighbors/prefetch_source.hpp>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector> // for the iterator tags; <iterator> brings the streams with it

namespace veer {
/// Every agent's index once, with neighbours close together. Reading it, by iterator or by `[]`,
/// also fetches the agents a few places on into the cache. It lasts until the next rebuild.
class UpdateOrder {
public:
    class Iterator {
    public:
        using iterator_category = std::random_access_iterator_tag;
        using value_type = std::size_t;
        using difference_type = std::ptrdiff_t;
        using pointer = void;
        using reference = std::size_t;

        Iterator() = default;
        Iterator(const std::uint32_t* at, detail::PrefetchSource agents,
                 detail::PrefetchSource lookup)
            : at_(at), agents_(agents), slots_(lookup) {}

        [[nodiscard]] VEER_DETAIL_INLINE std::size_t operator*() const {
            const std::size_t coming = at_[detail::order_look_ahead];
            detail::prefetch_to_write(agents_.at(coming));
            detail::prefetch_to_write(agents_.at(coming, agents_.stride / 3));
            detail::prefetch_to_write(agents_.at(coming, agents_.stride / 3 * 2));
            detail::prefetch_to_write(agents_.at(coming, agents_.stride - 1));
            detail::prefetch(slots_.at(coming));
            return *at_;
        }

        // clang-format off
        std::size_t operator[](difference_type n) const { return *(*this + n); }
        Iterator& operator+=(difference_type n) { at_ += n; return *this; }
        Iterator& operator-=(difference_type n) { return *this += -n; }
        Iterator& operator++() { return *this += 1; }
        Iterator& operator--() { return *this -= 1; }
        Iterator operator++(int) { return (*this += 1) - 1; }
        Iterator operator--(int) { return (*this -= 1) + 1; }
        friend Iterator operator+(Iterator it, difference_type n) { return it += n; }
        friend Iterator operator+(difference_type n, Iterator it) { return it += n; }
        friend Iterator operator-(Iterator it, difference_type n) { return it -= n; }
        friend difference_type operator-(const Iterator& a, const Iterator& b) { return a.at_ - b.at_; }
        bool operator==(const Iterator& other) const { return at_ == other.at_; }
        std::strong_ordering operator<=>(const Iterator& other) const { return at_ <=> other.at_; }
        // clang-format on

    private:
        const std::uint32_t* at_ = nullptr;
        detail::PrefetchSource agents_;
        detail::PrefetchSource slots_;
    };

    UpdateOrder(Iterator first, std::size_t count) : first_(first), count_(count) {}

    [[nodiscard]] Iterator begin() const { return first_; }
    [[nodiscard]] Iterator end() const { return at(count_); }
    [[nodiscard]] std::size_t size() const { return count_; }
    [[nodiscard]] bool empty() const { return count_ == 0; }
    [[nodiscard]] std::size_t operator[](std::size_t place) const { return *at(place); }

    /// A share for one job: up to `count` places, from `first`.
    [[nodiscard]] UpdateOrder subspan(std::size_t first,
                                      std::size_t count = std::dynamic_extent) const {
        const std::size_t start = first < count_ ? first : count_;
        return {at(start), count < count_ - start ? count : count_ - start};
    }

private:
    [[nodiscard]] Iterator at(std::size_t place) const {
        return first_ + static_cast<std::ptrdiff_t>(place);
    }

    Iterator first_;
    std::size_t count_;
};

} // namespace veer
