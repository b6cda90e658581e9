#include "reports.hpp"

#include "demo/palette.hpp"
#include "drawing.hpp"

#include <numeric>

namespace playground {
namespace {

std::vector<std::size_t> indices_below(std::size_t count) {
    std::vector<std::size_t> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

Json report_entry(const scenes::Entry& entry) {
    return Json::object({{"name", entry.name}, {"summary", entry.summary}, {"group", entry.group}});
}

Json report_ink(std::size_t index) {
    const auto ink = static_cast<veer::Ink>(index);
    const char* meaning = demo::meaning_of(ink);
    return Json::object(
        {{"color", demo::color_of(ink).hex}, {"meaning", meaning != nullptr ? meaning : ""}});
}

Json report_slider(const Slider& slider) {
    const scenes::Setting& setting = slider.setting;
    return Json::object({{"key", setting.key},
                         {"label", setting.label},
                         {"unit", setting.unit},
                         {"least", std::stod(decimal(setting.least, 4))},
                         {"most", setting.most},
                         {"step", std::stod(decimal(slider.step(), 1))},
                         {"usual", slider.usual},
                         {"ofVehicle", slider.field != nullptr}});
}

Json report_label(const scenes::Label& label) {
    return Json::object({{"position", label.position}, {"text", label.text}});
}

Json report_part(const scenes::Inspection::Part& part) {
    return Json::object({{"name", part.name},
                         {"depth", part.depth},
                         {"desired", part.desired},
                         {"speed", part.speed},
                         {"weight", part.weight},
                         {"turns", part.turns},
                         {"overruled", part.overruled}});
}

Json report_fact(const scenes::Inspection::Fact& fact) {
    return Json::object({{"name", fact.name}, {"text", fact.text}});
}

Json report_figure(const scenes::Figure& figure) {
    return Json::object({{"name", figure.name}, {"value", figure.value}});
}

Json report_inspection(const scenes::Scene& scene) {
    if (!scene.inspected) {
        return {};
    }
    const scenes::Vehicle& vehicle = scene.vehicles[*scene.inspected];
    return Json::object({{"agent", *scene.inspected},
                         {"position", vehicle.position},
                         {"velocity", vehicle.velocity},
                         {"parts", Json::array(scene.inspection.parts, report_part)},
                         {"facts", Json::array(scene.inspection.facts, report_fact)}});
}

} // namespace

Json report_catalog() {
    const auto team_color = [](std::size_t team) { return demo::trail_color(team).hex; };
    return Json::object({{"scenes", Json::array(scenes::catalog(), report_entry)},
                         {"inks", Json::array(indices_below(ink_count), report_ink)},
                         {"teamColors", Json::array(indices_below(demo::team_colors), team_color)},
                         {"groundColor", demo::ground_color},
                         {"wallColor", demo::wall_color},
                         {"labelColor", demo::label_color}});
}

Json report_scene(const Run& run) {
    const scenes::Scene& scene = run.scene();
    return Json::object({{"halfView", scene.half_view},
                         {"bodies", scene.vehicles.size()},
                         {"crowded", run.crowded()},
                         {"agents", scene.tuning.agents},
                         {"mostAgents", scene.tuning.most_agents},
                         {"action", scene.tuning.action},
                         {"hasTarget", scene.notes.target != scenes::TargetRole::unused},
                         {"takesWalls", !scene.tuning.in_3d},
                         {"brushRadius", scene.brush_radius()},
                         {"teams", Json::array(scene.notes.names, std::identity{})},
                         {"labels", Json::array(scene.notes.labels, report_label)},
                         {"sliders", Json::array(run.sliders().all(), report_slider)}});
}

Json report_markers(const Run& run) {
    using scenes::TargetRole;
    const scenes::Scene& scene = run.scene();
    const TargetRole role = scene.notes.target;
    const bool shown =
        role != TargetRole::unused && (role != TargetRole::summons || !scene.autopilot);
    const veer::Ink ink = role == TargetRole::threat ? veer::Ink::threat : veer::Ink::target;
    return Json::object({{"target", scene.target},
                         {"targetColor", shown ? demo::color_of(ink).hex : Json()},
                         {"inspected", scene.inspected ? Json(*scene.inspected) : Json()}});
}

Json report_progress(const Run& run) {
    const scenes::Scene& scene = run.scene();
    std::vector<scenes::Figure> figures = scene.figures();
    // Overlap is not measured here, and a least or a nearest starts out unlimited.
    std::erase_if(figures, [](const scenes::Figure& figure) {
        return figure.name.ends_with("overlap %") || figure.value >= veer::unlimited;
    });
    return Json::object({{"time", scene.time},
                         {"status", scene.status()},
                         {"figures", Json::array(figures, report_figure)},
                         {"inspection", report_inspection(scene)}});
}

} // namespace playground
