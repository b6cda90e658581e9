#pragma once

#include <veer/world/obstacles.hpp>

#include <DetourNavMeshBuilder.h>
#include <DetourNavMeshQuery.h>
#include <Recast.h>

#include <array>
#include <memory>
#include <optional>
#include <vector>

namespace levels {

/// A navmesh that Recast builds from triangles, and that Detour answers for. The world is y-up,
/// and Veer sees it from above, as (x, z), so no floor may lie over another.
///
/// Unless the mesh is eroded by the agent's radius, its edges are the true walls. Veer keeps the
/// body off them, and rounds the corners that a route touches.
class Navmesh {
public:
    /// Three corners to a triangle, anticlockwise from above. Returns whether it could be built.
    /// Its edges lie a tenth of a unit inside a ledge, and `erosion` tenths further.
    [[nodiscard]] bool build(const std::vector<glm::vec3>& corners, int erosion = 0) {
        constexpr float cell = 0.1F;
        constexpr int headroom = 18; // In cells, as is the next.
        constexpr int climb = 3;
        std::vector<float> numbers;
        std::vector<int> indices;
        for (const glm::vec3& corner : corners) {
            numbers.insert(numbers.end(), {corner.x, corner.y, corner.z});
            indices.push_back(static_cast<int>(indices.size()));
        }
        const int count = static_cast<int>(corners.size());
        Point low{};
        Point high{};
        rcCalcBounds(numbers.data(), count, low.data(), high.data());
        high[1] += 1;
        int width = 0;
        int depth = 0;
        rcCalcGridSize(low.data(), high.data(), cell, &width, &depth);

        rcContext context;
        std::vector<unsigned char> areas(corners.size() / 3);
        rcMarkWalkableTriangles(&context, 40, numbers.data(), count, indices.data(), count / 3,
                                areas.data());
        const auto solid = own(rcAllocHeightfield(), rcFreeHeightField);
        const auto open = own(rcAllocCompactHeightfield(), rcFreeCompactHeightfield);
        const auto contours = own(rcAllocContourSet(), rcFreeContourSet);
        const auto polygons = own(rcAllocPolyMesh(), rcFreePolyMesh);
        const auto heights = own(rcAllocPolyMeshDetail(), rcFreePolyMeshDetail);
        if (!rcCreateHeightfield(&context, *solid, width, depth, low.data(), high.data(), cell,
                                 cell) ||
            !rcRasterizeTriangles(&context, numbers.data(), areas.data(), count / 3, *solid,
                                  climb)) {
            return false;
        }
        rcFilterLedgeSpans(&context, headroom, climb, *solid);
        return rcBuildCompactHeightfield(&context, headroom, climb, *solid, *open) &&
               (erosion == 0 || rcErodeWalkableArea(&context, erosion, *open)) &&
               rcBuildDistanceField(&context, *open) &&
               rcBuildRegions(&context, *open, 0, 64, 400) &&
               rcBuildContours(&context, *open, 1.3F, 0, *contours) &&
               rcBuildPolyMesh(&context, *contours, DT_VERTS_PER_POLYGON, *polygons) &&
               rcBuildPolyMeshDetail(&context, *polygons, *open, 6 * cell, cell, *heights) &&
               load(*polygons, *heights);
    }

    /// Adds every edge that has no polygon beyond it: walls and ledges alike.
    void add_walls_to(veer::Obstacles<glm::vec2>& level) const {
        const dtMeshTile* tile = mesh_.getTile(0);
        for (int index = 0; index < tile->header->polyCount; ++index) {
            std::array<float, std::size_t{6} * DT_VERTS_PER_POLYGON> ends{};
            int count = 0;
            query_.getPolyWallSegments(mesh_.getPolyRefBase(tile) | static_cast<dtPolyRef>(index),
                                       &filter_, ends.data(), nullptr, &count,
                                       DT_VERTS_PER_POLYGON);
            for (std::size_t at = 0; at < 6 * static_cast<std::size_t>(count); at += 6) {
                level.add(veer::Segment{glm::vec2(ends[at], ends[at + 2]),
                                        glm::vec2(ends[at + 3], ends[at + 5])});
            }
        }
    }

    /// The corners of the shortest route; empty if either end is off the mesh.
    [[nodiscard]] std::vector<glm::vec2> route(const glm::vec3& from, const glm::vec3& to) const {
        constexpr int most = 256;
        const auto [first, start] = nearest(from);
        const auto [last, end] = nearest(to);
        std::array<dtPolyRef, most> corridor{};
        std::array<float, std::size_t{3} * most> corners{};
        int polygons = 0;
        int count = 0;
        query_.findPath(first, last, start.data(), end.data(), &filter_, corridor.data(), &polygons,
                        most);
        query_.findStraightPath(start.data(), end.data(), corridor.data(), polygons, corners.data(),
                                nullptr, nullptr, &count, most);
        std::vector<glm::vec2> points;
        for (std::size_t at = 0; at < 3 * static_cast<std::size_t>(count); at += 3) {
            points.emplace_back(corners[at], corners[at + 2]);
        }
        return points;
    }

    /// The height of the floor at a point, if it has one near.
    [[nodiscard]] std::optional<float> floor_at(const glm::vec3& point) const {
        const auto [polygon, place] = nearest(point);
        return polygon != 0 ? std::optional(place[1]) : std::nullopt;
    }

    /// For a DetourCrowd.
    [[nodiscard]] dtNavMesh& mesh() { return mesh_; }

private:
    using Point = std::array<float, 3>;

    template <std::destructible Part>
    [[nodiscard]] static std::unique_ptr<Part, void (*)(Part*)> own(Part* part,
                                                                    void (*release)(Part*)) {
        return {part, release};
    }

    [[nodiscard]] std::pair<dtPolyRef, Point> nearest(const glm::vec3& point) const {
        const Point center{point.x, point.y, point.z};
        const Point extent{0.1F, 0.5F, 0.1F};
        std::pair<dtPolyRef, Point> found{};
        query_.findNearestPoly(center.data(), extent.data(), &filter_, &found.first,
                               found.second.data());
        return found;
    }

    [[nodiscard]] bool load(rcPolyMesh& polygons, const rcPolyMeshDetail& heights) {
        std::fill_n(polygons.flags, polygons.npolys, 1);
        dtNavMeshCreateParams tile{};
        tile.verts = polygons.verts;
        tile.vertCount = polygons.nverts;
        tile.polys = polygons.polys;
        tile.polyAreas = polygons.areas;
        tile.polyFlags = polygons.flags;
        tile.polyCount = polygons.npolys;
        tile.nvp = polygons.nvp;
        tile.detailMeshes = heights.meshes;
        tile.detailVerts = heights.verts;
        tile.detailVertsCount = heights.nverts;
        tile.detailTris = heights.tris;
        tile.detailTriCount = heights.ntris;
        std::copy_n(polygons.bmin, 3, tile.bmin);
        std::copy_n(polygons.bmax, 3, tile.bmax);
        tile.cs = polygons.cs;
        tile.ch = polygons.ch;
        unsigned char* data = nullptr;
        int size = 0;
        return dtCreateNavMeshData(&tile, &data, &size) &&
               dtStatusSucceed(mesh_.init(data, size, DT_TILE_FREE_DATA)) &&
               dtStatusSucceed(query_.init(&mesh_, 2048));
    }

    dtNavMesh mesh_;
    dtNavMeshQuery query_;
    dtQueryFilter filter_;
};

} // namespace levels
