#pragma once

#include <veer/detail/inline.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <new>
#include <vector>

namespace veer::detail {

/// A list that lasts for one step. Up to `Room` items stay on the stack, which is in the cache
/// whichever agent's turn it is. More go to `overflow`, whose memory the agent keeps.
template <std::copyable Item, std::size_t Room>
    requires std::is_trivially_destructible_v<Item>
class ScratchList {
public:
    // NOLINTNEXTLINE(*-member-init): clearing the room would cost more than filling it
    explicit ScratchList(std::vector<Item>& overflow) : overflow_(&overflow) {}
    // It points into itself.
    ScratchList(const ScratchList&) = delete;
    ScratchList& operator=(const ScratchList&) = delete;
    ~ScratchList() = default;

    [[nodiscard]] VEER_DETAIL_INLINE std::size_t size() const { return size_; }
    [[nodiscard]] VEER_DETAIL_INLINE Item* begin() { return first_; }
    [[nodiscard]] VEER_DETAIL_INLINE Item* end() { return first_ + size_; }
    [[nodiscard]] VEER_DETAIL_INLINE const Item* begin() const { return first_; }
    [[nodiscard]] VEER_DETAIL_INLINE const Item* end() const { return first_ + size_; }

    void clear() {
        first_ = room();
        size_ = 0;
    }

    /// After this, a list of up to `count` does not allocate.
    void reserve(std::size_t count) {
        if (count > Room && overflow_->capacity() < count) {
            const bool overflowed = first_ != room();
            overflow_->reserve(2 * count);
            first_ = overflowed ? overflow_->data() : first_;
        }
    }

    /// Makes the item in its place: a copy of what was just written in parts is slow.
    template <std::copy_constructible... Parts>
    VEER_DETAIL_INLINE void emplace_back(const Parts&... parts) {
        if (size_ < Room) [[likely]] {
            new (first_ + size_) Item{parts...};
        } else {
            overflow_with(Item{parts...});
        }
        ++size_;
    }

    /// The same if `wanted`, which may be too hard to predict.
    template <std::copy_constructible... Parts>
    VEER_DETAIL_INLINE void emplace_back_if(bool wanted, const Parts&... parts) {
        if (size_ < Room) [[likely]] {
            new (first_ + size_) Item{parts...};
        } else if (wanted) {
            overflow_with(Item{parts...});
        }
        size_ += wanted ? 1U : 0U;
    }

    /// Drops the others. The list must be within its room.
    VEER_DETAIL_INLINE void keep_if(std::predicate<const Item&> auto wanted) {
        const auto unwanted = [&](const Item& item) { return !wanted(item); };
        size_ = static_cast<std::size_t>(std::remove_if(begin(), end(), unwanted) - begin());
    }

private:
    [[nodiscard]] Item* room() { return reinterpret_cast<Item*>(room_.data()); }

    VEER_DETAIL_RARE void overflow_with(const Item& item) {
        if (size_ == Room) {
            overflow_->assign(begin(), end());
        }
        overflow_->push_back(item);
        first_ = overflow_->data();
    }

    alignas(Item) std::array<std::byte, Room * sizeof(Item)> room_;
    std::vector<Item>* overflow_;
    Item* first_ = room();
    std::size_t size_ = 0;
};

} // namespace veer::detail
