#pragma once

#include <glm/vec2.hpp>

#include <concepts>
#include <cstddef>
#include <cstring>
#include <type_traits>

// Tells types apart without RTTI, also when another shared library has made the object.
#if defined(_MSC_VER)
#define VEER_DETAIL_SIGNATURE __FUNCDNAME__
#else
#define VEER_DETAIL_SIGNATURE __PRETTY_FUNCTION__
#endif

namespace veer::detail {

// Each returns a text that holds the name of its argument. The templates in this file take any
// type, even an incomplete one, so they have no constraints.
template <class T>
[[nodiscard]] constexpr const char* type_name() {
    return VEER_DETAIL_SIGNATURE;
}

template <template <class...> class Template>
[[nodiscard]] constexpr const char* template_name() {
    return VEER_DETAIL_SIGNATURE;
}

template <auto Member>
    requires std::is_member_pointer_v<decltype(Member)>
[[nodiscard]] constexpr const char* member_name() {
    return VEER_DETAIL_SIGNATURE;
}

/// Whether `name` has no more of `marks` than `plain` has. Compilers print those for template
/// arguments, lambdas, anonymous namespaces and the function that a class is local to.
[[nodiscard]] constexpr bool is_plain(const char* name, const char* plain,
                                      const char* marks = "({<?") {
    int extra = 0;
    for (; *marks != 0; ++marks) {
        for (const char* at = name; *at != 0; ++at) {
            extra += *at == *marks ? 1 : 0;
        }
        for (const char* at = plain; *at != 0; ++at) {
            extra -= *at == *marks ? 1 : 0;
        }
    }
    return extra <= 0;
}

struct PlainClass {
    void operator()() const {}
};

/// Accepts a member that `T` declares, and none that it inherits.
template <class T, class Member>
void own_member(Member T::* member);

/// Whether `T` is known not to be local to a function. Clang prints that function only in the name
/// of a member, so this looks for one that is the class's own, and is safe to name.
template <class T>
[[nodiscard]] constexpr bool is_outside_functions() {
#if defined(__clang__) && !defined(_MSC_VER)
    using Assign = T& (T::*)(const T&);
    if constexpr (requires { own_member<T>(&T::operator()); }) {
        return is_plain(member_name<&T::operator()>(), member_name<&PlainClass::operator()>());
    } else if constexpr (requires {
                             requires sizeof(T) != 0 && std::is_aggregate_v<T> &&
                                              std::is_trivially_copy_assignable_v<T>;
                             static_cast<Assign>(&T::operator=);
                         }) {
        return is_plain(member_name<static_cast<Assign>(&T::operator=)>(), type_name<int>());
    } else {
        return false;
    }
#else
    return true;
#endif
}

/// Whether no other type can have the same printed name. In doubt it is false.
template <class T>
inline constexpr bool has_unique_name = [] {
    if constexpr (std::is_class_v<T> && is_plain(type_name<T>(), type_name<PlainClass>())) {
        return is_outside_functions<T>();
    } else {
        return std::is_arithmetic_v<T>;
    }
}();

template <glm::length_t Length, class T, glm::qualifier Qualifier>
inline constexpr bool has_unique_name<glm::vec<Length, T, Qualifier>> = has_unique_name<T>;

// Clang 23 leaves an anonymous namespace out of a template's name, but not out of the type's.
template <template <class...> class Template, class... Arguments>
inline constexpr bool has_unique_name<Template<Arguments...>> =
    is_plain(template_name<Template>(), template_name<std::is_void>()) &&
    is_plain(type_name<Template<Arguments...>>(), type_name<int>(), "({") &&
    (has_unique_name<Arguments> && ...);

/// Its address stands for a type. Each shared library may have its own tag for one type, and then
/// the names decide.
struct TypeTag {
    std::size_t size = 0;
    const char* unique_name = nullptr;

    [[nodiscard]] bool matches(const TypeTag& other) const {
        return this == &other ||
               (size == other.size && unique_name != nullptr && other.unique_name != nullptr &&
                std::strcmp(unique_name, other.unique_name) == 0);
    }
};

/// Never written to. It is not const, or a linker may merge the tags of two types.
template <std::destructible T>
inline constinit TypeTag type_tag{sizeof(T), has_unique_name<T> ? type_name<T>() : nullptr};

} // namespace veer::detail

#undef VEER_DETAIL_SIGNATURE
