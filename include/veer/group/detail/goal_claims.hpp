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
    T size = view.size;

    struct Room {
        /// Beyond what the vehicle needs; negative if the place is taken.
        T spare;
        /// Whether all who are in the way avoid, and so can be squeezed aside.
        bool yields;
    };

    /// Unless it is to `heed_movers`, those who are still walking hold no place yet. Of two who
    /// want one place, the nearer has it. That is an order, so no ring of agents can wait for each
    /// other.
    [[nodiscard]] Room room_at(const V& place, bool heed_movers) const {
        const T step = size * CrowdConstants<T>::personal_space;
        const T distance = detail::length(place);
        Room room{size, true};
        view.for_each_near(place, view.range, [&](const auto& body) {
            const Intent<V>& intent = body.intent;
            V held = body.offset;
            bool claims = !intent.shown() && body.standing;
            if (intent.shown() && intent.journey < T(unlimited)) {
                held += body.to_place;
                // Its journey may be longer than the straight line, and a decision out of date.
                const T to_go = greater(detail::length(body.to_place), intent.journey - size);
                const T lead = std::floor(distance / step) - std::floor(to_go / step);
                const bool there =
                    to_go < 2 * body.spacing && (body.standing || distance < body.spacing);
                claims = (lead == 0 ? body.has_lower_index : lead > 0) && (heed_movers || there);
            }
            constexpr T waived_share = T(1) / 4; // Of its personal space, which it will give up.
            // Two who can keep most of their personal space do not clash.
            const T spare = detail::distance(held, place) - body.spacing + step * waived_share;
            if (claims) {
                room.spare = lesser(room.spare, spare);
                room.yields = room.yields && (spare >= 0 || intent.shown());
            }
        });
        return room;
    }

    /// Whether it is to stay behind one who waits, though nobody has claimed `place`. Until it is
    /// `parked`, only one who stands on the place counts. Of two who wait the nearer to its goal
    /// goes first, so that they cannot wait for each other. But among those who are at their goals,
    /// one who waits for another place is not pushed aside, or a pile would never come to rest.
    [[nodiscard]] bool queues_for(const V& place, bool parked) const {
        const Ray<V> way{V(0), normalize_or(place), detail::length(place)};
        bool behind_nearer = false;
        bool behind_stranger = false;
        bool in_pile = false;
        view.for_each_near(place / T(2), view.range, [&](const auto& body) {
            in_pile = in_pile || (body.intent.shown() && body.intent.journey < size);
            const T to_go = detail::distance(body.offset, place);
            const bool between =
                parked && to_go < way.length &&
                free_distance(Sphere<V>{body.offset, body.spacing}, way) < way.length;
            if (body.waiting() && (to_go < body.spacing || between)) {
                const bool rival = detail::distance(body.offset + body.to_place, place) < size;
                behind_nearer = behind_nearer || detail::length(body.to_place) < way.length;
                behind_stranger = behind_stranger || !rival;
            }
        });
        return (behind_nearer && (parked || in_pile)) || (behind_stranger && in_pile);
    }

    /// Whether another who waits for the ring round `goal` is nearer to `place` on it.
    [[nodiscard]] bool has_nearer_waiter(const Goal<V>& goal, const V& place) const {
        bool found = false;
        view.for_each_near(place, detail::length(place), [&](const auto& body) {
            const T radius = detail::distance(body.offset + body.to_place, goal.offset);
            found = found || (body.waiting() && std::abs(radius - goal.radius) < size);
        });
        return found;
    }

    /// Whether it has come up against the group round `goal`: it is next to a body that is nearer
    /// to that and, unless the goal is close, is done walking.
    [[nodiscard]] bool has_joined_group(const V& goal, T gap) const {
        const bool close = length_squared(goal) < square(view.near_range);
        return view.any_near(view.range, [&](const auto& body) {
            const Intent<V>& intent = body.intent;
            const bool done =
                intent.shown() ? body.waiting() || intent.journey < body.radius : body.standing;
            return (close || done) && detail::length(body.offset) < body.spacing + gap &&
                   length_squared(goal - body.offset) < length_squared(goal);
        });
    }

    /// The free place on the ring round a goal that is nearest to `out`; both are directions from
    /// its centre. If only the gaps together would hold the vehicle, it is the widest, and the
    /// others must shift.
    [[nodiscard]] std::optional<V> place_on_ring(const Goal<V>& goal, const V& out,
                                                 Ref<Obstacles<V>> walls) const {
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
