#pragma once

#include "inspection.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>

namespace scenes {

/// The name of a behaviour's class, without its namespace or arguments. For GCC and Clang.
template <std::destructible B>
[[nodiscard]] std::string class_name() {
    const std::string_view signature = __PRETTY_FUNCTION__;
    const std::size_t start = signature.find("B = ") + 4;
    const std::string_view name =
        signature.substr(start, signature.find_first_of("<;]", start) - start);
    return std::string(name.substr(name.find_last_of(": ") + 1));
}

/// Fills in an Inspection. It asks only copies of behaviours, so the scene runs as it would have.
template <veer::Vector World>
struct Inspector {
    const veer::Vehicle<World>& vehicle;
    /// From the world to the view.
    std::function<V(const World&)> project;
    Inspection& found;

    template <veer::Behavior<World> B>
    void inspect(const B& behavior) {
        auto pen = recording_pen();
        veer::explain(pen, vehicle, behavior, dt);
        visit(behavior, 0, false);
    }

private:
    [[nodiscard]] veer::Pen<World, std::function<void(World, World, veer::Ink)>> recording_pen() {
        return {[this](World from, World to, veer::Ink ink) {
            found.strokes.push_back({project(from), project(to), ink});
        }};
    }

    /// Returns whether the behaviour has an opinion on where to go.
    template <veer::Behavior<World> B>
    bool visit(const B& behavior, int depth, bool overruled) {
        // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): some behaviours have state
        B asked = behavior;
        const veer::Steering<World> steering = asked(vehicle, dt);
        const World desired = vehicle.desired_velocity(steering);
        const auto& named = unweighted(behavior);
        found.parts.push_back({class_name<std::remove_cvref_t<decltype(named)>>(), depth,
                               project(vehicle.position + desired) - project(vehicle.position),
                               glm::length(desired), steering.weight, steering.turn_weight > 0,
                               overruled});
        note_facts(unweighted(asked));
        if constexpr (requires { named.members; }) {
            const bool first_wins = found.parts.back().name == "Priority";
            const auto visit_member = [&](const auto& member) {
                overruled = (visit(member, depth + 1, overruled) && first_wins) || overruled;
            };
            std::apply([&](const auto&... members) { (visit_member(members), ...); },
                       named.members);
        } else if constexpr (requires { named.behavior; }) {
            visit(named.behavior, depth + 1, overruled);
        } else if constexpr (std::same_as<B, veer::AnyBehavior<World>>) {
            using Arrive = veer::Arrive<World>;
            visit_held<Arrive, veer::Seek<World>, veer::Flee<World>,
                       veer::Blend<Arrive, veer::Face<World>>>(behavior, depth + 1, overruled);
        }
        return steering.weight > 0;
    }

    /// An AnyBehavior shows what it holds only to one who names the type.
    template <veer::Behavior<World>... Held>
    void visit_held(const veer::AnyBehavior<World>& any, int depth, bool overruled) {
        const auto visit_if = [&](const auto* held) {
            if (held != nullptr) {
                visit(*held, depth, overruled);
            }
        };
        (visit_if(any.template get_if<Held>()), ...);
    }

    template <veer::Behavior<World> B>
    [[nodiscard]] static const auto& unweighted(const B& behavior) {
        if constexpr (requires { behavior.weight; }) {
            return behavior.behavior;
        } else {
            return behavior;
        }
    }

    template <veer::Behavior<World> B>
    void note_facts(const B& behavior) {
        if constexpr (requires { behavior.neighbors; }) {
            note_neighbors(*behavior.neighbors, behavior.layers);
        }
        if constexpr (requires { behavior.dangers.members; }) {
            // `veer::explain` does not draw neighbours that are dangers.
            const auto& others =
                *std::get<veer::Ref<veer::Neighbors<World>>>(behavior.dangers.members);
            auto pen = recording_pen();
            veer::draw(pen, vehicle, others);
            note_neighbors(others, veer::all_layers);
        }
        if constexpr (requires { behavior.map; }) {
            note_map(behavior.map, behavior.blocked());
        }
        if constexpr (requires { behavior.progress(); }) {
            note("Route", rounded(behavior.progress() * 100) + "% of " +
                              rounded(static_cast<float>(behavior.path->length())) + " m");
        }
        if constexpr (requires { behavior.held_up(); }) {
            note("Held up", behavior.waiting() ? "another has its goal, so it waits"
                                               : rounded(behavior.held_up() * 100) + "%");
        }
    }

    void note_neighbors(const veer::Neighbors<World>& neighbors, std::uint32_t layers) {
        int count = 0;
        neighbors.for_each_near(vehicle, [&](const veer::Neighbor<World>&) { ++count; },
                                {.layers = layers});
        note("Neighbours", std::to_string(count) + " within " + rounded(neighbors.range()) + " m");
    }

    void note_map(const veer::ContextMap<World>& map, bool blocked) {
        int dangerous = 0;
        int scored = 0;
        for (const veer::ContextSlot<World>& slot : map) {
            dangerous += slot.danger > 0 ? 1 : 0;
            scored += slot.score > 0 ? 1 : 0;
        }
        const std::string counts = std::to_string(dangerous) + " of " + std::to_string(map.size()) +
                                   " directions in danger" + (blocked ? "; blocked" : "");
        note("Context map", dangerous + scored > 0 ? counts : "not needed: the way is open");
    }

    /// The outermost behaviour that states a fact is the one believed.
    void note(const char* name, std::string text) {
        const auto is_same = [&](const Inspection::Fact& fact) {
            return std::string_view(fact.name) == name;
        };
        if (std::none_of(found.facts.begin(), found.facts.end(), is_same)) {
            found.facts.push_back({name, std::move(text)});
        }
    }

    [[nodiscard]] static std::string rounded(float number) {
        return std::to_string(std::lround(number));
    }
};

} // namespace scenes
