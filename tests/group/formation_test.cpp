#include "support/check.hpp"

#include <set>

#include <numeric>

namespace {

veer::Formation<V> manned(std::vector<V> slots, std::size_t count) {
    veer::Formation<V> formation{.offsets = std::move(slots)};
    for (std::size_t id = 0; id < count; ++id) {
        formation.join(id);
    }
    return formation;
}

V station(const veer::Formation<V>& formation, std::size_t id) {
    return formation.station_of(id).value_or(V(NAN));
}

} // namespace

TEST_CASE("The shapes") {
    namespace formations = veer::formations;
    CHECK(formations::line<V>(3, 2) == std::vector{V(0), V(0, 2), V(0, -2)});
    CHECK(formations::column<V3>(2, 3) == std::vector{V3(0), V3(-3, 0, 0)});
    CHECK(formations::grid<V>(3, 2, 2) == std::vector{V(0, -1), V(0, 1), V(-2, -1)});
    CHECK(formations::wedge<V>(5, std::sqrt(2.0F))[4] == Near(V(-2, -2)));
    CHECK(formations::circle<V>(6, 2)[1] == Near(bearing(pi / 3) * 2.0F));
    CHECK(formations::line<V>(0, 1).empty());
}

TEST_CASE("Slots are dealt for the least squared travel") {
    veer::Random random{GENERATE(1U, 2U, 3U, 4U, 5U, 6U, 7U, 8U)};
    auto squad = manned(veer::formations::wedge<V>(9, 2), 7);
    std::vector<Vehicle> soldiers(7);
    for (Vehicle& soldier : soldiers) {
        soldier.position = random.between(V(-8), V(8));
    }
    squad.assign(soldiers);

    const auto travel = [&](auto place_of) {
        float sum = 0;
        for (std::size_t id = 0; id < 7; ++id) {
            sum += veer::length_squared(place_of(id) - soldiers[id].position);
        }
        return sum;
    };
    std::array<std::size_t, 7> deal{};
    std::iota(deal.begin(), deal.end(), 0);
    float least = veer::unlimited;
    do {
        least = std::min(least, travel([&](std::size_t id) { return squad.offsets[deal[id]]; }));
    } while (std::next_permutation(deal.begin(), deal.end()));
    CHECK(travel([&](std::size_t id) { return station(squad, id); }) == Approx(least));
}

TEST_CASE("When any member of 20 x 3 falls, nobody moves more than 1.5") {
    const auto full = manned(veer::formations::grid<V>(60, 20, 1), 60);
    for (std::size_t fallen = 0; fallen < 60; ++fallen) {
        auto squad = full;
        squad.leave(fallen);
        float furthest = 0;
        int front_rank = 0;
        for (const auto& member : squad.members) {
            furthest = std::max(furthest,
                                glm::distance(station(squad, member.id), station(full, member.id)));
            front_rank += member.slot < 20 ? 1 : 0;
        }
        REQUIRE(furthest <= 1.5F);
        REQUIRE(front_rank == 20);
        REQUIRE_FALSE(squad.slot_of(fallen));
    }
}

TEST_CASE("A newcomer moves nobody, and one too many waits for a vacancy") {
    auto squad = manned(veer::formations::column<V>(3, 2), 2);
    squad.join(9);
    squad.join(9);
    squad.join(5);
    CHECK(squad.slot_of(1) == 1U);
    CHECK(squad.slot_of(9) == 2U);
    CHECK(veer::KeepFormation{squad, 5}(Vehicle{}, tick).weight == 0);
    squad.leave(0);
    CHECK(squad.slot_of(1) == 0U);
    CHECK(squad.slot_of(5) == 2U);
}

TEST_CASE("The anchor slows for a straggler; an empty formation just travels") {
    const auto speed_with = [](std::size_t count, float lag) {
        auto squad = manned({V(0)}, count);
        for (int step = 0; step < 120; ++step) {
            squad.advance(
                veer::Seek{V(99, 0)}(squad.anchor, tick),
                [&](std::size_t) { return squad.anchor.position - V(lag, 0); }, tick);
        }
        return squad.anchor.speed();
    };
    CHECK(speed_with(1, 0) == Approx(2).margin(0.01));
    CHECK(speed_with(1, 4) == Approx(1).margin(0.01));
    CHECK(speed_with(0, 4) == Approx(2).margin(0.01));
}

