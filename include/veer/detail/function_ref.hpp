#pragma once

#include <concepts>
#include <type_traits>

namespace veer::detail {

/// A call to something that outlives it, without its type. Code that takes one is compiled once,
/// where a template would be compiled for every caller.
template <class Result, class... Arguments>
    requires(std::is_void_v<Result> || std::copyable<Result>)
class FunctionRef {
public:
    FunctionRef() = default;

    template <std::invocable<Arguments...> F>
        requires(!std::same_as<F, FunctionRef>)
    FunctionRef(const F& function)
        : target_(&function), call_([](const void* target, Arguments... arguments) -> Result {
              return (*static_cast<const F*>(target))(arguments...);
          }) {}

    [[nodiscard]] explicit operator bool() const { return call_ != nullptr; }
    Result operator()(Arguments... arguments) const { return call_(target_, arguments...); }

private:
    const void* target_ = nullptr;
    Result (*call_)(const void*, Arguments...) = nullptr;
};

} // namespace veer::detail
