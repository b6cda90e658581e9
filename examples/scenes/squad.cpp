#include "scene.hpp"

#include <algorithm>

namespace scenes {
namespace {

/// A squad marches to the target, past what is in its way, and forms up again. F changes its shape.
struct SquadScene : Scene {
    static constexpr std::size_t count = 9;

    veer::Neighbors<V> neighbors{5};
    veer::Formation<V> squad{.anchor = {.position = V(-10, 0), .max_speed = 2.5F}};
    std::vector<veer::Navigate<V, veer::KeepFormation<V>>> soldiers;
    std::size_t shape = 0;

    SquadScene() {
        for (std::size_t id = 0; id < count; ++id) {
            vehicles.push_back({.position = V(-14.5F, -6 + 1.5F * static_cast<float>(id)),
                                .max_speed = 4,
                                .max_force = 16});
            soldiers.emplace_back(neighbors, level, veer::KeepFormation{squad, id});
            squad.join(id);
        }
        change_shape();
        notes.teams.assign(count, 0);
        heeds_walls = true;
        notes.target = TargetRole::goal;
        tuning.action = "Change shape";
        tuning.code =
            "veer::Neighbors<V> neighbors{5};\n"
            "veer::Formation<V> squad{.offsets = veer::formations::wedge<V>(9, 2),\n"
            "                         .anchor = {.max_speed = $march_speed}};\n"
            "squad.join(0);\n"
            "veer::Navigate behavior{neighbors, level, veer::KeepFormation{squad, 0}};\n"
            "// Once a frame, with all the members:\n"
            "squad.advance(veer::Arrive{target}(squad.anchor, dt), std::span(&vehicle, 1), dt);";
        tuning.settings = {
            {"march_speed", "Marching speed", "m/s", 0.5F, 6, &squad.anchor.max_speed}};
    }

    void change_shape() {
        namespace formations = veer::formations;
        const std::array shapes{formations::wedge<V>(count, 2), formations::grid<V>(count, 3, 2),
                                formations::line<V>(count, 1.6F), formations::circle<V>(count, 2),
                                formations::column<V>(count, 1.5F)};
        squad.offsets = shapes[shape++ % shapes.size()];
        squad.assign(vehicles);
    }

    void fire() override { change_shape(); }

    void update() override {
        const V before = target;
        hop_target({V(11, 0), V(-11, 0)}, 22);
        if (time > 0 && target != before) {
            change_shape();
        }
        squad.advance(veer::Arrive{target}(squad.anchor, dt), vehicles, dt);
        neighbors.rebuild(vehicles);
        watch_overlap(neighbors);
        for (const auto i : neighbors.order()) {
            move_vehicle(i, soldiers[i]);
        }
    }

    void draw(Pen& pen) const override {
        veer::draw(pen, squad);
        pen.cross(target, 0.5F, veer::Ink::target);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        float lag = 0;
        for (std::size_t id = 0; id < count; ++id) {
            lag = std::max(
                lag, glm::distance(vehicles[id].position, squad.station_of(id).value_or(V(0))));
        }
        return {{"worst lag", lag}, worst_body_overlap(), worst_overlap()};
    }
};

struct RockScene : SquadScene {
    RockScene() { level.add(veer::Sphere{V(-2, 0.4F), 1.8F}); }
};

struct GateScene : SquadScene {
    GateScene() {
        for (const float side : {-1.0F, 1.0F}) {
            level.add(veer::Box{V(-1, side * 21.1F), V(0.5F, 20)});
        }
    }
};

/// Three squads march as the members of a wedge. Each has its shields in front of its archers.
struct CompanyScene : Scene {
    static constexpr std::uint32_t shield = 1;
    static constexpr std::uint32_t archer = 2;
    static constexpr std::size_t squad_size = 6;

