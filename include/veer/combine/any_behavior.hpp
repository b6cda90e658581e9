#pragma once

#include <veer/core/behavior.hpp>
#include <veer/detail/type_tag.hpp>

#include <utility>

namespace veer {

/// Holds a copy of any behaviour, chosen at run time. Empty, it has no opinion.
/// Storing or copying one allocates; calling it does not.
///
///     veer::AnyBehavior<V> state = veer::Arrive{post};
///     state = veer::Flee{player};
///     if (auto* flee = state.get_if<veer::Flee<V>>()) flee->threat = player;
template <Vector V>
class AnyBehavior {
public:
    AnyBehavior() = default;

    template <class B>
        requires(!std::same_as<B, AnyBehavior> && Behavior<B, V> && std::copy_constructible<B>)
    AnyBehavior(B behavior) : held_(new Holder<B>(std::move(behavior))) {}

    AnyBehavior(const AnyBehavior& other) : held_(other ? other.held_->clone() : nullptr) {}
    AnyBehavior(AnyBehavior&& other) noexcept : held_(std::exchange(other.held_, nullptr)) {}

    AnyBehavior& operator=(const AnyBehavior& other) {
        if (this != &other) {
            *this = AnyBehavior(other);
        }
        return *this;
    }

    AnyBehavior& operator=(AnyBehavior&& other) noexcept {
        delete std::exchange(held_, std::exchange(other.held_, nullptr));
        return *this;
    }

    ~AnyBehavior() { delete held_; }

    [[nodiscard]] explicit operator bool() const { return held_ != nullptr; }

    /// The behaviour held, if it is a `B`; else null. If another shared library stored it, `B` must
    /// have a name that both can use: a lambda, or a class that is local or anonymous, gives null.
    template <Behavior<V> B>
    [[nodiscard]] B* get_if() {
        return holds<B>() ? &static_cast<Holder<B>*>(held_)->behavior : nullptr;
    }

    template <Behavior<V> B>
    [[nodiscard]] const B* get_if() const {
        return holds<B>() ? &static_cast<const Holder<B>*>(held_)->behavior : nullptr;
    }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) {
        return held_ != nullptr ? held_->steer(vehicle, dt) : Steering<V>{};
    }

private:
    // The owner is a raw pointer because <memory> takes as long to parse as the whole of glm.
    struct Held {
        virtual ~Held() = default;
        [[nodiscard]] virtual Held* clone() const = 0;
        [[nodiscard]] virtual const detail::TypeTag& type() const = 0;
        [[nodiscard]] virtual Steering<V> steer(const Vehicle<V>& vehicle, Scalar<V> dt) = 0;
    };

    template <Behavior<V> B>
    struct Holder final : Held {
        B behavior;

        explicit Holder(B held) : behavior(std::move(held)) {}
        [[nodiscard]] Held* clone() const override { return new Holder(behavior); }
        [[nodiscard]] const detail::TypeTag& type() const override { return detail::type_tag<B>; }
        [[nodiscard]] Steering<V> steer(const Vehicle<V>& vehicle, Scalar<V> dt) override {
            return behavior(vehicle, dt);
        }
    };

    template <Behavior<V> B>
    [[nodiscard]] bool holds() const {
        return held_ != nullptr && held_->type().matches(detail::type_tag<B>);
    }

    Held* held_ = nullptr;
};

} // namespace veer
