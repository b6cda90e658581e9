#pragma once

#include "types.hpp"

#include <string>
#include <vector>

namespace scenes {

/// Why one vehicle moved as it did in the last step.
struct Inspection {
    /// One behaviour in the tree of them, and what it asked for.
    struct Part {
        std::string name;
        /// 0 for the outermost.
        int depth = 0;
        /// The desired velocity as seen in the view, and its true length.
        V desired = V(0);
        float speed = 0;
        /// 0 is no opinion on where to go.
        float weight = 0;
        bool turns = false;
        /// Whether a Priority follows an earlier member instead.
        bool overruled = false;
    };

    struct Fact {
        const char* name;
        std::string text;
    };

    struct Stroke {
        V from;
        V to;
        veer::Ink ink;
    };

    /// Each is followed by those that it holds.
    std::vector<Part> parts;
    std::vector<Fact> facts;
    /// What `veer::explain` drew.
    std::vector<Stroke> strokes;
};

} // namespace scenes
