#include "check.hpp"

#include <veer/world/cast.hpp>
#include <veer/world/convex_shapes.hpp>
#include <veer/world/flow_field.hpp>
#include <veer/world/neighbors.hpp>
#include <veer/world/obstacles.hpp>
#include <veer/world/path.hpp>
#include <veer/world/polygon.hpp>
#include <veer/world/shape.hpp>
#include <veer/world/update_order.hpp>

#include <array>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <variant>
#include <vector>

namespace released {
namespace {

static_assert(static_cast<int>(veer::PathMode::open) == 0 &&
              static_cast<int>(veer::PathMode::loop) == 1 &&
              static_cast<int>(veer::PathMode::back_and_forth) == 2);
static_assert(veer::all_layers == 0xFFFFFFFFU);

/// `shape` is kind `Index` of a Shape, and its near side is 4 along +x.
template <std::size_t Index, class V, class Kind>
void world_shape(const Kind& shape) {
    static_assert(std::same_as<std::variant_alternative_t<Index, veer::Shape<V>>, Kind>);
    const veer::Shape<V> any = shape;
    for (const veer::Surface<V>& surface :
         {veer::nearest_surface(shape, V(0)), veer::nearest_surface(any, V(0))}) {
        CHECK(about(surface.distance, 4) && about(surface.normal, xy<V>(-1, 0)));
    }
    const veer::Ray<V> ray{.direction = xy<V>(1, 0), .length = 9, .radius = 1};
    CHECK(about(veer::free_distance(shape, ray), 3) && about(veer::free_distance(any, ray), 3));
    CHECK(veer::free_distance(shape, veer::Ray<V>{V(0), xy<V>(-1, 0), 9}) == 9);
}

template <class V, class T = veer::Scalar<V>>
void world_shapes() {
    const V x = xy<V>(1, 0);
    const V y = xy<V>(0, 1);
    CHECK_FIELDS(veer::Sphere<V>, (V, center, V(1)), (T, radius, 2));
    CHECK_FIELDS(veer::Segment<V>, (V, a, V(1)), (V, b, V(2)));
    CHECK_FIELDS(veer::Capsule<V>, (V, a, V(1)), (V, b, V(2)), (T, radius, 3));
    CHECK_FIELDS(veer::Box<V>, (V, center, V(1)), (V, half_size, V(2)), (V, x_axis, y));
    CHECK_FIELDS(veer::Plane<V>, (V, point, V(1)), (V, normal, x));
    CHECK_FIELDS(veer::Surface<V>, (V, normal, x), (T, distance, 2));
    CHECK_FIELDS(veer::Ray<V>, (V, origin, V(1)), (V, direction, y), (T, length, 2),
                 (T, radius, 3));

    world_shape<0, V>(veer::Sphere{xy<V>(5, 0), 1});
    world_shape<1, V>(veer::Segment{xy<V>(4, -2), xy<V>(4, 2)});
    world_shape<2, V>(veer::Capsule{xy<V>(5, -2), xy<V>(5, 2), 1});
    world_shape<3, V>(veer::Box{xy<V>(5, 0), V(1)});
    world_shape<3, V>(veer::Box{xy<V>(6, 0), V(1) + y, y});
    world_shape<4, V>(veer::Plane{xy<V>(4, 0), -x});
    CHECK(about(veer::nearest_surface(veer::Sphere{V(0), 3}, x).distance, -2));
    if constexpr (veer::Vector2<V>) {
        const std::vector<V> points{V(4, -2), V(8, 0), V(4, 2)};
        CHECK_FIELDS(veer::Polygon<V>, (std::vector<V>, points, points));
        const veer::Polygon polygon{points};
        const veer::Segment<V> last = polygon.edge(2);
        CHECK(last.a == points[2] && last.b == points[0]);
        world_shape<5, V>(polygon);
    } else {
        CHECK_FIELDS(veer::Box<V>, (V, center, V(1)), (V, half_size, V(2)), (V, x_axis, y),
                     (V, y_axis, x));
        world_shape<3, V>(veer::Box{V(6, 0, 0), V(1, 2, 1), V(0, 0, 1), x});
    }
}

template <class V, class T = veer::Scalar<V>>
void world_obstacles() {
    const veer::ObstacleId some{1, 2};
    const veer::Segment<V> wall{xy<V>(-9, -1), xy<V>(-9, 1)};
    CHECK_FIELDS(veer::ObstacleId, (std::uint32_t, index, 1), (std::uint32_t, generation, 2));
    CHECK_FIELDS(veer::Obstacle<V>, (veer::Shape<V>, shape, wall, .index()), (V, velocity, V(1)));
    CHECK_FIELDS(veer::Hit<V>, (veer::ObstacleId, id, some), (T, distance, 3), (V, point, V(4)),
                 (V, normal, V(5)));

    const V x = xy<V>(1, 0);
    veer::Obstacles<V> level;
    const veer::ObstacleId rock = level.add(veer::Sphere{xy<V>(5, 0), 1});
    const veer::ObstacleId door = level.add(wall, x);
    CHECK(rock != door && level.size() == 2 && level.find({}) == nullptr);
    const veer::Obstacle<V>* found = level.find(door);
    CHECK(found != nullptr && found->velocity == x && level.find(rock)->velocity == V(0));

    for (const std::optional<veer::Hit<V>>& hit : {level.nearest(V(0)), level.cast({V(0), x})}) {
        CHECK(hit && hit->id == rock && about(hit->distance, 4));
        CHECK(hit && about(hit->point, xy<V>(4, 0)) && about(hit->normal, -x));
    }
    CHECK(!level.nearest(V(0), 3) && !level.cast({V(0), x, 3}));

    int doors = 0;
    const auto count = [&](veer::ObstacleId id, const veer::Obstacle<V>& /*obstacle*/) {
        doors += id == door ? 1 : 0;
    };
    level.for_each(count);
    level.for_each_near(V(0), 10, count);
    level.for_each_near(V(0), 1, count, 10);
    CHECK(doors == 3);

    level.set_shape(rock, veer::Sphere{xy<V>(0, 5), 2});
    level.move_by(rock, x);
    level.set_velocity(rock, x);
    level.advance(2);
    CHECK(about(std::get<veer::Sphere<V>>(level.find(rock)->shape).center, xy<V>(3, 5)));

    const veer::Obstacles<V> saved = level;
    level.remove(rock);
    CHECK(level.add(wall) != rock && level.find(rock) == nullptr);
    level.clear();
    CHECK(level.size() == 0 && level.find(door) == nullptr);
    level = saved;
    CHECK(level.find(rock) != nullptr);
}

template <class V, class T = veer::Scalar<V>>
void world_path() {
    static_assert(std::same_as<typename veer::Path<V>::T, T>);
    CHECK_FIELDS(veer::PathSettings<V>, (veer::PathMode, mode, veer::PathMode::loop),
                 (bool, smooth, true), (T, width, 2));
    CHECK_FIELDS(veer::PathPoint<V>, (V, position, V(1)), (V, direction, V(2)),
                 (double, distance, 3));
    CHECK(veer::Path<V>{}.empty());

    const std::vector<V> points{V(0), xy<V>(4, 0), xy<V>(4, 3)};
    const veer::Path open{points};
    CHECK(is<veer::Path<V>>(open) && !open.empty() && !open.endless() && about(open.length(), 7));
    for (const veer::PathPoint<V>& place : {open.at(5), open.nearest(xy<V>(6, 1))}) {
        CHECK(about(place.position, xy<V>(4, 1)) && about(place.direction, xy<V>(0, 1)));
        CHECK(about(place.distance, 5));
    }
    CHECK(about(open.at(99).position, points[2]));

    const veer::Path loop{points, {.mode = veer::PathMode::loop, .width = 2}};
    CHECK(loop.endless() && about(loop.length(), 12) && about(loop.at(13).position, xy<V>(1, 0)));
    CHECK(loop.settings().mode == veer::PathMode::loop && loop.settings().width == 2);
    const veer::Path<V> shuttle({points[0], points[1]}, {veer::PathMode::back_and_forth});
    CHECK(shuttle.endless() && about(shuttle.length(), 8));
    const veer::Path<V> curve{std::array{points[0], points[1], points[2]}, {.smooth = true}};
    CHECK(curve.length() > 7 && about(curve.nearest(points[1]).position, points[1]));
    const veer::Path listed{points[0], points[1]};
    CHECK(is<veer::Path<V>>(listed) && about(listed.length(), 4));
}

template <class V, class Node>
void world_flow() {
    static_assert(std::same_as<typename veer::FlowField<V>::Node, Node>);
    static_assert(std::same_as<typename veer::FlowField<V>::T, veer::Scalar<V>>);
    CHECK(veer::FlowField<V>{}(V(0)) == V(0));
    veer::FlowField<V> field{V(1), 2, Node(3)};
    CHECK(field.counts() == Node(3) && field.position(Node(1)) == V(3));
    field.fill([](V at) { return at; });
    CHECK(field.get(Node(1)) == V(3) && about(field(V(2)), V(2)) && field(V(9)) == V(0));
    field.set(Node(2), V(7));
    field.extend_edges = true;
    CHECK(about(field(V(9)), V(7)));
    int nodes = 0;
    field.for_each_node([&](const Node& /*node*/) { ++nodes; });
    CHECK(nodes == (veer::Vector2<V> ? 9 : 27));
    CHECK(veer::flow_force(veer::Vehicle<V>{}, xy<V>(0, 1), 2, dt).y > 0);
}

void world_order(const veer::UpdateOrder& order) {
    using Iterator = veer::UpdateOrder::Iterator;
    static_assert(std::random_access_iterator<Iterator>);
    static_assert(std::same_as<std::iterator_traits<Iterator>::value_type, std::size_t>);
    unsigned seen = 0;
    for (const std::size_t index : order) {
        seen |= 1U << index;
    }
    CHECK(seen == 7 && order.size() == 3 && !order.empty() && order.subspan(3).empty());
    CHECK(order.subspan(1).size() == 2 && order.subspan(1, 1).size() == 1);
    CHECK(order.subspan(1, 9)[1] == order[2] && veer::UpdateOrder(order.begin(), 2).size() == 2);

    Iterator it;
    it = order.begin();
    CHECK(it[1] == order[1] && it + 3 == order.end() && 1 + it == order.end() - 2);
    CHECK(it < order.end() && order.end() - it == 3);
    CHECK(*it++ == order[0]);
    CHECK(*++it == order[2]);
    CHECK(*it-- == order[2]);
    CHECK(*--it == order[0]);
    CHECK(*(it += 2) == order[2]);
    CHECK(*(it -= 1) == order[1]);
}

template <class V, class T = veer::Scalar<V>>
void world_neighbors() {
    using Vehicle = veer::Vehicle<V>;
    CHECK_FIELDS(veer::Neighbor<V>, (std::size_t, index, 1), (V, position, V(2)),
                 (V, velocity, V(3)), (T, radius, 4), (T, distance, 5));
    CHECK_FIELDS(veer::NeighborQuery<V>, (std::optional<T>, radius, 1), (std::uint32_t, layers, 2));

    const std::vector<Vehicle> all{
        {.layers = 1},
        {.position = xy<V>(4, 0), .velocity = V(1), .radius = 2, .layers = 2},
        {.position = xy<V>(0, 2), .layers = 1}};
    veer::Neighbors<V> neighbors{5};
    neighbors.rebuild(all);
    CHECK(neighbors.range() == 5 && neighbors.size() == 3 && neighbors.bytes() > 0);
    world_order(neighbors.order());

    unsigned seen = 0;
    const auto mark = [&](const veer::Neighbor<V>& other) { seen += 1U << other.index; };
    neighbors.for_each_near(all[0], mark);
    CHECK(seen == 6);
    seen = 0;
    neighbors.for_each_near(V(0), mark, {.radius = 3});
    CHECK(seen == 5);

    std::array<veer::Neighbor<V>, 4> room{};
    const std::span<veer::Neighbor<V>> sorted = neighbors.nearest(all[0], room);
    CHECK(sorted.size() == 2 && room[0].index == 2 && room[1].index == 1);
    CHECK(neighbors.nearest(V(0), room, {.layers = 2}).size() == 1);
    CHECK(room[0].position == all[1].position && room[0].velocity == V(1));
    CHECK(room[0].radius == 2 && about(room[0].distance, 4));

    // The other ways to rebuild do not depend on the vector type, and are slow to compile.
    if constexpr (std::same_as<V, glm::vec2>) {
        struct Entity {
            Vehicle body;
        };
        const std::array<Entity, 2> entities{Entity{all[0]}, Entity{all[1]}};
        neighbors.rebuild(std::array{&all[1]});
        CHECK(neighbors.size() == 1);
        neighbors.rebuild(entities, &Entity::body);
        CHECK(neighbors.size() == 2);
        neighbors.rebuild(std::array{&entities[1]}, &Entity::body);
        CHECK(neighbors.size() == 1);
        neighbors.rebuild(std::array{V(1), V(50)}, [](V at) { return Vehicle{.position = at}; });
        CHECK(neighbors.nearest(V(0), room).size() == 1 && room[0].position == V(1));
    }
}

} // namespace

void world() {
    world_shapes<glm::vec2>();
    world_shapes<glm::vec3>();
    world_shapes<glm::dvec2>();
    world_obstacles<glm::vec2>();
    world_obstacles<glm::vec3>();
    world_path<glm::vec2>();
    world_path<glm::vec3>();
    world_flow<glm::vec2, glm::ivec2>();
    world_flow<glm::dvec3, glm::ivec3>();
    world_neighbors<glm::vec2>();
    world_neighbors<glm::vec3>();
}

} // namespace released
