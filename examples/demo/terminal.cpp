#include "terminal.hpp"

#include <csignal>
#include <cstdio>
#include <iostream>

#ifdef _WIN32
#include <conio.h>
#include <io.h>
#include <windows.h>
#else
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>
#endif

namespace demo {
namespace {

constexpr Size usual_size{80, 24};

volatile std::sig_atomic_t caught_signal = 0;

extern "C" void remember_signal(int number) {
    caught_signal = number;
}

/// `codes` holds the codes of up, down, right and left.
Key arrow_key(int code, const std::string& codes) {
    const auto pressed = [&](std::size_t index) { return code == codes[index] ? 1 : 0; };
    return {.arrow = V(pressed(2) - pressed(3), pressed(0) - pressed(1))};
}

} // namespace

#ifdef _WIN32

struct Terminal::Saved {
    HANDLE output = GetStdHandle(STD_OUTPUT_HANDLE);
    UINT code_page = GetConsoleOutputCP();
    DWORD mode = 0;

    Saved() {
        GetConsoleMode(output, &mode);
        SetConsoleMode(output, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
        SetConsoleOutputCP(CP_UTF8);
    }

    ~Saved() {
        SetConsoleMode(output, mode);
        SetConsoleOutputCP(code_page);
    }
};

bool output_is_terminal() {
    return _isatty(_fileno(stdout)) != 0;
}

Size Terminal::size() {
    CONSOLE_SCREEN_BUFFER_INFO info{};
    if (GetConsoleScreenBufferInfo(GetStdHandle(STD_OUTPUT_HANDLE), &info) == 0) {
        return usual_size;
    }
    return {info.srWindow.Right - info.srWindow.Left + 1,
            info.srWindow.Bottom - info.srWindow.Top + 1};
}

std::optional<Key> Terminal::read_key() {
    if (_kbhit() == 0) {
        return std::nullopt;
    }
    const int code = _getch();
    return code == 0 || code == 0xE0 ? arrow_key(_getch(), "HPMK") : Key{static_cast<char>(code)};
}

#else

struct Terminal::Saved {
    termios settings{};
    bool has_keyboard = tcgetattr(STDIN_FILENO, &settings) == 0;

    Saved() {
        if (has_keyboard) {
            termios raw = settings;
            raw.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
            // Ctrl-Z would leave the shell on the demo's screen.
            raw.c_cc[VSUSP] = _POSIX_VDISABLE;
            tcsetattr(STDIN_FILENO, TCSANOW, &raw);
        }
        std::signal(SIGHUP, remember_signal);
        std::signal(SIGQUIT, remember_signal);
    }

    ~Saved() {
        if (has_keyboard) {
            tcsetattr(STDIN_FILENO, TCSAFLUSH, &settings);
        }
    }
};

bool output_is_terminal() {
    return isatty(STDOUT_FILENO) != 0;
}

Size Terminal::size() {
    winsize window{};
    const bool known = ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
    return known ? Size{window.ws_col, window.ws_row} : usual_size;
}

std::optional<Key> Terminal::read_key() {
    const auto next_byte = [](int wait_ms) -> char {
        pollfd input{STDIN_FILENO, POLLIN, 0};
        char byte = 0;
        return poll(&input, 1, wait_ms) > 0 && read(STDIN_FILENO, &byte, 1) == 1 ? byte : '\0';
    };
    const char first = next_byte(0);
    if (first == 0) {
        return std::nullopt;
    }
    // An arrow is Escape, '[' or 'O', perhaps some digits and semicolons, and a letter.
    if (first != '\x1b' || next_byte(10) == 0) {
        return Key{first};
    }
    char last = next_byte(10);
    while (last >= '0' && last <= ';') {
        last = next_byte(10);
    }
    return arrow_key(last, "ABCD");
}

#endif

Terminal::Terminal() : saved_(std::make_unique<Saved>()) {
    std::signal(SIGINT, remember_signal);
    std::signal(SIGTERM, remember_signal);
    // The alternate screen, no cursor, no wrapping.
    std::cout << "\x1b[?1049h\x1b[?25l\x1b[?7l" << std::flush;
}

Terminal::~Terminal() {
    std::cout << "\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l" << std::flush;
}

int Terminal::stop_signal() {
    return caught_signal;
}

} // namespace demo
