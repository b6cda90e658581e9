#pragma once

#include <veer/behaviors/offset_pursuit.hpp>
#include <veer/core/ref.hpp>
#include <veer/group/detail/matching.hpp>
#include <veer/group/detail/trail.hpp>
#include <veer/group/formations.hpp>

#include <algorithm>
#include <optional>
#include <utility>

namespace veer {
namespace detail {

/// Tells where a member is: a container of Vehicles, indexed by id, or a function from id to V.
template <class R, class V>
concept Roster = std::is_invocable_r_v<V, const R&, std::size_t> || requires(const R& all) {
    { all[std::size(all)] } -> std::convertible_to<const Vehicle<V>&>;
};

/// Holds while a Formation has had nothing but joins since it had `members` members.
struct JoinRun {
    std::size_t members = 0;
    /// The slots before this are held, and the rest are free.
    std::size_t next_slot = 0;
};

} // namespace detail

/// Slots that move with an unseen anchor, and who holds each. Members are ids of the game's
/// choosing. Change it between frames; KeepFormation reads it.
///
///     veer::Formation<V> squad{.offsets = veer::formations::wedge<V>(7, 2)};
///     for (std::size_t id = 0; id < 7; ++id) squad.join(id);
///     squad.assign(vehicles);
///     squad.advance(veer::Arrive{goal}(squad.anchor, dt), vehicles, dt); // each frame
template <Vector V>
struct Formation {
    using T = Scalar<V>;
    static constexpr std::size_t no_slot = ~std::size_t{0};

    struct Member {
        std::size_t id = 0;
        std::size_t slot = no_slot; ///< Without one, it waits for a vacancy.
    };

    /// Each slot's (ahead, left, up) from the anchor, those to fill first coming first.
    /// After changing them, call `assign`.
    std::vector<V> offsets{};
    /// Steer it like any vehicle. Give it the members' limits, or a little less.
    Vehicle<V> anchor{};
    /// The anchor goes at half speed when a member is this far from its slot. Unset, it is eight
    /// anchor radii. `unlimited` never waits.
    std::optional<T> half_speed_lag = std::nullopt;
    /// Whether a gap is filled by a neighbour from a later slot, and its gap in turn.
    bool close_ranks = true;
    /// State, in order of id.
    std::vector<Member> members{};
    /// State: where the anchor has been. Plain data; what is inside is Veer's own.
    detail::Trail<V> trail{};
    /// What makes a run of joins quick. It need not be saved.
    detail::JoinRun join_run{};

    /// Takes the first free slot. Nobody else moves.
    void join(std::size_t id) {
        const auto place = find(id);
        if (place != members.end() && place->id == id) {
            return;
        }
        const std::size_t slot = first_free_slot();
        members.insert(place, {id, slot < offsets.size() ? slot : no_slot});
        const bool in_order = slot + 1 == members.size() || slot >= offsets.size();
        join_run = {in_order ? members.size() : 0, detail::lesser(slot + 1, offsets.size())};
    }

    /// Nobody moves further than to a neighbouring slot, but for one who had none.
    void leave(std::size_t id) {
        const auto place = find(id);
        if (place == members.end() || place->id != id) {
            return;
        }
        join_run = {};
        std::size_t gap = place->slot;
        members.erase(place);
        while (Member* heir = gap < offsets.size() ? heir_to(gap) : nullptr) {
            gap = std::exchange(heir->slot, gap);
        }
    }

    /// Deals the first slots out afresh, for the least sum of squared travel, which also keeps
    /// paths from crossing. Above 128 members it only comes close to that. It allocates.
    void assign(const detail::Roster<V> auto& roster) {
        join_run = {};
        std::vector<V> stations(detail::lesser(members.size(), offsets.size()), V(0));
        for (std::size_t slot = 0; slot < stations.size(); ++slot) {
            stations[slot] = detail::point_beside(anchor, offsets[slot]) - anchor.position;
        }
        std::vector<V> places(members.size(), V(0));
        for (std::size_t member = 0; member < members.size(); ++member) {
            places[member] =
                position_of(roster, members[member].id).value_or(anchor.position) - anchor.position;
            members[member].slot = no_slot;
        }
        const std::vector<std::size_t> holders = detail::Matching<V>(stations, places).solve();
        for (std::size_t slot = 0; slot < holders.size(); ++slot) {
            members[holders[slot]].slot = slot;
        }
    }

    /// Moves the anchor by `steering`: slower for stragglers, and wheeling no faster than the
    /// outermost slot can be followed.
    void advance(const Steering<V>& steering, const detail::Roster<V> auto& roster, T dt) {
        VEER_ASSERT(half_speed_lag.value_or(1) > 0, "Formation::half_speed_lag must be above 0");
        join_run = {};
        T lag = 0;
        T extent = detail::body_size(anchor);
        for (const Member& member : members) {
            const std::optional<V> position = position_of(roster, member.id);
            if (position && member.slot < offsets.size()) {
                lag = detail::greater(
                    lag, to_polar(*position - detail::point_beside(anchor, offsets[member.slot]))
                             .length);
                extent = detail::greater(extent, detail::length(offsets[member.slot]));
            }
        }
        const T half = half_speed_lag.value_or(8 * detail::body_size(anchor));
        const T pace = half > 0 ? half / (half + lag) : T(1);
        Steering<V> slowed = steering;
        slowed.linear = (truncate(anchor.desired_velocity(steering), anchor.max_speed * pace) -
                         anchor.velocity) *
                        steering.weight;

        const T turn_rate = anchor.max_turn_rate;
        if (extent > 0) {
            anchor.max_turn_rate = detail::lesser(turn_rate, anchor.max_speed / (2 * extent));
        }
        trail.record(anchor, dt);
        anchor.apply(slowed, dt);
        anchor.max_turn_rate = turn_rate;
    }

