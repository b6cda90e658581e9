#include "guard.hpp"

#include "scene.hpp"

#include <bit>

namespace scenes {
namespace {

struct GuardScene : Scene {
    Guard guard;
    unsigned states_seen = 0;
    float next_shot = 0;
    float flash_until = 0;

    explicit GuardScene(std::uint64_t seed)
        : guard{.level = &level, .posts = {V(-11, 4), V(3, 4)}, .random = {seed}} {
        add_walls();
        level.add(veer::Box{V(-4, 4.5F), V(1, 1)});
        level.add(veer::Box{V(7, -2), V(0.5F, 3)});
        level.add(veer::Box{V(-5, -3), V(3, 0.5F)});
        vehicles = {{.position = guard.posts[0], .max_force = 16}};
        target = V(13, -6);
        notes.labels = {{V(-11, 5.4F), "post"}, {V(3, 5.4F), "post"}};
        heeds_walls = true;
        notes.target = TargetRole::threat;
        tuning.action = "Shoot";
        tuning.code = "veer::ContextSteering behavior{level, veer::AnyBehavior<V>{}};\n"
                      "// Each state puts in a behaviour of its own.\n"
                      "behavior.behavior = veer::Seek{target};\n"
                      "vehicle.max_speed = $max_speed;";
        tuning.settings = {{"max_speed", "Top speed once alert", "m/s", 1, 12, &guard.alert_speed}};
    }

    void fire() override {
        guard.shot_at(target, 0.25F);
        flash_until = time + 0.15F;
    }

    /// The player hides, shows himself, shoots, and hides again.
    void play() {
        const float moment = std::fmod(time, 40.0F);
        const V aim = moment < 6 || moment > 21 ? V(13, -6) : moment < 9 ? V(11, 3) : V(2, 1);
        target += veer::truncate(aim - target, 3.5F * dt);
        if (moment > 16 && moment < 19 && time > next_shot) {
            fire();
            next_shot = time + 1;
        }
    }

    void update() override {
        if (autopilot) {
            play();
        }
        observe(0, vehicles[0], guard.steering);
        guard.update(vehicles[0], target, dt);
        states_seen |= 1U << static_cast<unsigned>(guard.state);
    }

    void draw(Pen& pen) const override {
        const Vehicle& body = vehicles[0];
        for (const V& post : guard.posts) {
            pen.cross(post, 0.4F, veer::Ink::target);
        }
        for (const float angle : {-1.047F, 1.047F}) {
            const V edge = veer::rotate(body.forward, angle);
            const auto hit = level.cast({body.position, edge, Guard::sight_range});
            pen.line(body.position, hit ? hit->point : body.position + edge * Guard::sight_range,
                     veer::Ink::guide);
        }
        pen.ball(target, 0.5F, veer::Ink::threat);
        if (time < flash_until) {
            pen.line(target, body.position, veer::Ink::danger);
        }
    }

    [[nodiscard]] std::string status() const override {
        constexpr std::array names{"patrolling", "pausing", "engaging", "chasing", "fleeing"};
        return names[static_cast<std::size_t>(guard.state)];
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"health", guard.health},
                {"states seen", static_cast<float>(std::popcount(states_seen))},
                worst_overlap()};
    }
};

} // namespace

std::vector<Entry> guard_scenes() {
    return {entry<GuardScene>("guard", "a guard's state machine; you are the ring, F shoots", 32)
                .captioned("The guard patrols between two posts, sees the player and closes in, "
                           "flees once he is hurt, and then goes back on patrol.")};
}

} // namespace scenes
