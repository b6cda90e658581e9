#include "code_sample.hpp"

#include "json.hpp"

namespace playground {
namespace {

std::string literal(float value, bool whole = false) {
    const std::string digits = decimal(value, 4);
    const bool has_point = digits.find_first_of(".e") != std::string::npos;
    return whole ? digits : digits + (has_point ? "F" : ".0F");
}

std::string vehicle_code(const Run& run) {
    const scenes::Vehicle& subject = run.scene().vehicles[run.scene().tuning.subject];
    std::string code = "veer::Vehicle<V> vehicle;\n";
    const auto assign = [&](const std::string& field, const std::string& value) {
        code += "vehicle." + field + " = " + value + ";\n";
    };
    for (const Slider& slider : run.sliders().all()) {
        if (slider.field != nullptr) {
            assign(slider.setting.key, literal(subject.*slider.field));
        }
    }
    if (subject.forward_only) {
        assign("forward_only", "true");
    }
    if (subject.thrust_only) {
        assign("thrust_only", "true");
    }
    return code;
}

std::string behavior_code(const scenes::Scene& scene) {
    std::string code = scene.tuning.code + '\n';
    for (const scenes::Setting& setting : scene.tuning.settings) {
        const std::string blank = std::string("$") + setting.key;
        for (auto at = code.find(blank); at != std::string::npos; at = code.find(blank)) {
            code.replace(at, blank.size(), literal(*setting.value, setting.whole));
        }
    }
    if (scene.outer_layer) {
        code += "veer::ContextSteering around_walls{level, behavior};\n";
    }
    return code;
}

} // namespace

std::string code_sample(const Run& run) {
    const scenes::Scene& scene = run.scene();
    const std::string behavior = behavior_code(scene);
    const auto if_it_uses = [&](const char* name, const char* line) {
        return std::string(behavior.find(name) != std::string::npos ? line : "");
    };
    return std::string("using V = glm::") + (scene.tuning.in_3d ? "vec3" : "vec2") + ";\n" +
           "const float dt = 1.0F / 60;\n" + if_it_uses("target", "V target(0);\n") +
           if_it_uses("level", "veer::Obstacles<V> level;\n") + '\n' + vehicle_code(run) + '\n' +
           behavior + "\n// Each frame" +
           if_it_uses("neighbors", ", after neighbors.rebuild(vehicles)") + ":\nvehicle.apply(" +
           (scene.outer_layer ? "around_walls" : "behavior") + "(vehicle, dt), dt);\n";
}

} // namespace playground
