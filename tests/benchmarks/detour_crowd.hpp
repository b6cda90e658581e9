#pragma once

#include "workloads.hpp"

#include <DetourCrowd.h>
#include <DetourNavMeshBuilder.h>

#include <array>
#include <cstdlib>

namespace bench {

/// The settings of DetourCrowd that matter most.
struct DetourSettings {
    /// How far it looks for neighbours, in radii.
    int range = 4;
    /// RecastDemo's levels of obstacle avoidance, from 1 to 4. At 0 it is off.
    std::size_t quality = 1;
    bool separation = false;

    [[nodiscard]] std::string name() const {
        return "Detour, " + std::to_string(range) + " radii, quality " + std::to_string(quality) +
               (separation ? ", apart" : "");
    }

    void set_up(dtCrowd& crowd) const {
        constexpr std::array<std::array<unsigned char, 3>, 5> levels{
            {{}, {5, 2, 1}, {5, 2, 2}, {7, 2, 3}, {7, 3, 3}}};
        dtObstacleAvoidanceParams sampling = *crowd.getObstacleAvoidanceParams(0);
        sampling.velBias = 0.5F;
        sampling.adaptiveDivs = levels[quality][0];
        sampling.adaptiveRings = levels[quality][1];
        sampling.adaptiveDepth = levels[quality][2];
        crowd.setObstacleAvoidanceParams(0, &sampling);
    }

    [[nodiscard]] dtCrowdAgentParams agent_like(const veer::Vehicle<glm::vec2>& vehicle) const {
        dtCrowdAgentParams agent{};
        agent.radius = vehicle.radius;
        agent.height = 2;
        agent.maxAcceleration = vehicle.max_acceleration();
        agent.maxSpeed = vehicle.max_speed;
        agent.collisionQueryRange = static_cast<float>(range) * vehicle.radius;
        agent.pathOptimizationRange = 30 * vehicle.radius;
        agent.separationWeight = 2;
        agent.updateFlags = (quality > 0 ? DT_CROWD_OBSTACLE_AVOIDANCE : 0) |
                            (separation ? DT_CROWD_SEPARATION : 0);
        return agent;
    }
};

/// It keeps the first 32 candidates that it finds, not the nearest, so a longer range loses the
/// closest neighbour and costs more too.
inline constexpr std::array<DetourSettings, 5> detour_settings{
    {{3, 0}, {3, 1}, {4, 1}, {4, 2, true}, {6, 2}}};

inline void copy_agents(dtCrowd& crowd, std::vector<veer::Vehicle<glm::vec2>>& vehicles) {
    for (std::size_t i = 0; i < vehicles.size(); ++i) {
        const dtCrowdAgent& agent = *crowd.getAgent(static_cast<int>(i));
        vehicles[i].position = {agent.npos[0], agent.npos[2]};
        vehicles[i].velocity = {agent.vel[0], agent.vel[2]};
    }
}

/// DetourCrowd on one big square, given Arrive's desired velocity.
class DetourWalkers {
public:
    DetourWalkers(const scenes::Layout& layout, const DetourSettings& settings) : layout_(layout) {
        build_square();
        crowd_.init(static_cast<int>(layout.size()), 0.5F, &mesh_);
        settings.set_up(crowd_);
        for (const scenes::Trip& trip : layout) {
            const dtCrowdAgentParams agent =
                settings.agent_like(vehicles.emplace_back(scenes::walker(trip)));
            crowd_.addAgent(std::array{trip.start.x, 0.0F, trip.start.y}.data(), &agent);
        }
    }

    /// Copies of the agents' positions and velocities.
    std::vector<veer::Vehicle<glm::vec2>> vehicles;

    void step() {
        constexpr float dt = Walkers::dt;
        for (std::size_t i = 0; i < vehicles.size(); ++i) {
            const glm::vec2 wish =
                vehicles[i].desired_velocity(veer::Arrive{layout_[i].goal}(vehicles[i], dt));
            crowd_.requestMoveVelocity(static_cast<int>(i),
                                       std::array{wish.x, 0.0F, wish.y}.data());
        }
        crowd_.update(dt, nullptr);
        copy_agents(crowd_, vehicles);
    }

private:
    void build_square() {
        constexpr unsigned short side = 1000;
        constexpr unsigned short border = 0x800F;
        const std::array<unsigned short, 12> corners{0,    0, 0,    0,    0, side,
                                                     side, 0, side, side, 0, 0};
        const std::array<unsigned short, 8> polygon{0, 1, 2, 3, border, border, border, border};
        const unsigned short flags = 1;
        const unsigned char area = 0;
        dtNavMeshCreateParams square{};
        square.verts = corners.data();
        square.vertCount = square.nvp = 4;
        square.polys = polygon.data();
        square.polyFlags = &flags;
        square.polyAreas = &area;
        square.polyCount = 1;
        square.bmin[0] = square.bmin[2] = side / -2.0F;
        square.bmax[0] = square.bmax[2] = side / 2.0F;
        square.bmax[1] = square.walkableHeight = square.walkableClimb = square.cs = square.ch = 1;
        unsigned char* data = nullptr;
        int size = 0;
        if (!dtCreateNavMeshData(&square, &data, &size) ||
            dtStatusFailed(mesh_.init(data, size, DT_TILE_FREE_DATA))) {
            std::abort();
        }
    }

    scenes::Layout layout_;
    dtNavMesh mesh_;
    dtCrowd crowd_;
};

} // namespace bench
