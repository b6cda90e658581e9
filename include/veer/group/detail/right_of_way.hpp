#pragma once

#include <veer/behaviors/detail/walls/surroundings.hpp>
#include <veer/group/detail/crowd_view.hpp>

namespace veer::detail {

/// An agent's claim to go first. As in PIBT (Okumura and others, 2022) it grows with delay, is
/// inherited by whoever is pushed, and is given up when pushing gets nowhere.
template <Vector V>
struct RightOfWay {
    using T = Scalar<V>;
    using Constants = CrowdConstants<T>;

    /// From 0, making good speed, to 1, at a standstill.
    T held_up = 0;
    /// Seconds that it has been held up, or in a passage, of late.
    T delay = 0;
    /// Seconds that it has got nowhere with nobody pushing it.
    T stalled = 0;
    /// Seconds for which, having got nowhere, it lets the other side have its turn.
    T defers_for = 0;
    /// How often it has got nowhere and given up.
    std::uint32_t tries = 0;
    /// From 0 to 1: the share of its preferred speed that it gives up, to let others through.
    T yielding = 0;
    /// From 0 to 1: how hard it backs off, having been pushed while near a wall and failed to make
    /// way.
    T wedged = 0;

    /// The greatest rank that has pushed it of late, less its own priority, and the seconds for
    /// which that still holds. In a jam a push comes and goes, and would not be handed on.
    T inherited = 0;
    T inherited_for = 0;

    /// How its last step went.
    struct Step {
        Polar<V> preferred;
        /// As CrowdPressure has it.
        T pusher_rank;
        bool near_wall;
        bool in_passage;
    };

    [[nodiscard]] T rank(const CrowdView<V>& view, T journey, bool waiting) const {
        constexpr T scale = seconds_per_priority<T>;
        const Vehicle<V>& vehicle = view.vehicle;
        const T tie_break = view.tie_break();
        constexpr T jitter = T(0.01); // Of its delay.
        const T own = waiting ? -Constants::claim_time
                              : lesser(delay * (1 + tie_break * jitter), scale - 1) *
                                    view.remoteness(journey);
        const T handed_on = inherited * scale - Constants::claim_time / 2 * (1 + tie_break);
        return vehicle.priority + (handed_on > 0 ? greater(own, handed_on) : own) / scale;
    }

    void update(const CrowdView<V>& view, const Step& step, T dt) {
        const bool going = step.preferred.length > view.standing_speed;
        const T progress = detail::dot(view.vehicle.velocity, step.preferred.direction);
        const T lost = going ? clamp(1 - progress / step.preferred.length, T(0), T(1)) : T(0);
        fade(held_up, lost, Constants::reaction_time, dt);

        inherited_for -= dt;
        if (inherited_for <= 0 || step.pusher_rank >= inherited) {
            inherited = step.pusher_rank;
            inherited_for = Constants::reaction_time;
        }
        const bool pushed = inherited > 0;
        const bool pressed = pushed && step.near_wall;
        // One who is carried off at speed has room to get by, unless it is in a passage.
        const bool carried_off =
            !step.in_passage &&
            view.vehicle.speed() >= view.vehicle.max_speed * Constants::push_threshold;
        defers_for = greater(T(0), defers_for - dt);
        const bool gives_way = (pressed && progress < 0 && !carried_off) || defers_for > 0;
        fade(yielding, gives_way ? 1 : 0,
             gives_way ? Constants::reaction_time : Constants::claim_time, dt);
        constexpr T wedged_speed = T(1.5); // In standing speeds.
        const bool pinned = pressed && view.vehicle.speed() < wedged_speed * view.standing_speed;
        // It keeps backing off only while the push lasts, or it would shove those behind it far.
        fade(wedged, pinned ? 1 : 0,
             pushed && !pinned ? Constants::claim_time : Constants::reaction_time, dt);
        if (gives_way) {
            // It lets the whole of the other side through.
            fade(delay, 0, Constants::claim_time, dt);
        } else if (going && step.in_passage) {
            delay += dt; // The one who is further in has more to back out of.
        } else if (held_up > Constants::speed_tolerance) {
            delay += dt * lost;
        } else {
            fade(delay, 0, Constants::patience, dt);
        }

        const bool stuck = !pushed && held_up > 1 - Constants::speed_tolerance;
        stalled = greater(T(0), stalled + (stuck ? dt : -dt));
        // If two gave up together, neither would gain by it. Nor must each try be like the last.
        constexpr T least_share = T(0.5); // Of the patience.
        if (stalled > Constants::patience * (least_share + view.tie_break(tries))) {
            stalled = delay = 0;
            const bool opposed = step.near_wall && is_opposed(view, step.preferred.direction);
            defers_for = opposed ? Constants::claim_time : 0;
            ++tries;
        }
    }

    /// `preferred`, as far as it is not giving way.
    [[nodiscard]] Polar<V> giving_way(const CrowdView<V>& view, const Surroundings<V>& walls,
                                      const Polar<V>& preferred) const {
        if (wedged == 0) {
            return {preferred.direction, preferred.length * (1 - yielding)};
        }
        constexpr T reversal = 2; // When fully wedged it goes backward at its preferred speed.
        return to_polar(preferred.direction *
                            (preferred.length * (1 - greater(yielding, reversal * wedged))) +
                        way_to_room(view, walls) * (view.vehicle.max_speed * wedged));
    }

private:
    /// Whether anyone near, and short of its goal, wants to go the other way.
    [[nodiscard]] static bool is_opposed(const CrowdView<V>& view, const V& heading) {
        return view.any_near(view.near_range, [&](const auto& body) {
            return detail::dot(body.intent.heading, heading) < 0 && body.intent.journey > view.size;
        });
    }

    /// Away from the bodies and walls within a radius of it; at most 1 long.
    [[nodiscard]] static V way_to_room(const CrowdView<V>& view, const Surroundings<V>& walls) {
        V way(0);
        const auto leave = [&](const V& away, T gap) {
            constexpr T gain = 2; // One thing within half a radius is enough for full speed.
            way += away * (gain * clamp(1 - gap / view.size, T(0), T(1)));
        };
        view.for_each_near(V(0), view.range, [&](const auto& body) {
            const Polar<V> place = to_polar(body.offset);
            leave(-place.direction, place.length - body.spacing);
        });
        for (const auto& piece : walls.pieces()) {
            leave(piece.surface.normal, piece.surface.distance - view.vehicle.radius);
        }
        return truncate(way, T(1));
    }

    /// It snaps to 0 once it is too small to matter.
    VEER_DETAIL_INLINE static void fade(T& value, T target, T time, T dt) {
        if (value != target) {
            value += (target - value) * lesser(T(1), dt * (1 / time));
            constexpr T negligible = T(0.01);
            value = value < negligible && value > target ? 0 : value;
        }
    }
};

} // namespace veer::detail
