#include "generators.hpp"

#include <veer/core/random.hpp>

#include <algorithm>
#include <array>

namespace levels {
namespace {

const std::array<Tile, 4> steps{Tile(1, 0), Tile(0, 1), Tile(-1, 0), Tile(0, -1)};

int below(veer::Random& random, int count) {
    return static_cast<int>(random.next() % static_cast<std::uint64_t>(count));
}

/// Cells of `pitch` tiles, each with a wall on its top and left.
struct Cells {
    TileMap map;
    int pitch;
    int count = (map.width() - 1) / pitch;

    Cells(int side, int cell_pitch) : map(side, side), pitch(cell_pitch) {
        for (int y = 0; y < count * pitch; ++y) {
            for (int x = 0; x < count * pitch; ++x) {
                map.set_open({x, y}, x % pitch != 0 && y % pitch != 0);
            }
        }
    }

    /// Opens `width` tiles of the wall between a cell and the next one along `step`.
    void open_wall(Tile cell, Tile step, int width, veer::Random& random) {
        const Tile corner = glm::max(cell, cell + step) * pitch;
        const Tile along = glm::abs(Tile(step.y, step.x));
        const int first = 1 + below(random, pitch - width);
        for (int offset = first; offset < first + width; ++offset) {
            map.set_open(corner + along * offset, true);
        }
    }

    /// Joins all cells by a depth-first walk. Other walls get a door with the chance `loops`.
    void join(int width, float loops, veer::Random& random) {
        TileMap visited(count, count);
        std::vector<Tile> trail{Tile(0)};
        visited.set_open(Tile(0), true);
        while (!trail.empty()) {
            const Tile cell = trail.back();
            std::vector<Tile> onward;
            for (const Tile& step : steps) {
                const Tile next = cell + step;
                if (next == glm::clamp(next, 0, count - 1) && !visited.open(next)) {
                    onward.push_back(step);
                }
            }
            if (onward.empty()) {
                trail.pop_back();
                continue;
            }
            const Tile step =
                onward[static_cast<std::size_t>(below(random, static_cast<int>(onward.size())))];
            open_wall(cell, step, width, random);
            visited.set_open(trail.emplace_back(cell + step), true);
            for (const Tile& back : steps) {
                if (back != -step && visited.open(trail.back() + back) &&
                    random.between(0.0F, 1.0F) < loops) {
                    open_wall(trail.back(), back, width, random);
                }
            }
        }
    }
};

/// The walls of `halls` lie on multiples of this and its doors between, so no wall shuts a door.
constexpr int bay = 4;

/// Splits the hall between two corners, which are in bays, with a wall that has doors, and so on.
void divide_hall(TileMap& map, Tile low, Tile high, veer::Random& random) {
    const Tile size = high - low;
    const int across = size.x >= size.y ? 0 : 1;
    if (size[across] < 4) {
        for (int pillar = 0; pillar < (size.x - 1) * (size.y - 1) && size.x + size.y > 4;
             ++pillar) {
            map.set_open((low + 1 + Tile(pillar % (size.x - 1), pillar / (size.x - 1))) * bay,
                         false);
        }
        return;
    }
    const int along = 1 - across;
    Tile start = low;
    start[across] += 2 + below(random, size[across] - 3);
    Tile step(0);
    step[along] = 1;
    const int first_door = below(random, std::min(2, size[along]));
    for (int span = 0; span < size[along]; ++span) {
        const int door_width = span % 2 == first_door ? 2 + below(random, 2) : 0;
        for (int offset = 0; offset < bay; ++offset) {
            map.set_open((start + step * span) * bay + step * offset,
                         offset > 0 && offset <= door_width);
        }
    }
    divide_hall(map, low, start + step * size[along], random);
    divide_hall(map, start, high, random);
}

} // namespace

TileMap rooms(int side, int pitch, std::uint64_t seed) {
    veer::Random random{seed};
    Cells cells(side, pitch);
    cells.join(1, 0.6F, random);
    return cells.map;
}

TileMap maze(int side, int width, std::uint64_t seed) {
    veer::Random random{seed};
    Cells cells(side, width + 1);
    cells.join(width, 0, random);
    return cells.map;
}

TileMap pillars(int side, float share, std::uint64_t seed) {
    veer::Random random{seed};
    TileMap map(side, side);
    for (int index = 0; index < side * side; ++index) {
        map.set_open({index % side, index / side}, random.between(0.0F, 1.0F) >= share);
    }
    return map;
}

TileMap halls(Tile size, std::uint64_t seed) {
    veer::Random random{seed};
    const Tile bays = (size - 1) / bay;
    TileMap map(bays.x * bay + 1, bays.y * bay + 1);
    for (int y = 1; y < map.height() - 1; ++y) {
        for (int x = 1; x < map.width() - 1; ++x) {
            map.set_open({x, y}, true);
        }
    }
    divide_hall(map, Tile(0), bays, random);
    return map;
}

} // namespace levels
