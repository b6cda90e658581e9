#include "levels/map_file.hpp"
#include "support/check.hpp"

#include <sstream>

namespace {

levels::MapReading read(const std::string& text) {
    std::istringstream stream(text);
    return levels::read_map(stream);
}

std::string picture(const levels::MapReading& reading) {
    std::string text = reading.error;
    for (int y = 0; y < reading.map.height(); ++y) {
        for (int x = 0; x < reading.map.width(); ++x) {
            text += reading.map.open({x, y}) ? '.' : '#';
        }
        text += '/';
    }
    return text;
}

} // namespace

TEST_CASE("A map reads the same however it was saved") {
    for (const char* text :
         {"type octile\nheight 2\nwidth 4\nmap\n.GS@\nOTW.\n",
          "type octile\r\nheight 2\r\nwidth 4\r\nmap\r\n.GS@\r\nOTW.\r\n\r\n\r\n",
          "type octile\rheight 2\rwidth 4\rmap\r.GS@\rOTW.",
          "\xEF\xBB\xBFWIDTH\t4 \nHeight  2\nType Octile\nMAP\n.GS@ \nOTW.\n \n"}) {
        CAPTURE(text);
        CHECK(picture(read(text)) == "...#/###./");
    }
}

TEST_CASE("A bad map is refused, with the cause") {
    const std::string header = "type octile\nheight 2\nwidth 3\nmap\n";
    for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
             {"", "is empty"},
             {"type octile\nheight 2\n", "ends before the line 'map'"},
             {"height 2\nmap\n", "before its width"},
             {"height 2\nheight 3\n", "line 2 gives the height a second time"},
             {"width 99999999999999\n", "width from 1 to 4096, not '99999999999999'"},
             {"height -1\n", "height from 1 to 4096"},
             {"<html>\x1b", "not '<html>?'"},
             {"\xFF\xFEt", "UTF-16"},
             {header + "...\n", "1 of its 2 rows"},
             {header + "...\n..\n", "line 6 has 2 tiles, but the width is 3"},
             {header + "....\n...\n", "line 5 has 4 tiles"},
             {header + "...\n.x.\n", "'x' in column 2"},
             {header + "...\n...\n...\n", "line 7 is a row too many"},
             {header + std::string(100000, '.'), "too long"}}) {
        const levels::MapReading reading = read(text);
        const std::string wanted = cause;
        CAPTURE(reading.error, wanted);
        CHECK(reading.error.find(wanted) != std::string::npos);
        CHECK(reading.map.area() == 0);
    }
}
