#pragma once

// Everything but drawing, which is in <veer/debug/draw.hpp>.

// First, so that an error about a vector type does not list a long chain of includes.
#include <veer/core/vector.hpp>

#include <veer/core/assert.hpp>
#include <veer/core/behavior.hpp>
#include <veer/core/goal.hpp>
#include <veer/core/ground_plane.hpp>
#include <veer/core/random.hpp>
#include <veer/core/ref.hpp>
#include <veer/core/rotation.hpp>
#include <veer/core/steering.hpp>
#include <veer/core/vehicle.hpp>

#include <veer/world/cast.hpp>
#include <veer/world/convex_shapes.hpp>
#include <veer/world/flow_field.hpp>
#include <veer/world/neighbors.hpp>
#include <veer/world/obstacles.hpp>
#include <veer/world/path.hpp>
#include <veer/world/polygon.hpp>
#include <veer/world/shape.hpp>
#include <veer/world/tile_walls.hpp>
#include <veer/world/update_order.hpp>
#include <veer/world/wrap.hpp>

#include <veer/behaviors/arrive.hpp>
#include <veer/behaviors/avoid_obstacles.hpp>
#include <veer/behaviors/evade.hpp>
#include <veer/behaviors/face.hpp>
#include <veer/behaviors/face_velocity.hpp>
#include <veer/behaviors/flee.hpp>
#include <veer/behaviors/follow_flow.hpp>
#include <veer/behaviors/follow_leader.hpp>
#include <veer/behaviors/follow_path.hpp>
#include <veer/behaviors/follow_wall.hpp>
#include <veer/behaviors/hide.hpp>
#include <veer/behaviors/interpose.hpp>
#include <veer/behaviors/jump.hpp>
#include <veer/behaviors/keep_distance.hpp>
#include <veer/behaviors/match_orientation.hpp>
#include <veer/behaviors/match_velocity.hpp>
#include <veer/behaviors/offset_pursuit.hpp>
#include <veer/behaviors/orbit.hpp>
#include <veer/behaviors/park.hpp>
#include <veer/behaviors/pursue.hpp>
#include <veer/behaviors/roam.hpp>
#include <veer/behaviors/seek.hpp>
#include <veer/behaviors/stay_on_path.hpp>
#include <veer/behaviors/stay_within.hpp>
#include <veer/behaviors/wander.hpp>

#include <veer/combine/any_behavior.hpp>
#include <veer/combine/blend.hpp>
#include <veer/combine/budget.hpp>
#include <veer/combine/compensate.hpp>
#include <veer/combine/dynamic_blend.hpp>
#include <veer/combine/limited.hpp>
#include <veer/combine/priority.hpp>
#include <veer/combine/weighted.hpp>

#include <veer/context/context_map.hpp>
#include <veer/context/context_method.hpp>
#include <veer/context/context_steering.hpp>
#include <veer/context/dangers.hpp>
#include <veer/context/interests.hpp>
#include <veer/context/summing_methods.hpp>

#include <veer/group/alignment.hpp>
#include <veer/group/avoid_agents.hpp>
#include <veer/group/avoid_collisions.hpp>
#include <veer/group/cohesion.hpp>
#include <veer/group/flock.hpp>
#include <veer/group/formation.hpp>
#include <veer/group/formations.hpp>
#include <veer/group/navigate.hpp>
#include <veer/group/queue.hpp>
#include <veer/group/separation.hpp>
