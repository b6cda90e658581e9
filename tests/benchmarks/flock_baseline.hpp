#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include <vector>

namespace bench {

/// The flock workload as a good programmer writes it in an hour: an array of structs, a
/// counting-sort grid of cell 9, and one scalar pass over the 27 cells.
class BaselineFlock {
public:
    struct Boid {
        glm::vec3 position;
        glm::vec3 velocity;
    };

    std::vector<Boid> boids;

    void step(float dt) {
        sort();
        for (std::size_t index = 0; index < boids.size(); ++index) {
            Boid boid = sorted_[index];
            boid.velocity = capped(boid.velocity + capped(steer(index), 27) * dt, 9);
            boid.position += boid.velocity * dt;
            boids[index] = boid;
        }
    }

private:
    static glm::vec3 capped(const glm::vec3& vector, float limit) {
        const float squared = glm::dot(vector, vector);
        return squared > limit * limit ? vector * (limit / std::sqrt(squared)) : vector;
    }

    static glm::vec3 unit(const glm::vec3& vector) {
        const float squared = glm::dot(vector, vector);
        return squared > 0 ? vector / std::sqrt(squared) : vector;
    }

    /// A border of empty cells spares the search any test of bounds.
    [[nodiscard]] int cell_of(const glm::vec3& position) const {
        const glm::ivec3 cell = glm::ivec3((position - low_) * (1.0F / 9)) + 1;
        return cell.x + size_.x * (cell.y + size_.y * cell.z);
    }

    void sort() {
        low_ = boids[0].position;
        glm::vec3 high = low_;
        for (const Boid& boid : boids) {
            low_ = glm::min(low_, boid.position);
            high = glm::max(high, boid.position);
        }
        size_ = glm::ivec3((high - low_) * (1.0F / 9)) + 3;
        const int cells = size_.x * size_.y * size_.z;
        starts_.assign(static_cast<std::size_t>(cells) + 2, 0);
        for (const Boid& boid : boids) {
            ++starts_[static_cast<std::size_t>(cell_of(boid.position)) + 2];
        }
        for (std::size_t cell = 1; cell < starts_.size(); ++cell) {
            starts_[cell] += starts_[cell - 1];
        }
        sorted_.resize(boids.size());
        for (const Boid& boid : boids) {
            sorted_[starts_[static_cast<std::size_t>(cell_of(boid.position)) + 1]++] = boid;
        }
    }

    [[nodiscard]] glm::vec3 steer(std::size_t self) const {
        const Boid& boid = sorted_[self];
        const glm::vec3 forward = unit(boid.velocity);
        const int home = cell_of(boid.position);
        glm::vec3 apart(0);
        glm::vec3 along(0);
        glm::vec3 together(0);
        for (int step = 0; step < 27; ++step) {
            const int cell =
                home + step % 3 - 1 + size_.x * (step / 3 % 3 - 1 + size_.y * (step / 9 - 1));
            const unsigned* bounds = &starts_[static_cast<std::size_t>(cell)];
            for (unsigned other = bounds[0]; other < bounds[1]; ++other) {
                const glm::vec3 offset = sorted_[other].position - boid.position;
                const float squared = glm::dot(offset, offset);
                if (squared >= 81 || squared == 0) {
                    continue;
                }
                const float cos = glm::dot(offset, forward) / std::sqrt(squared);
                if (squared < 25 && cos > -0.707F) {
                    apart -= offset / squared;
                }
                if (squared < 56.25F && cos > 0.7F) {
                    along += sorted_[other].velocity;
                }
                if (cos > -0.15F) {
                    together += offset;
                }
            }
        }
        return unit(apart) * 12.0F + unit(along) * 8.0F + unit(together) * 8.0F;
    }

    glm::vec3 low_ = glm::vec3(0);
    glm::ivec3 size_ = glm::ivec3(0);
    std::vector<unsigned> starts_;
    std::vector<Boid> sorted_;
};

} // namespace bench
