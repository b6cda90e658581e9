# Map readers and planners, which are the game's business and not Veer's.
file(GLOB level_sources CONFIGURE_DEPENDS levels/*.cpp)
add_library(veer_levels STATIC ${level_sources})
target_include_directories(veer_levels PUBLIC .)
target_link_libraries(veer_levels PUBLIC veer_own_settings)

# The tests use the scenes too.
file(GLOB scene_sources CONFIGURE_DEPENDS scenes/*.cpp)
add_library(veer_scenes STATIC ${scene_sources})
target_link_libraries(veer_scenes PUBLIC veer_levels)
target_precompile_headers(veer_scenes PRIVATE scenes/scene.hpp)

# Their files instantiate the same templates, so they build much sooner as one unit.
set_target_properties(veer_levels veer_scenes PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
    VEER_OPTIMIZE -O1)
# They are slow to compile, so they should not wait for the levels.
set_target_properties(veer_scenes PROPERTIES OPTIMIZE_DEPENDENCIES ON)

if(NOT VEER_BUILD_EXAMPLES)
    return()
endif()

file(GLOB demo_sources CONFIGURE_DEPENDS demo/*.cpp)
add_executable(veer_demo ${demo_sources})
target_link_libraries(veer_demo PRIVATE veer_scenes)
target_precompile_headers(veer_demo REUSE_FROM veer_scenes)
set_target_properties(veer_demo PROPERTIES UNITY_BUILD ON VEER_OPTIMIZE -O1)

function(veer_add_example name)
    add_executable(veer_example_${name} short/${name}.cpp)
    target_link_libraries(veer_example_${name} PRIVATE veer_own_settings ${ARGN})
    if(VEER_BUILD_TESTS)
        add_test(NAME examples/${name} COMMAND veer_example_${name})
        set_tests_properties(examples/${name} PROPERTIES TIMEOUT 60)
    endif()
endfunction()

foreach(name hello own_behavior own_entity ground debug_draw tile_level)
    veer_add_example(${name})
endforeach()

target_link_libraries(veer_example_tile_level PRIVATE veer_levels)

# Box2D 2.4 and 3.1 have different APIs, and a request for either version would reject the other.
find_package(box2d CONFIG QUIET)
if(box2d_FOUND AND box2d_VERSION VERSION_GREATER_EQUAL 3.1)
    veer_add_example(box2d3 box2d::box2d)
elseif(box2d_FOUND AND box2d_VERSION MATCHES "^2\\.4")
    veer_add_example(box2d box2d::box2d)
endif()

find_package(Bullet MODULE QUIET)
if(BULLET_FOUND)
    veer_add_example(bullet ${BULLET_LIBRARIES})
    target_include_directories(veer_example_bullet SYSTEM PRIVATE ${BULLET_INCLUDE_DIRS})
endif()

find_path(VEER_RECAST_INCLUDE Recast.h PATH_SUFFIXES recastnavigation)
find_library(VEER_RECAST_LIBRARY Recast)
find_library(VEER_DETOUR_LIBRARY Detour)
if(VEER_RECAST_INCLUDE AND VEER_RECAST_LIBRARY AND VEER_DETOUR_LIBRARY)
    veer_add_example(navmesh "${VEER_RECAST_LIBRARY}" "${VEER_DETOUR_LIBRARY}")
    target_include_directories(veer_example_navmesh SYSTEM PRIVATE "${VEER_RECAST_INCLUDE}")
endif()

find_package(TBB CONFIG QUIET)
if(TBB_FOUND)
    veer_add_example(jobs TBB::tbb)
endif()

# The code of the tutorial and the recipes, which checks its own outcome.
add_executable(veer_tutorial tutorial/main.cpp)
target_link_libraries(veer_tutorial PRIVATE veer_own_settings)
if(VEER_BUILD_TESTS)
    add_test(NAME examples/tutorial COMMAND veer_tutorial)
    set_tests_properties(examples/tutorial PROPERTIES TIMEOUT 120)
endif()
