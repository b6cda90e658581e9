#pragma once

#include <veer/world/cast.hpp>
#include <veer/world/neighbors.hpp>
#include <veer/world/obstacles.hpp>

namespace veer {

template <Vector V>
struct Zone;
template <Vector V, std::invocable<const Vehicle<V>&, const V&> F>
struct CustomDanger;
template <Vector V, std::invocable<const Ray<V>&> F>
struct ShapeCast;
template <Vector V, std::invocable<const Ray<V>&> F>
struct RayCast;

} // namespace veer

// Which types are dangers.
namespace veer::detail {

/// The vector type of each kind of danger. Anything else has none, and so is no danger.
template <std::destructible D>
struct DangerVector {};

template <Vector V>
struct DangerVector<Obstacles<V>> : std::type_identity<V> {};

template <Vector V>
struct DangerVector<Neighbors<V>> : std::type_identity<V> {};

template <Vector V>
struct DangerVector<Zone<V>> : std::type_identity<V> {};

template <Vector V, std::destructible F>
struct DangerVector<CustomDanger<V, F>> : std::type_identity<V> {};

template <Vector V, std::destructible F>
struct DangerVector<ShapeCast<V, F>> : std::type_identity<V> {};

template <Vector V, std::destructible F>
struct DangerVector<RayCast<V, F>> : std::type_identity<V> {};

template <std::destructible D>
using VectorOf = typename DangerVector<D>::type;

template <class D>
concept Danger = Vector<VectorOf<D>>;

} // namespace veer::detail
