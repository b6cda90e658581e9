#include "animation.hpp"

#include "terminal.hpp"

#include <algorithm>
#include <cctype>
#include <chrono>
#include <iostream>
#include <thread>

namespace demo {
namespace {

constexpr int steps_a_frame = 2;

class Player {
public:
    explicit Player(const Options& options)
        : index_(options.scene), setup_(options.setup), playback_(start()) {}

    /// Returns false to quit.
    bool press(const Key& key) {
        const std::size_t count = scenes::catalog().size();
        scenes::Scene& scene = playback_.scene();
        switch (std::tolower(static_cast<unsigned char>(key.character))) {
        case 'q':
        case '\x1b':
            return false;
        case ' ':
            paused_ = !paused_;
            break;
        case 'n':
        case '\t':
            change_to((index_ + 1) % count);
            break;
        case 'p':
            change_to((index_ + count - 1) % count);
            break;
        case 'r':
            change_to(index_);
            break;
        case 'f':
            scene.fire();
            break;
        default:
            scene.autopilot = scene.autopilot && key.arrow == V(0);
            scene.target = glm::clamp(scene.target + key.arrow * (scene.half_view.x / 24),
                                      -scene.half_view, scene.half_view);
        }
        return true;
    }

    /// Returns the seconds played.
    float advance() {
        const float seconds = paused_ ? 0 : steps_a_frame * scenes::dt;
        playback_.run_for(seconds);
        return seconds;
    }

    [[nodiscard]] std::string screen(Size size) const {
        const scenes::Entry& entry = scenes::catalog()[index_];
        std::vector<std::string> rows = text_frame(playback_, {size.columns, size.rows - 3}, true);
        rows.insert(rows.begin(), "\x1b[1m" + entry.name + "\x1b[0m  " + entry.summary);
        rows.push_back(playback_.report() + (paused_ ? " | paused" : ""));
        rows.emplace_back(
            "\x1b[2marrows target  Space pause  N next  P previous  R restart  Q quit\x1b[0m");
        std::string text;
        for (std::size_t row = 0; row < rows.size(); ++row) {
            text += "\x1b[" + std::to_string(row + 1) + ";1H\x1b[2K" + rows[row];
        }
        return text;
    }

private:
    [[nodiscard]] Playback start() const {
        const scenes::Entry& entry = scenes::catalog()[index_];
        const bool crowded = entry.make(setup_)->positions().size() > 20;
        return {entry, setup_, crowded ? 0.4F : 5.0F};
    }

    void change_to(std::size_t index) {
        index_ = index;
        playback_ = start();
        paused_ = false;
    }

    std::size_t index_;
    scenes::Setup setup_;
    Playback playback_;
    bool paused_ = false;
};

} // namespace

int animate(const Options& options) {
    using Clock = std::chrono::steady_clock;
    const auto frame = std::chrono::duration_cast<Clock::duration>(
        std::chrono::duration<float>(steps_a_frame * scenes::dt));
    constexpr int most_keys_a_frame = 64;

    const Terminal terminal;
    Player player(options);
    auto due = Clock::now();
    float played = 0;
    while (Terminal::stop_signal() == 0 && played < options.seconds.value_or(veer::unlimited)) {
        for (int count = 0; count < most_keys_a_frame; ++count) {
            const std::optional<Key> key = Terminal::read_key();
            if (!key) {
                break;
            }
            if (!player.press(*key)) {
                return 0;
            }
        }
        played += player.advance();
        std::cout << player.screen(Terminal::size()) << std::flush;
        due = std::max(due + frame, Clock::now());
        std::this_thread::sleep_until(due);
    }
    // By convention, a program stopped by a signal exits with 128 plus its number.
    return Terminal::stop_signal() == 0 ? 0 : 128 + Terminal::stop_signal();
}

} // namespace demo
