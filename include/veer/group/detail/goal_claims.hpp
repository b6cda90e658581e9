#pragma once

#include <veer/core/goal.hpp>
#include <veer/group/detail/crowd_view.hpp>
#include <veer/world/obstacles.hpp>

#include <optional>

namespace veer::detail {

/// Who has the better claim to a place. Places are offsets from the vehicle.
template <Vector V>
struct GoalClaims {
    using T = Scalar<V>;

    const CrowdView<V>& view;
    /// Whether it stands waiting. It then leaves a place to anyone who waits nearer to it.
    bool parked = false;
    /// Whether it has tried for long to get in. It then leaves a place to anyone who waits on it.
    bool resigned = false;
    T size = view.size;
    /// The least place in line among those whom it has found in its way so far.
    T first_in_line = unlimited;

    struct Room {
        /// Beyond what the vehicle needs; negative if the place is taken.
        T spare;
        /// Whether all who are in the way avoid, and so can be squeezed aside.
        bool yields;
    };

    /// Unless it is to `heed_movers`, those who are still walking hold no place yet. Of two who
    /// want one place, the nearer has it. That is an order, so no ring of agents can wait for each
    /// other.
    [[nodiscard]] Room room_at(const V& place, bool heed_movers) {
        const T step = size * CrowdConstants<T>::personal_space;
        const T distance = detail::length(place);
        Room room{size, true};
        view.for_each_near(place, view.range, [&](const auto& body) {
            const Intent<V>& intent = body.intent;
            V held = body.offset;
            const bool nearer = detail::distance(held, place) < distance;
            bool claims = false;
            if (!intent.shown()) {
                claims = body.standing;
            } else if (intent.journey < 2 * body.spacing) {
                held += intent.heading * intent.journey;
                const T lead = std::floor(distance / step) - std::floor(intent.journey / step);
                claims = (lead == 0 ? body.has_lower_index : lead > 0) &&
                         (heed_movers || body.standing || distance < body.spacing);
            } else {
                claims = body.waiting() && (resigned || (parked && nearer));
            }
            constexpr T waived_share = T(1) / 4; // Of its personal space, which it will give up.
            // Two who can keep most of their personal space do not clash.
            const T spare = detail::distance(held, place) - body.spacing + step * waived_share;
            if (claims) {
                room = {lesser(room.spare, spare), room.yields && (spare >= 0 || intent.shown())};
            }
            if (claims && spare < 0) {
                first_in_line = lesser(first_in_line, body.place_in_line());
            }
        });
        return room;
    }

    /// Whether someone who is at a goal stands close by. Those who only wait can all be pushed
    /// aside.
    [[nodiscard]] static bool hemmed_in(const CrowdView<V>& crowd) {
        return crowd.any_near(crowd.range, [&](const auto& body) {
            constexpr T beside = 3; // In spacings.
            return body.intent.journey < crowd.size &&
                   detail::length(body.offset) < beside * body.spacing;
        });
    }

    /// Whether one who waits stands between the vehicle and `place`.
    [[nodiscard]] bool queues_for(const V& place) {
        const Ray<V> way{V(0), normalize_or(place), detail::length(place)};
        bool queues = false;
        view.for_each_near(V(0), view.range, [&](const auto& body) {
            if (body.waiting() && detail::distance(body.offset, place) < way.length &&
                free_distance(Sphere<V>{body.offset, body.spacing}, way) < way.length) {
                queues = true;
                first_in_line = lesser(first_in_line, body.place_in_line());
            }
        });
        return queues;
    }

    /// Whether nobody is in its way toward `place`, for the near range.
    [[nodiscard]] bool has_clear_run(const V& place) const {
        const Ray<V> way{V(0), normalize_or(place), view.near_range};
        return !view.any_near(view.range, [&](const auto& body) {
            return free_distance(Sphere<V>{body.offset, body.spacing}, way) < way.length;
        });
    }

    /// The free place on the ring round a goal that is nearest to `out`; both are directions from
    /// its centre. If only the gaps together would hold the vehicle, it is the widest, and the
    /// others must shift.
    [[nodiscard]] std::optional<V> place_on_ring(const Goal<V>& goal, const V& out,
                                                 Ref<Obstacles<V>> walls) {
        constexpr T most_samples = 128;
        const Vehicle<V>& vehicle = view.vehicle;
        const V left = left_of(vehicle, out);
        constexpr T samples_a_radius = 4; // Along the ring.
        const auto samples = static_cast<int>(
            clamp(samples_a_radius * pi<T> * goal.radius / size, T(1), most_samples));
        V widest = out;
        T most_room = -size;
        T free_samples = 0;
        for (int sample = -1; sample < 2 * samples - 1; ++sample) {
            const int steps = (sample % 2 == 0 ? 1 : -1) * ((sample + 2) / 2);
            const V way = swung(out, left, pi<T> * static_cast<T>(steps) / static_cast<T>(samples));
            const V place = goal.offset + way * goal.radius;
            if (walls && walls->nearest(vehicle.position + place, vehicle.radius)) {
                continue;
            }
            const auto [spare, yields] = room_at(place, true);
            const T room = yields ? spare : -size;
            if (room >= 0) {
                return way;
            }
            free_samples += room > -size ? T(1) : T(0);
            widest = room > most_room ? way : widest;
            most_room = greater(most_room, room);
        }
        const T free_length = free_samples * pi<T> * goal.radius / static_cast<T>(samples);
        constexpr T least_place = 4; // In radii along the ring.
        return free_length > least_place * size ? std::optional(widest) : std::nullopt;
    }
};

} // namespace veer::detail
