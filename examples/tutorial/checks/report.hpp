#pragma once

#include "picture.hpp"

namespace checks {

/// Prints each outcome, and saves each picture if it has been given a folder.
struct Report {
    const char* folder = nullptr;
    int failures = 0;

    /// Returns `holds`, so that a run can stop when the rest depends on it.
    bool expect(bool holds, const char* outcome) {
        std::printf("%s %s\n", holds ? "ok    " : "FAILED", outcome);
        failures += holds ? 0 : 1;
        return holds;
    }

    void save(const char* name, const Picture& picture) {
        if (folder == nullptr) {
            return;
        }
        const std::string path = std::string(folder) + '/' + name + ".svg";
        std::FILE* file = std::fopen(path.c_str(), "wb");
        const bool written = file != nullptr && std::fputs(picture.svg().c_str(), file) >= 0;
        const bool closed = file != nullptr && std::fclose(file) == 0;
        expect(written && closed, ("write " + path).c_str());
    }
};

} // namespace checks
