#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace scenes {

/// A number in a scene that may be changed while it runs. Lengths are called metres.
struct Setting {
    /// Its name in a link, and after a `$` in the Tuning's code.
    const char* key = "";
    const char* label = "";
    const char* unit = "";
    float least = 0;
    float most = 0;
    float* value = nullptr;
    bool whole = false;
};

/// What the playground lets a user change of a scene.
struct Tuning {
    /// C++ that declares `behavior` as the subject has it. It may use `V`, `target` and `level`.
    std::string code;
    std::vector<Setting> settings;
    /// The vehicle that the code and the sliders describe.
    std::size_t subject = 0;
    bool in_3d = false;
    /// What `Scene::fire` does, if anything.
    const char* action = "";
    /// The size of its crowd, and the most that `Setup::agents` may ask for. 0 if that is fixed.
    std::size_t agents = 0;
    std::size_t most_agents = 0;
};

} // namespace scenes
