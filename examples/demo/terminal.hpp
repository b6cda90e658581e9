#pragma once

#include "text_frame.hpp"

#include <optional>

namespace demo {

/// A key press: a character, or an arrow as a direction.
struct Key {
    char character = 0;
    V arrow = V(0);
};

/// Whether standard output is a terminal, as opposed to a pipe or a file.
[[nodiscard]] bool output_is_terminal();

/// Takes over the terminal, and puts it back as it was when destroyed.
class Terminal {
public:
    Terminal();
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal();

    [[nodiscard]] static Size size();
    /// The next key pressed, without waiting.
    [[nodiscard]] static std::optional<Key> read_key();
    /// The signal that asked the program to stop, such as Ctrl-C's; else 0.
    [[nodiscard]] static int stop_signal();

private:
    struct Saved;
    std::unique_ptr<Saved> saved_;
};

} // namespace demo
