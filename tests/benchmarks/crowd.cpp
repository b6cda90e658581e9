#include "measure.hpp"
#include "scenes/crowd_layouts.hpp"

#include <veer/veer.hpp>

#ifdef VEER_HAS_DETOUR
#include "detour_crowd.hpp"
#endif

namespace bench {
namespace {

using V = glm::vec2;

constexpr float dt = 1.0F / 30;

class VeerWalkers {
public:
    explicit VeerWalkers(const scenes::Layout& layout) {
        for (const scenes::Trip& trip : layout) {
            vehicles.push_back(scenes::walker(trip));
            agents_.emplace_back(neighbors_, veer::Arrive{trip.goal});
        }
    }

    std::vector<veer::Vehicle<V>> vehicles;

    void step(float seconds) {
        neighbors_.rebuild(vehicles);
        for (const auto i : neighbors_.order()) {
            vehicles[i].apply(agents_[i](vehicles[i], seconds), seconds);
        }
    }

private:
    veer::Neighbors<V> neighbors_{5};
    std::vector<veer::AvoidAgents<V, veer::Arrive<V>>> agents_;
};

template <std::constructible_from<scenes::Layout> Walkers>
double time_start(const scenes::Layout& layout) {
    constexpr int steps = 120;
    Walkers walkers(layout);
    const double each = time_per(static_cast<double>(layout.size() * steps), [&] {
        for (int step = 0; step < steps; ++step) {
            walkers.step(dt);
        }
    });
    keep(walkers.vehicles[0].position.x);
    return each;
}

/// Prints the time until all are within 0.5 of their goals, and the worst overlap.
template <std::constructible_from<scenes::Layout> Walkers>
void print_outcome(const char* library, const scenes::Layout& layout) {
    constexpr int most_steps = 300 * 30;
    Walkers walkers(layout);
    veer::Neighbors<V> touching{1};
    float closest = 1;
    int step = 0;
    for (bool done = false; !done && step < most_steps; ++step) {
        walkers.step(dt);
        touching.rebuild(walkers.vehicles);
        done = true;
        for (std::size_t i = 0; i < layout.size(); ++i) {
            touching.for_each_near(walkers.vehicles[i], [&](const auto& other) {
                closest = std::min(closest, other.distance);
            });
            done = done && glm::distance(walkers.vehicles[i].position, layout[i].goal) <= 0.5F;
        }
    }
    std::printf("   %s %c%5.1f s %4.0f%%", library, step < most_steps ? ' ' : '>',
                static_cast<float>(step) * dt, (1 - closest) * 200);
}

void print_scene(const std::string& name, const scenes::Layout& layout) {
    std::printf("  %-16s", name.c_str());
    print_outcome<VeerWalkers>("Veer", layout);
#ifdef VEER_HAS_DETOUR
    print_outcome<DetourWalkers>("DetourCrowd", layout);
#endif
    std::printf("\n");
    std::fflush(stdout);
}

} // namespace

void crowds() {
    std::printf("Crowd, per agent and step\n");
    const scenes::Layout small = scenes::shuffle(100, 1);
    const scenes::Layout large = scenes::shuffle(317, 1);
    const auto time_small = [&] { return time_start<VeerWalkers>(small); };
#ifdef VEER_HAS_DETOUR
    const auto against = medians(3, {[&] { return time_start<DetourWalkers>(small); }, time_small});
    row("DetourCrowd, 10,000", against[0], "ns");
    row("Veer, 10,000", against[1], against[0] / against[1], "as fast as DetourCrowd");
#else
    row("Veer, 10,000 (DetourCrowd is not installed)", time_small(), "ns");
#endif
    const auto times = medians(3, {time_small, [&] { return time_start<VeerWalkers>(large); }});
    row("Veer, 100,000", times[1], times[1] / times[0], "the cost at 10,000");

    std::printf("Crowd, time to finish and worst overlap as a share of the radius\n");
    for (const int count : {2, 4, 8, 32, 100, 250}) {
        print_scene("circle of " + std::to_string(count), scenes::circle(count));
    }
    print_scene("two blocks", scenes::two_blocks(10));
    print_scene("shuffle of 400", scenes::shuffle(20, 1));
}

} // namespace bench
