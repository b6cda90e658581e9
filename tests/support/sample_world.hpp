#pragma once

#include <veer/veer.hpp>

#include <string>
#include <vector>

/// How a SampleWorld is laid in the world.
struct Placement {
    double turn = 0; ///< Radians about z.
    double shift = 0;
    double scale = 1;
    double mass = 1;
};

enum class Body : std::uint8_t { walker, tank, car, ship, flyer };

inline constexpr std::array all_bodies{Body::walker, Body::tank, Body::car, Body::ship,
                                       Body::flyer};

/// A flat world with one of everything, and a sample of every behaviour.
/// In 3D it lies in the xy plane, with z up.
template <veer::Vector W>
struct SampleWorld {
    using T = veer::Scalar<W>;

    struct Sample {
        std::string name;
        veer::AnyBehavior<W> behavior;
        /// Whether it keeps to the plane in 3D and turns with the scene: random ones do not.
        bool geometric = true;
    };

    Placement placement;
    veer::Obstacles<W> level;
    veer::Neighbors<W> neighbors;
    veer::Path<W> path;
    veer::Path<W> loop;
    veer::FlowField<W> field;
    veer::Formation<W> formation;
    veer::Queue<W> queue;

    explicit SampleWorld(const Placement& where = {});
    SampleWorld(const SampleWorld&) = delete;
    SampleWorld& operator=(const SampleWorld&) = delete;

    [[nodiscard]] T length(double units) const;
    [[nodiscard]] W direction(double x, double y) const;
    [[nodiscard]] W point(double x, double y) const;
    [[nodiscard]] W swirl(const W& at) const;
    [[nodiscard]] veer::Vehicle<W> vehicle(double x, double y, Body body = Body::walker) const;
    /// Every behaviour and combiner, aimed at `target`.
    [[nodiscard]] std::vector<Sample> samples(const W& target) const;
};

/// A SampleWorld in which each sample steers several kinds of body, all among each other.
template <veer::Vector W>
struct SampleRun {
    SampleWorld<W> world;
    std::vector<veer::Vehicle<W>> vehicles;
    std::vector<veer::AnyBehavior<W>> behaviors;

    /// If it `wraps`, its Neighbors sees across the seams of a world just large enough.
    explicit SampleRun(bool wraps = false);
    /// Moves the world, and takes the snapshot.
    void begin_step(veer::Scalar<W> dt);
    void steer(std::size_t index, veer::Scalar<W> dt);
    void advance(int steps, veer::Scalar<W> dt);
    /// Of the bits of every position, velocity and orientation.
    [[nodiscard]] std::uint64_t hash() const;
};
