#pragma once

#include "scenes/crowd_layouts.hpp"

#include <DetourCrowd.h>
#include <DetourNavMeshBuilder.h>

#include <array>
#include <cstdlib>

namespace bench {

/// DetourCrowd on one big square, given Arrive's desired velocity, with obstacle avoidance only.
class DetourWalkers {
public:
    explicit DetourWalkers(const scenes::Layout& layout) : layout_(layout) {
        build_square();
        crowd_.init(static_cast<int>(layout.size()), 0.5F, &mesh_);
        dtObstacleAvoidanceParams sampling = *crowd_.getObstacleAvoidanceParams(0);
        sampling.velBias = 0.5F;
        sampling.adaptiveDivs = 5;
        sampling.adaptiveRings = 2;
        sampling.adaptiveDepth = 2;
        crowd_.setObstacleAvoidanceParams(0, &sampling);

        dtCrowdAgentParams agent{};
        agent.radius = 0.5F;
        agent.height = 2;
        agent.maxAcceleration = 8;
        agent.maxSpeed = 1.5F;
        agent.collisionQueryRange = 5;
        agent.updateFlags = DT_CROWD_OBSTACLE_AVOIDANCE;
        for (const scenes::Trip& trip : layout) {
            crowd_.addAgent(std::array{trip.start.x, 0.0F, trip.start.y}.data(), &agent);
            vehicles.push_back(scenes::walker(trip));
        }
    }

    /// Copies of the agents' positions and velocities.
    std::vector<veer::Vehicle<glm::vec2>> vehicles;

    void step(float dt) {
        for (std::size_t i = 0; i < vehicles.size(); ++i) {
            const glm::vec2 wish =
                vehicles[i].desired_velocity(veer::Arrive{layout_[i].goal}(vehicles[i], dt));
            crowd_.requestMoveVelocity(static_cast<int>(i),
                                       std::array{wish.x, 0.0F, wish.y}.data());
        }
        crowd_.update(dt, nullptr);
        for (std::size_t i = 0; i < vehicles.size(); ++i) {
            const dtCrowdAgent& agent = *crowd_.getAgent(static_cast<int>(i));
            vehicles[i].position = {agent.npos[0], agent.npos[2]};
            vehicles[i].velocity = {agent.vel[0], agent.vel[2]};
        }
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