TEST_CASE("A squad passes an obstacle and forms up again") {
    const float spacing = GENERATE(1.2F, 2.0F);
    auto squad = manned(GENERATE_COPY(veer::formations::grid<V>(12, 4, spacing),
                                      veer::formations::wedge<V>(12, spacing)),
                        12);
    veer::Obstacles<V> level;
    level.add(GENERATE(veer::Shape<V>(veer::Sphere{V(10, 0), 2.0F}),
                       veer::Shape<V>(veer::Box{V(10, 1), V(1, 3)})));
    veer::Neighbors<V> neighbors{5};
    using March = veer::ContextSteering<veer::Obstacles<V>, veer::KeepFormation<V>>;
    std::vector<Vehicle> soldiers;
    std::vector<veer::AvoidAgents<V, March>> orders;
    for (std::size_t id = 0; id < 12; ++id) {
        soldiers.push_back({.position = station(squad, id), .max_speed = 2.5});
        orders.emplace_back(neighbors, March{level, {squad, id}}, level);
    }
    double overlap = 0;
    for (int step = 0; step < steps_in(45); ++step) {
        squad.advance(veer::Arrive{V(30, 0)}(squad.anchor, tick), soldiers, tick);
        step_group(soldiers, neighbors, tick,
                   [&](auto i, const Vehicle& soldier) { return orders[i](soldier, tick); });
        overlap = std::max({overlap, worst_overlap(soldiers, level), -2 * least_gap(soldiers)});
    }
    CAPTURE(spacing);
    CHECK(overlap <= 0.05);
    for (std::size_t id = 0; id < 12; ++id) {
        REQUIRE(soldiers[id].position == Near(V(30, 0) + squad.offsets[id], 0.05));
        REQUIRE(soldiers[id].forward == Near(V(1, 0), 0.01));
    }
}

TEST_CASE("With close_ranks off, a gap stays open") {
    auto squad = manned(veer::formations::column<V>(3, 2), 3);
    squad.close_ranks = false;
    squad.leave(0);
    CHECK(squad.slot_of(1) == 1U);
    CHECK(squad.slot_of(2) == 2U);
}

TEST_CASE("Each who joins takes the first free slot, whatever came before") {
    veer::Formation<V> squad{.offsets = veer::formations::grid<V>(30, 5, 2),
                             .close_ranks = GENERATE(false, true)};
    veer::Random random{1};
    for (int round = 0; round < 2000; ++round) {
        const auto id = static_cast<std::size_t>(random.next() % 40);
        const auto action = random.next() % 16;
        const auto holds = [&](auto has) {
            return std::any_of(squad.members.begin(), squad.members.end(), has);
        };
        if (action == 0) {
            squad.offsets = veer::formations::grid<V>(squad.offsets.size() + 1, 5, 2);
        } else if (action < 8) {
            squad.leave(id);
        } else if (!holds([&](const auto& member) { return member.id == id; })) {
            std::size_t free = 0;
            while (holds([&](const auto& member) { return member.slot == free; })) {
                ++free;
            }
            squad.join(id);
            REQUIRE(squad.slot_of(id).value_or(squad.offsets.size()) ==
                    std::min(free, squad.offsets.size()));
        }
    }
}

TEST_CASE("A large formation is dealt nearly as well as it can be") {
    constexpr std::size_t count = 400;
    const std::size_t slots = GENERATE(400U, 350U);
    veer::Formation<V> squad{.offsets = GENERATE_COPY(veer::formations::grid<V>(slots, 20, 2),
                                                      veer::formations::wedge<V>(slots, 0.2F))};
    veer::Random random{1};
    std::vector<Vehicle> group(count);
    for (std::size_t id = 0; id < count; ++id) {
        group[id].position = random.between(V(-40, -20), V(0, 20));
        squad.join(id);
    }
    squad.assign(group);
    const auto cost = [&](std::size_t slot, std::size_t id) {
        return static_cast<double>(veer::length_squared(group[id].position - squad.offsets[slot]));
    };
    const auto best_slots = veer::detail::cheapest_assignment(slots, count, cost);
    double total = 0;
    double best = 0;
    std::vector<int> holders(slots);
    for (std::size_t id = 0; id < count; ++id) {
        if (const auto slot = squad.slot_of(id)) {
            total += cost(*slot, id);
            ++holders[*slot];
        }
        best += best_slots[id] < slots ? cost(best_slots[id], id) : 0;
    }
    CHECK(holders == std::vector<int>(slots, 1));
    CAPTURE(slots);
    CHECK(std::sqrt(total / best) < 1.15);
}

