#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/path.hpp>

#include <optional>

namespace veer {

/// A first-come, first-served line at a door or a counter. Members are ids of the game's choosing.
/// Change it between frames; WaitInLine reads it.
///
///     veer::Queue<V> till{.line = veer::Path<V>{counter, back_of_shop}, .spacing = 1.4f};
///     till.join_if_near(id, shopper.position);  // each frame, for those who want serving
///     if (till.front() == id && served) till.leave(id);
template <Vector V>
struct Queue {
    /// From the front of the line toward its back. A longer queue carries straight on.
    Path<V> line{};
    /// Between centres. Leave a little more than two radii.
    Scalar<V> spacing = Scalar<V>(1.4);
    /// State: the ids in line, front first.
    std::vector<std::size_t> members{};

    /// Adds `id` at the back, unless it is in line already.
    void join(std::size_t id) {
        if (!place_of(id)) {
            members.push_back(id);
        }
    }

    /// Joins once `position` is within a place and a half of the back. Returns whether it is in
    /// line.
    bool join_if_near(std::size_t id, const V& position) {
        constexpr Scalar<V> reach = Scalar<V>(1.5); // In spacings.
        if (detail::distance(position, spot(members.size())) <= spacing * reach) {
            join(id);
        }
        return place_of(id).has_value();
    }

    /// Takes `id` out, served or not. Those behind move up.
    void leave(std::size_t id) { std::erase(members, id); }

    /// Whose turn it is.
    [[nodiscard]] std::optional<std::size_t> front() const {
        return members.empty() ? std::nullopt : std::optional(members.front());
    }

    /// 0 is the front.
    [[nodiscard]] std::optional<std::size_t> place_of(std::size_t id) const {
        const auto found = std::find(members.begin(), members.end(), id);
        return found == members.end()
                   ? std::nullopt
                   : std::optional(static_cast<std::size_t>(found - members.begin()));
    }

    /// Where the one at `place` stands.
    [[nodiscard]] V spot(std::size_t place) const {
        VEER_ASSERT(spacing >= 0, "Queue::spacing must be 0 or more");
        const double distance = static_cast<double>(spacing) * static_cast<double>(place);
        const PathPoint<V> point = line.at(distance);
        return point.position +
               point.direction *
                   static_cast<Scalar<V>>(line.endless() ? 0 : distance - point.distance);
    }
};

/// Goes to its place in a Queue or, until it has one, to the back, and there faces up the line.
/// Wrap it in AvoidAgents. If the queue has no line, it has no opinion.
template <Vector V>
struct WaitInLine {
    Ref<Queue<V>> queue{};
    std::size_t id = 0;
    /// Where it was in line at the last step, to spare it a search. It need not be saved.
    mutable std::size_t last_place = 0;

    /// Whether it is its turn, and it stands at the front.
    [[nodiscard]] bool ready(const Vehicle<V>& vehicle) const {
        return queue && queue->front() == id &&
               detail::has_arrived(vehicle, queue->spot(0), detail::body_size(vehicle) / 2);
    }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        if (!queue || queue->line.empty()) {
            return {};
        }
        const std::size_t place = last_place = find_place();
        const V spot = queue->spot(place);
        Steering<V> steering = detail::arrive(vehicle, spot - vehicle.position, dt);
        if (detail::distance(spot, vehicle.position) < queue->spacing) {
            const V ahead =
                queue->spot(place > 0 ? place - 1 : 0) - queue->spot(place > 0 ? place : 1);
            steering += steer_to_rotate(vehicle,
                                        detail::rotation_to_face(vehicle, ahead, Scalar<V>(0)), dt);
        }
        return steering;
    }

private:
    /// A line only moves up, so it looks forward from where it was.
    [[nodiscard]] std::size_t find_place() const {
        const std::vector<std::size_t>& members = queue->members;
        constexpr std::size_t most_gained = 8;
        const std::size_t end = detail::lesser(last_place + 1, members.size());
        for (std::size_t gained = 1; gained <= detail::lesser(end, most_gained); ++gained) {
            if (members[end - gained] == id) {
                return end - gained;
            }
        }
        return queue->place_of(id).value_or(members.size());
    }
};

template <Vector V, std::integral Id>
WaitInLine(const Queue<V>&, Id) -> WaitInLine<V>;

} // namespace veer
