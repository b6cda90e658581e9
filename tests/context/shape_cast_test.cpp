#include "support/check.hpp"

namespace {

/// A cast like Box2D's, which is blind to each shape that the ball starts in.
template <veer::Vector W>
auto blind_at_the_start(const veer::Obstacles<W>& level) {
    return veer::shape_cast<W>([&level](veer::Ray<W> ray) {
        level.for_each([&](veer::ObstacleId /*id*/, const veer::Obstacle<W>& each) {
            if (veer::nearest_surface(each.shape, ray.origin).distance > ray.radius) {
                ray.length = veer::free_distance(each.shape, ray);
            }
        });
        return ray.length;
    });
}

/// Walks from the origin to `goal`, and must not go further into anything than it starts.
template <veer::Vector W>
void check_blind_walk(const veer::Obstacles<W>& level, const W& goal, float gap) {
    veer::ContextSteering walk{blind_at_the_start(level), veer::Arrive{goal}};
    walk.gap = gap;
    const veer::Vehicle<W> start;
    const auto run = simulate(start, walk, 15);
    CHECK(worst_overlap(run, level) <= worst_overlap(std::vector{start}, level) + 0.02);
    CHECK(run.back().position == Near(goal, 0.05));
}

} // namespace

TEMPLATE_TEST_CASE("A shape cast may ignore a wall that its ball starts in", "", V, V3) {
    using W = TestType;
    const float room = GENERATE(0.05F, 0.01F, 0.0F, -0.1F);
    const float gap = GENERATE(0.075F, 0.3F);
    const float angle = GENERATE(0.2F, 4.0F);
    CAPTURE(room, gap, angle);
    const W ahead = point<W>(std::cos(angle), std::sin(angle));
    const W side = veer::perpendicular(ahead) * 3.0F;
    const W face = ahead * (0.5F + room);
    W half_size(3);
    half_size.x = 0.5F;
    for (const veer::Shape<W>& shape : std::vector<veer::Shape<W>>{
             veer::Box{face + ahead * 0.5F, half_size, ahead}, veer::Sphere{face + ahead, 1.0F},
             veer::Segment{face - side, face + side}, veer::Sphere{face + ahead * 0.1F, 0.1F}}) {
        CAPTURE(shape.index());
        veer::Obstacles<W> level;
        level.add(shape);
        check_blind_walk(level, ahead * 6.0F, gap);
    }
}

TEST_CASE("A shape cast that ignores both walls of a corner gets out of it") {
    const auto level = walls({V(0.55, -3), V(0.55, 0.55), V(-3, 0.55)});
    check_blind_walk(level, V(4, 4), 0.075F);
}

TEST_CASE("A shape cast that ignores both walls of a tight passage goes along it") {
    auto level = walls({V(-2, 0.56), V(8, 0.56)});
    level.add(veer::Segment{V(-2, -0.56), V(8, -0.56)});
    check_blind_walk(level, V(10, 1), 0.075F);
}