TEST_CASE("Slots with roles go to members of those roles") {
    enum : std::uint8_t { anyone, shield, archer };
    veer::Formation<V> squad{.offsets = veer::formations::grid<V>(8, 3, 2),
                             .roles = {shield, shield, shield, archer, archer, archer}};
    const std::array<std::uint32_t, 9> roles{archer, shield, archer, anyone, archer,
                                             archer, shield, archer, anyone};
    std::vector<Vehicle> troops;
    for (std::size_t id = 0; id < roles.size(); ++id) {
        squad.join(id, roles[id]);
        // The archers stand in front.
        troops.push_back({.position = V(roles[id] == archer ? 5 : -5, id)});
    }
    const auto slots = [&] {
        std::vector<int> all;
        all.reserve(roles.size());
        for (std::size_t id = 0; id < roles.size(); ++id) {
            all.push_back(static_cast<int>(squad.slot_of(id).value_or(99)));
        }
        return all;
    };
    const auto check_fit = [&](std::size_t placed) {
        std::set<std::size_t> held;
        for (const auto& member : squad.members) {
            CHECK((member.slot >= 6 || squad.roles[member.slot] == roles[member.id]));
            held.insert(member.slot);
        }
        held.erase(veer::Formation<V>::no_slot);
        CHECK(held.size() == placed);
    };
    CHECK(slots() == std::vector{3, 0, 4, 6, 5, 7, 1, 99, 99});
    squad.assign(troops);
    check_fit(7);
    // No archer steps up for a shield.
    squad.leave(1);
    check_fit(6);
    // An archer's slot is filled, and then the one that this frees.
    squad.leave(squad
                    .members[static_cast<std::size_t>(
                        std::find_if(squad.members.begin(), squad.members.end(),
                                     [](auto& each) { return each.slot == 3; }) -
                        squad.members.begin())]
                    .id);
    CHECK(std::count(squad.roles.begin(), squad.roles.end(), archer) ==
          std::count_if(squad.members.begin(), squad.members.end(),
                        [](auto& each) { return each.slot >= 3 && each.slot < 6; }));
}

TEST_CASE("A join finds a free slot after the members have been put back") {
    veer::Formation<V> squad{.offsets = veer::formations::line<V>(5, 2)};
    squad.join(0);
    squad.join(1);
    squad.members = {{0, 1}, {1, 2}};
    squad.join(2);
    squad.join(3);
    CHECK(squad.slot_of(2) == 0U);
    CHECK(squad.slot_of(3) == 3U);
}

TEST_CASE("A formation of formations marches, wheels and forms up") {
    veer::Formation<V> company{.offsets = veer::formations::wedge<V>(3, 8),
                               .anchor = {.max_speed = 1.5}};
    std::vector<veer::Formation<V>> squads(
        3, {.offsets = veer::formations::grid<V>(4, 2, 1.5), .anchor = {.max_speed = 2.5}});
    std::vector<Vehicle> troops;
    for (std::size_t id = 0; id < 12; ++id) {
        troops.push_back({.position = V(-12, 1.5F * static_cast<float>(id) - 8),
                          .max_speed = 4,
                          .max_force = 16});
        squads[id / 4].anchor.position = troops.back().position;
        squads[id / 4].join(id);
        company.join(id / 4);
    }
    company.assign(squads);
    const veer::Arrive march{V(10, 25)};
    for (int step = steps_in(45); step > 0; --step) {
        company.advance(march(company.anchor, tick), squads, tick);
        for (std::size_t squad = 0; squad < 3; ++squad) {
            squads[squad].advance(veer::KeepFormation{company, squad}(squads[squad].anchor, tick),
                                  troops, tick);
        }
        for (std::size_t id = 0; id < 12; ++id) {
            troops[id].apply(veer::KeepFormation{squads[id / 4], id}(troops[id], tick), tick);
        }
    }
    CHECK(march.arrived(company.anchor));
    for (std::size_t id = 0; id < 12; ++id) {
        const V offset =
            company.offsets[company.slot_of(id / 4).value_or(0)] + squads[id / 4].offsets[id % 4];
        CHECK(troops[id].position ==
              Near(company.anchor.position + veer::rotate(offset, angle_of(company.anchor.forward)),
                   0.1));
    }
}