    /// The index of the slot that `id` holds, if any.
    [[nodiscard]] std::optional<std::size_t> slot_of(std::size_t id) const {
        const auto place = find(id);
        const bool holds =
            place != members.end() && place->id == id && place->slot < offsets.size();
        return holds ? std::optional(place->slot) : std::nullopt;
    }

    /// Where that slot is now.
    [[nodiscard]] std::optional<V> station_of(std::size_t id) const {
        const std::optional<std::size_t> slot = slot_of(id);
        return slot ? std::optional(detail::point_beside(anchor, offsets[*slot])) : std::nullopt;
    }

private:
    [[nodiscard]] typename std::vector<Member>::const_iterator find(std::size_t id) const {
        return std::partition_point(members.begin(), members.end(),
                                    [&](const Member& each) { return each.id < id; });
    }

    [[nodiscard]] std::size_t first_free_slot() const {
        if (join_run.members == members.size() && !members.empty() &&
            join_run.next_slot <= offsets.size()) {
            return join_run.next_slot;
        }
        // Slots are held once each, so all before `slot` are held if that many members have one.
        const auto all_held_before = [&](std::size_t slot) {
            const auto held = std::count_if(members.begin(), members.end(),
                                            [&](const Member& each) { return each.slot < slot; });
            return static_cast<std::size_t>(held) >= slot;
        };
        std::size_t low = 0;
        std::size_t high = detail::lesser(members.size(), offsets.size());
        for (std::size_t middle = high; low < high; middle = (low + high + 1) / 2) {
            const bool held = all_held_before(middle);
            low = held ? middle : low;
            high = held ? high : middle - 1;
        }
        return low;
    }

    template <detail::Roster<V> R>
    [[nodiscard]] static std::optional<V> position_of(const R& roster, std::size_t id) {
        if constexpr (std::invocable<const R&, std::size_t>) {
            return roster(id);
        } else {
            VEER_ASSERT(id < std::size(roster),
                        "a Formation's ids must be indices of the vehicles given");
            return id < std::size(roster) ? std::optional<V>(roster[id].position) : std::nullopt;
        }
    }

    /// The nearest holder of a later slot next to `gap`, the hindmost if they tie; else one
    /// waiting.
    [[nodiscard]] Member* heir_to(std::size_t gap) {
        T spacing = unlimited;
        for (std::size_t slot = 0; slot < offsets.size(); ++slot) {
            spacing = slot == gap
                          ? spacing
                          : detail::lesser(spacing, detail::distance(offsets[slot], offsets[gap]));
        }
        Member* heir = nullptr;
        Member* waiting = nullptr;
        T least = spacing * T(1.45);
        for (Member& member : members) {
            if (member.slot >= offsets.size()) {
                waiting = waiting != nullptr ? waiting : &member;
            } else if (close_ranks && member.slot > gap) {
                const T distance = detail::distance(offsets[member.slot], offsets[gap]);
                const bool tied = heir != nullptr && std::abs(distance - least) <= spacing / 100;
                if (tied ? member.slot > heir->slot : distance < least) {
                    heir = &member;
                    least = distance;
                }
            }
        }
        return heir != nullptr ? heir : waiting;
    }
};

/// Takes up its slot in a Formation, and there faces as the anchor does. Without a slot it has no
/// opinion. Wrap it in Navigate: while a wall hides its slot it then follows the anchor's trail, so
/// the formation narrows at a gate.
template <Vector V>
struct KeepFormation {
    Ref<Formation<V>> formation{};
    std::size_t id = 0;

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        const std::optional<std::size_t> slot = formation ? formation->slot_of(id) : std::nullopt;
        if (!slot) {
            return {};
        }
        const Vehicle<V>& anchor = formation->anchor;
        const V& offset = formation->offsets[*slot];
        Steering<V> steering = detail::keep_station(vehicle, anchor, offset, dt);
        // It looks at where its slot will soon be, so that it closes in before it gets to a wall.
        constexpr Scalar<V> seconds_ahead = 2;
        steering.route = {.line = formation->trail.line(anchor, vehicle.position,
                                                        offset.x + anchor.speed() * seconds_ahead),
                          .shortcut = steering.goal.offset + anchor.velocity * seconds_ahead,
                          .velocity = vehicle.desired_velocity(steering),
                          .arriving = true,
                          .state = detail::RouteState::unchecked};
        if (detail::distance(vehicle.position, detail::point_beside(anchor, offset)) <
            detail::body_size(vehicle)) {
            steering += steer_to_rotate(
                vehicle, detail::rotation_to_face(vehicle, anchor.forward, Scalar<V>(0)), dt);
        }
        return steering;
    }
};

template <Vector V, std::integral Id>
KeepFormation(const Formation<V>&, Id) -> KeepFormation<V>;

} // namespace veer
