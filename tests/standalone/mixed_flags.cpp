// Compiled twice, with different instruction sets, and linked into one program. Each copy steers
// among a snapshot that the other has built.
#include <veer/veer.hpp>

#include <cstdio>

using V = glm::vec2;
using Group = std::vector<veer::Vehicle<V>>;

void rebuild_first(veer::Neighbors<V>& neighbors, const Group& group);
void rebuild_second(veer::Neighbors<V>& neighbors, const Group& group);
V run_first();
V run_second();

namespace {

V run(void (*rebuild)(veer::Neighbors<V>&, const Group&)) {
    constexpr float dt = 1.0F / 30;
    veer::Random random{1};
    veer::Obstacles<V> level;
    level.add(veer::Sphere{V(0), 1.0F});
    veer::Neighbors<V> neighbors{5};
    Group group(40);
    for (veer::Vehicle<V>& vehicle : group) {
        vehicle.position = random.between(V(-8), V(8));
    }
    const veer::Blend wish{veer::Flock{neighbors}, veer::Seek{V(3)}};
    std::vector agents(group.size(), veer::Navigate{neighbors, level, wish});
    V sum(0);
    for (int step = 0; step < 60; ++step) {
        rebuild(neighbors, group);
        for (const auto i : neighbors.order()) {
            group[i].apply(agents[i](group[i], dt), dt);
            sum += group[i].position;
        }
    }
    return sum;
}

} // namespace

#ifdef SECOND_COPY
void rebuild_second(veer::Neighbors<V>& neighbors, const Group& group) {
    neighbors.rebuild(group);
}

V run_second() {
    return run(rebuild_first);
}
#else
void rebuild_first(veer::Neighbors<V>& neighbors, const Group& group) {
    neighbors.rebuild(group);
}

V run_first() {
    return run(rebuild_second);
}

int main() {
    const bool same = run_first() == run_second();
    std::printf("The two instruction sets %s\n", same ? "agree" : "differ");
    return same ? 0 : 1;
}
#endif