    veer::Neighbors<V> neighbors{4};
    veer::Formation<V> company{.offsets = veer::formations::wedge<V>(3, 6),
                               .anchor = {.position = V(-7, 0), .max_speed = 2}};
    std::vector<veer::Formation<V>> squads{
        3,
        {.offsets = veer::formations::grid<V>(squad_size, 3, 1.3F),
         .anchor = {.position = V(-9, 0), .max_speed = 3},
         .roles = {shield, shield, shield, archer, archer, archer}}};
    std::vector<veer::Navigate<V, veer::KeepFormation<V>>> soldiers;

    CompanyScene() {
        for (std::size_t id = 0; id < 3 * squad_size; ++id) {
            const bool shoots = id % 2 == 0;
            vehicles.push_back(
                {.position = V(shoots ? -12 : -14, 0.9F * static_cast<float>(id) - 8),
                 .max_speed = 4.5F,
                 .max_force = 16,
                 .radius = shoots ? 0.3F : 0.5F});
            squads[id / squad_size].join(id, shoots ? archer : shield);
            notes.teams.push_back(shoots ? 1 : 0);
            squads[id / squad_size].anchor.position.y = vehicles.back().position.y - 2;
            soldiers.emplace_back(neighbors, level,
                                  veer::KeepFormation{squads[id / squad_size], id});
        }
        for (std::size_t squad = 0; squad < squads.size(); ++squad) {
            squads[squad].assign(vehicles);
            company.join(squad);
        }
        company.assign(squads);
        heeds_walls = true;
        notes.target = TargetRole::goal;
        notes.names = {"shields", "archers"};
        tuning.subject = 1;
        tuning.code = "veer::Neighbors<V> neighbors{4};\n"
                      "veer::Formation<V> company{.offsets = veer::formations::wedge<V>(3, 6),\n"
                      "                           .anchor = {.max_speed = $march_speed}};\n"
                      "veer::Formation<V> squad{.offsets = veer::formations::grid<V>(6, 3, 1.3F),\n"
                      "                         .roles = {1, 1, 1, 2, 2, 2}};\n"
                      "company.join(0);\n"
                      "squad.join(0, 1);\n"
                      "const veer::KeepFormation keep{company, 0}; // steers squad.anchor\n"
                      "veer::Navigate behavior{neighbors, level, veer::KeepFormation{squad, 0}};";
        tuning.settings = {
            {"march_speed", "Marching speed", "m/s", 0.5F, 3, &company.anchor.max_speed}};
    }

    void update() override {
        hop_target({V(12, 2), V(-11, -1)}, 20);
        company.advance(veer::Arrive{target}(company.anchor, dt), squads, dt);
        for (std::size_t squad = 0; squad < squads.size(); ++squad) {
            const veer::KeepFormation keep{company, squad};
            squads[squad].advance(keep(squads[squad].anchor, dt), vehicles, dt);
        }
        neighbors.rebuild(vehicles);
        watch_overlap(neighbors);
        for (const auto i : neighbors.order()) {
            move_vehicle(i, soldiers[i]);
        }
    }

    void draw(Pen& pen) const override { veer::draw(pen, company); }

    [[nodiscard]] std::vector<Figure> figures() const override { return {worst_body_overlap()}; }
};

} // namespace

std::vector<Entry> squad_scenes() {
    return {
        entry<RockScene>("formation", "a squad passes a rock and forms up; F changes its shape", 14)
            .captioned("Only those whose way is barred leave their places in the wedge. They go "
                       "round the rock and catch up."),
        entry<GateScene>("gate", "a squad narrows at a gate, and forms up beyond it", 19)
            .captioned("The wedge is wider than the gate. Its members file through, and spread out "
                       "to their places again beyond it."),
        entry<CompanyScene>("company", "a wedge of squads, each with shields before archers", 14)
            .captioned("A formation of formations: three squads make a wedge. They start mixed, "
                       "and sort themselves with shields in front.")};
}

} // namespace scenes
