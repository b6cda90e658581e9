#pragma once

#include <veer/behaviors/offset_pursuit.hpp>
#include <veer/core/ref.hpp>
#include <veer/group/detail/formation/roster.hpp>
#include <veer/group/detail/formation/slot_assignment.hpp>
#include <veer/group/detail/formation/trail.hpp>
#include <veer/group/detail/formation/vacancies.hpp>
#include <veer/group/formations.hpp>

#include <algorithm>
#include <optional>
#include <utility>

namespace veer {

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
        std::uint32_t role = 0;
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
    /// Each slot's role, a number of the game's choosing: only a member that joined with that role
    /// takes it. Anyone takes a slot whose role is 0, or that is beyond the end of this list.
    /// After changing them, call `assign`.
    std::vector<std::uint32_t> roles{};
    /// What makes a run of joins quick. It need not be saved.
    detail::Vacancies vacancies{};

    /// Takes the first free slot of its role, or else the first that anyone may take. Nobody else
    /// moves.
    void join(std::size_t id, std::uint32_t role = 0) {
        const auto place = find(id);
        if (place != members.end() && place->id == id) {
            return;
        }
        const auto last = find(vacancies.last_id);
        const bool in_run = last != members.end() && last->id == vacancies.last_id &&
                            last->slot == vacancies.last_slot &&
                            vacancies.members == members.size() &&
                            vacancies.slot_count == offsets.size();
        if (!in_run) {
            vacancies.list(members, offsets.size(), roles);
        }
        members.insert(place, {id, vacancies.take(id, role), role});
    }

    /// Nobody moves further than to a neighbouring slot, but for one who had none.
    void leave(std::size_t id) {
        const auto place = find(id);
        if (place == members.end() || place->id != id) {
            return;
        }
        vacancies.forget();
        std::size_t gap = place->slot;
        members.erase(place);
        while (Member* next = gap < offsets.size() ? assignment().replacement_for(gap) : nullptr) {
            gap = std::exchange(next->slot, gap);
        }
    }

    /// Gives the first slots of each role out afresh, for the least sum of squared travel, which
    /// also keeps paths from crossing. Above 128 members it only comes close to that. It allocates.
    void assign(const detail::Roster<V> auto& roster) {
        vacancies.forget();
        std::vector<V> places;
        std::vector<std::uint32_t> wanted;
        for (Member& member : members) {
            places.push_back(detail::position_of<V>(roster, member.id).value_or(anchor.position) -
                             anchor.position);
            member.slot = no_slot;
            if (member.role != 0 &&
                std::find(wanted.begin(), wanted.end(), member.role) == wanted.end()) {
                wanted.push_back(member.role);
            }
        }
        // Those for whom their role has no slot take their chance with everyone else.
        wanted.push_back(0);
        for (const std::uint32_t role : wanted) {
            assignment().assign_role(role, places);
        }
    }

    /// Moves the anchor by `steering`: slower for stragglers, and wheeling no faster than the
    /// outermost slot can be followed.
    void advance(const Steering<V>& steering, const detail::Roster<V> auto& roster, T dt) {
        VEER_ASSERT(half_speed_lag.value_or(1) > 0, "Formation::half_speed_lag must be above 0");
        vacancies.forget();
        T lag = 0;
        T extent = detail::body_size(anchor);
        for (const Member& member : members) {
            const std::optional<V> position = detail::position_of<V>(roster, member.id);
            if (position && member.slot < offsets.size()) {
                lag = detail::greater(
                    lag, to_polar(*position - detail::point_beside(anchor, offsets[member.slot]))
                             .length);
                extent = detail::greater(extent, detail::length(offsets[member.slot]));
            }
        }
        constexpr T usual_lag = 8; // In the anchor's radii.
        const T half = half_speed_lag.value_or(usual_lag * detail::body_size(anchor));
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

    [[nodiscard]] detail::SlotAssignment<V, Member> assignment() {
        return {members, offsets, roles, anchor, close_ranks};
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
