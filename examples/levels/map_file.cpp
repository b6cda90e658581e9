#include "map_file.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>

namespace levels {
namespace {

constexpr std::string_view open_tiles = ".GS";
constexpr std::string_view solid_tiles = "@OTW";

/// Text from a file, made short and safe to print.
std::string excerpt(std::string text) {
    constexpr std::size_t most = 24;
    std::replace_if(
        text.begin(), text.end(), [](char each) { return each < ' ' || each > '~'; }, '?');
    return "'" + (text.size() > most ? text.substr(0, most) + "..." : text) + "'";
}

/// Reads a map line by line. Each step returns what is wrong, or nothing.
class MapParser {
public:
    explicit MapParser(std::istream& text) : text_(text) {}

    MapReading parse() {
        std::string error = read_header();
        if (error.empty()) {
            error = read_rows();
        }
        if (too_long_) {
            error = at_line("is too long for a map, which is at most " +
                            std::to_string(largest_side) + " tiles wide");
        }
        return {error.empty() ? std::move(map_) : TileMap{}, error};
    }

private:
    [[nodiscard]] std::string at_line(const std::string& problem) const {
        return "line " + std::to_string(line_number_) + " " + problem;
    }

    /// The next line that is not blank, without its trailing space. Ends may be LF, CR LF or CR.
    std::optional<std::string> next_line() {
        constexpr std::size_t most_length = std::size_t{2} * largest_side;
        constexpr int most_lines = 4 * largest_side;
        std::string line;
        while (line.empty() && text_.peek() != EOF && line_number_++ < most_lines) {
            for (int each = text_.get(); each != EOF && each != '\n'; each = text_.get()) {
                if (each == '\r') {
                    text_.ignore(text_.peek() == '\n' ? 1 : 0);
                    break;
                }
                line += static_cast<char>(each);
                if (line.size() > most_length) {
                    too_long_ = true;
                    return std::nullopt;
                }
            }
            if (line_number_ == 1 && line.starts_with("\xEF\xBB\xBF")) {
                line.erase(0, 3);
            }
            line.erase(line.find_last_not_of(" \t\x1A") + 1);
        }
        return line.empty() ? std::nullopt : std::optional(line);
    }

    std::string read_header() {
        int width = 0;
        int height = 0;
        while (std::optional<std::string> line = next_line()) {
            if (line->starts_with("\xFF\xFE") || line->starts_with("\xFE\xFF") ||
                line->find('\0') != std::string::npos) {
                return "is UTF-16 or binary; save it as plain text or UTF-8";
            }
            std::string lower = *line;
            for (char& each : lower) {
                each = static_cast<char>(std::tolower(static_cast<unsigned char>(each)));
            }
            std::string word;
            std::string value;
            std::getline(std::istringstream(lower) >> word >> std::ws, value);
            if (word == "map" && value.empty()) {
                if (width == 0 || height == 0) {
                    return at_line("begins the map before its ") +
                           (width == 0 ? "width" : "height") + " is given";
                }
                map_ = TileMap(width, height);
                return {};
            }
            if (word == "width" || word == "height") {
                if (std::string error = read_side(word, value, word == "width" ? width : height);
                    !error.empty()) {
                    return error;
                }
            } else if (word != "type") {
                return at_line("should be 'type', 'height', 'width' or 'map', not " +
                               excerpt(*line));
            }
        }
        return line_number_ == 0 ? "is empty" : "is cut off: it ends before the line 'map'";
    }

    std::string read_side(const std::string& word, const std::string& value, int& side) const {
        if (side != 0) {
            return at_line("gives the " + word + " a second time");
        }
        const char* const end = value.data() + value.size();
        const auto [stop, error] = std::from_chars(value.data(), end, side);
        const bool valid = error == std::errc{} && stop == end && side >= 1 && side <= largest_side;
        return valid ? ""
                     : at_line("needs a " + word + " from 1 to " + std::to_string(largest_side) +
                               ", not " + excerpt(value));
    }

    std::string read_rows() {
        for (int y = 0; y < map_.height(); ++y) {
            const std::optional<std::string> row = next_line();
            if (!row) {
                return "is cut off: it has " + std::to_string(y) + " of its " +
                       std::to_string(map_.height()) + " rows";
            }
            int x = 0;
            for (const char tile : *row) {
                const bool open = open_tiles.find(tile) != std::string_view::npos;
                if (!open && solid_tiles.find(tile) == std::string_view::npos) {
                    return at_line("has " + excerpt({tile}) + " in column " +
                                   std::to_string(x + 1) +
                                   ", which is none of the tiles . G S @ O T W");
                }
                map_.set_open({x++, y}, open);
            }
            if (x != map_.width()) {
                return at_line("has " + std::to_string(x) + " tiles, but the width is " +
                               std::to_string(map_.width()));
            }
        }
        return next_line()
                   ? at_line("is a row too many: the height is " + std::to_string(map_.height()))
                   : "";
    }

    std::istream& text_;
    TileMap map_;
    int line_number_ = 0;
    bool too_long_ = false;
};

} // namespace

MapReading read_map(std::istream& text) {
    return MapParser(text).parse();
}

MapReading read_map_file(const std::string& name) {
    std::error_code ignored;
    std::ifstream file(name, std::ios::binary);
    MapReading reading;
    if (std::filesystem::is_directory(name, ignored)) {
        reading.error = "is a folder, not a map";
    } else if (!file) {
        reading.error =
            std::filesystem::exists(name, ignored) ? "cannot be read" : "does not exist";
    } else {
        reading = read_map(file);
    }
    if (!reading.error.empty()) {
        reading.error = "'" + name + "' " + reading.error;
    }
    return reading;
}

} // namespace levels
