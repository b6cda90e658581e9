#pragma once

#include <veer/behaviors/detail/walls/surroundings.hpp>
#include <veer/context/detail/slot_table.hpp>

namespace veer::detail {

/// Casts many rays from the vehicle among the walls round it. Whether a ray hits a ball is too hard
/// to predict, so balls are cast against with SIMD, with no branch.
template <Vector V>
class RayFan { // NOLINT(*-member-init): only the first `count_` balls are read
public:
    using T = Scalar<V>;

    // NOLINTNEXTLINE(*-member-init): as above
    RayFan(const Surroundings<V>& walls, const V& origin) : walls_(&walls), origin_(origin) {}

    /// Moves the balls into SIMD blocks. Until then it casts against each by itself.
    void spread() {
        count_ = 0;
        any_other_ = false;
        for (const Piece& piece : walls_->pieces()) {
            const auto* ball = piece.wall ? std::get_if<Sphere<V>>(&piece.shape) : nullptr;
            if (ball != nullptr && count_ < most_balls) {
                set_ball(count_++, ball->center - origin_, ball->radius);
                last_ball_ = &piece;
            } else {
                any_other_ = any_other_ || piece.wall;
            }
        }
        // No ray gets nearer to a ball at its own origin.
        for (Column* column : {&x_, &y_, &z_, &radii_}) {
            std::fill_n(column->data() + count_, widest_simd, T(0));
        }
    }

    /// How far a body of `radius` gets along `direction`, up to `length`.
    [[nodiscard]] VEER_DETAIL_INLINE T clearance(const V& direction, T length, T radius) const {
        using L = Simd<T>;
        using LV = SimdVector<L, int{dimensions<V>}>;
        L free = length;
        for (std::size_t first = 0; first < count_; first += L::width) {
            const LV offset{L::load(&x_[first]), L::load(&y_[first]),
                            Vector2<V> ? L{} : L::load(&z_[first])};
            free = lesser(free, to_ball(offset, L::load(&radii_[first]) + radius,
                                        LV::all(direction), length));
        }
        return any_other_ ? among_others({origin_, direction, free.least(), radius}) : free.least();
    }

    /// Sets the same for each slot.
    void measure(SlotTable<V>& table, T length, T radius) const {
        using L = Simd<T>;
        using LV = SimdVector<L, int{dimensions<V>}>;
        table.for_each_block([&](const SlotBlock<V>& block) VEER_DETAIL_INLINE_LAMBDA {
            L free = length;
            for (std::size_t ball = 0; ball < count_; ++ball) {
                const LV offset{x_[ball], y_[ball], Vector2<V> ? T(0) : z_[ball]};
                free = lesser(free,
                              to_ball(offset, L(radii_[ball] + radius), block.direction, length));
            }
            table.set_clearance(block, free);
        });
        if (any_other_) {
            table.shorten_each([&](const V& direction, T free) {
                return among_others({origin_, direction, free, radius});
            });
        }
    }

private:
    using Piece = typename Surroundings<V>::Piece;
    static constexpr std::size_t most_balls = 64;
    using Column = std::array<T, most_balls + widest_simd>;

    void set_ball(std::size_t index, const V& offset, T radius) {
        x_[index] = offset.x;
        y_[index] = offset.y;
        if constexpr (Vector3<V>) {
            z_[index] = offset.z;
        }
        radii_[index] = radius;
    }

    /// `length` or more if the ray misses.
    template <std::semiregular L, std::copyable LV>
    [[nodiscard]] VEER_DETAIL_INLINE static L to_ball(const LV& offset, const L& radius,
                                                      const LV& direction, T length) {
        const L ahead = dot(offset, direction);
        const LV aside = offset - direction * ahead;
        const L half_chord_squared = radius * radius - dot(aside, aside);
        const L missed = lesser(ahead, half_chord_squared) < tiny<T>;
        return positive(ahead - root(positive(half_chord_squared))) + where(missed, L(length));
    }

    /// Among the walls that are not in those blocks.
    [[nodiscard]] VEER_DETAIL_RARE T among_others(Ray<V> ray) const {
        for (const Piece& piece : walls_->pieces()) {
            const bool in_simd = count_ > 0 && std::holds_alternative<Sphere<V>>(piece.shape) &&
                                 &piece <= last_ball_;
            if (piece.wall && !in_simd) {
                ray.length = piece.cast_from_vehicle(ray);
            }
        }
        return ray.length;
    }

    const Surroundings<V>* walls_;
    V origin_;
    /// Each ball's offset and radius.
    Column x_;
    Column y_;
    Column z_;
    Column radii_;
    std::size_t count_ = 0;
    const Piece* last_ball_ = nullptr;
    bool any_other_ = true;
};

} // namespace veer::detail
