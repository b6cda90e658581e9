// The functions that site/engine.js calls. What one returns lasts until the next call.
#include "body_image.hpp"
#include "code_sample.hpp"
#include "drawing.hpp"
#include "dropped_map.hpp"
#include "reports.hpp"

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#else
#define EMSCRIPTEN_KEEPALIVE // so that it can be linted natively
#endif

namespace {

std::unique_ptr<playground::Run> current;
std::shared_ptr<const levels::TileMap> loaded_map;
std::string map_bytes;

const char* hand_over(const playground::Json& json) {
    static std::string text;
    text = json.text();
    return text.c_str();
}

/// The list's length, and then the list.
const float* hand_over(void (*list)(const playground::Run&, std::vector<float>&)) {
    static std::vector<float> numbers;
    numbers.assign(1, 0);
    list(*current, numbers);
    numbers[0] = static_cast<float>(numbers.size() - 1);
    return numbers.data();
}

} // namespace

extern "C" {

EMSCRIPTEN_KEEPALIVE const char* catalog() {
    return hand_over(playground::report_catalog());
}

/// With 0 agents the scene picks the count.
EMSCRIPTEN_KEEPALIVE const char* start(std::size_t scene, std::uint32_t seed, std::size_t agents,
                                       bool on_loaded_map) {
    current.reset();
    current = std::make_unique<playground::Run>(
        scenes::catalog().at(scene), scenes::Setup{.seed = seed,
                                                   .map = on_loaded_map ? loaded_map : nullptr,
                                                   .agents = agents,
                                                   .interactive = true});
    return hand_over(playground::report_scene(*current));
}

EMSCRIPTEN_KEEPALIVE void step() {
    current->step();
}

EMSCRIPTEN_KEEPALIVE void act() {
    current->scene().fire();
}

EMSCRIPTEN_KEEPALIVE float set_slider(std::size_t index, float value) {
    return current->sliders().set(index, value);
}

EMSCRIPTEN_KEEPALIVE void move_target(float x, float y) {
    current->move_target({x, y});
}

EMSCRIPTEN_KEEPALIVE void stroke_wall(float from_x, float from_y, float to_x, float to_y,
                                      bool erases) {
    current->stroke_wall({from_x, from_y}, {to_x, to_y}, erases);
}

/// -1 if there is none.
EMSCRIPTEN_KEEPALIVE int agent_at(float x, float y, float reach) {
    const std::optional<std::size_t> found = current->vehicle_at({x, y}, reach);
    return found ? static_cast<int>(*found) : -1;
}

/// An index that is out of range means nobody.
EMSCRIPTEN_KEEPALIVE void inspect(std::size_t agent) {
    scenes::Scene& scene = current->scene();
    scene.inspected = agent < scene.vehicles.size() ? std::optional(agent) : std::nullopt;
    scene.inspection = {};
}

/// Where to put a file for `load_map`.
EMSCRIPTEN_KEEPALIVE char* map_buffer(std::size_t size) {
    map_bytes.resize(size);
    return map_bytes.data();
}

/// What is wrong with the file, or the empty string. A bad one leaves the last map in place.
EMSCRIPTEN_KEEPALIVE const char* load_map() {
    levels::MapReading reading = playground::read_dropped_map(map_bytes);
    if (reading.error.empty()) {
        loaded_map = std::make_shared<const levels::TileMap>(std::move(reading.map));
    }
    return hand_over(reading.error);
}

EMSCRIPTEN_KEEPALIVE const char* markers() {
    return hand_over(playground::report_markers(*current));
}

EMSCRIPTEN_KEEPALIVE const char* progress() {
    return hand_over(playground::report_progress(*current));
}

EMSCRIPTEN_KEEPALIVE const char* code() {
    return hand_over(playground::code_sample(*current));
}

EMSCRIPTEN_KEEPALIVE bool take_wall_change() {
    return current->take_wall_change();
}

EMSCRIPTEN_KEEPALIVE const float* walls() {
    return hand_over(playground::list_walls);
}

EMSCRIPTEN_KEEPALIVE const float* bodies() {
    return hand_over(playground::list_bodies);
}

EMSCRIPTEN_KEEPALIVE const float* lines() {
    return hand_over(playground::list_lines);
}

EMSCRIPTEN_KEEPALIVE const std::uint32_t* body_image(int width, int height, float origin_x,
                                                     float origin_y, float scale) {
    static std::vector<std::uint32_t> pixels;
    playground::paint_body_image(current->scene(), {{width, height}, {origin_x, origin_y}, scale},
                                 pixels);
    return pixels.data();
}

} // extern "C"
