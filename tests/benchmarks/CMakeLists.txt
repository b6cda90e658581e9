# Built only on request, by `./run bench`. Each program is the same code under other flags.
find_path(VEER_DETOUR_INCLUDE DetourCrowd.h PATH_SUFFIXES recastnavigation)
find_library(VEER_RECAST_LIBRARY Recast)
find_library(VEER_DETOUR_LIBRARY Detour)
find_library(VEER_DETOUR_CROWD_LIBRARY DetourCrowd)
set(examples "${PROJECT_SOURCE_DIR}/examples")
add_custom_target(veer_benchmarks)

function(veer_add_benchmark name flags)
    add_executable(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE veer_own_settings Threads::Threads)
    target_include_directories(${name} PRIVATE "${examples}")
    target_compile_options(${name} PRIVATE ${flags})
    add_dependencies(veer_benchmarks ${name})
endfunction()

set(sources main.cpp flock.cpp single.cpp crowd.cpp stack.cpp navmesh.cpp growth.cpp
    "${examples}/levels/generators.cpp" "${examples}/levels/planner.cpp" "${examples}/levels/tile_map.cpp")
veer_add_benchmark(veer_bench "" ${sources})
veer_add_benchmark(veer_bench_native $<IF:$<CXX_COMPILER_ID:MSVC>,/arch:AVX2,-march=native> ${sources})
if(VEER_DETOUR_INCLUDE AND VEER_RECAST_LIBRARY AND VEER_DETOUR_LIBRARY AND VEER_DETOUR_CROWD_LIBRARY)
    foreach(name veer_bench veer_bench_native)
        target_compile_definitions(${name} PRIVATE VEER_HAS_DETOUR)
        target_include_directories(${name} SYSTEM PRIVATE "${VEER_DETOUR_INCLUDE}")
        target_link_libraries(${name} PRIVATE
            "${VEER_DETOUR_CROWD_LIBRARY}" "${VEER_DETOUR_LIBRARY}" "${VEER_RECAST_LIBRARY}")
    endforeach()
endif()

# A debug build has its asserts on.
veer_add_benchmark(veer_bench_O0 "$<IF:$<CXX_COMPILER_ID:MSVC>,/Od,-O0>;-UNDEBUG" builds.cpp)
veer_add_benchmark(veer_bench_O2 "$<IF:$<CXX_COMPILER_ID:MSVC>,/O2,-O2>" builds.cpp)

find_program(VEER_EMSCRIPTEN em++)
find_program(VEER_NODE node)
FetchContent_GetProperties(veer_glm SOURCE_DIR glm_source)
find_path(VEER_GLM_INCLUDE glm/vec2.hpp HINTS "${glm_source}")
if(VEER_EMSCRIPTEN AND VEER_NODE AND VEER_GLM_INCLUDE)
    file(GLOB_RECURSE headers "${PROJECT_SOURCE_DIR}/include/*.hpp" *.hpp)
    set(simd_flag -msimd128)
    foreach(kind plain simd)
        # glm's directory comes last, as it may hold the host's own headers too. Debian's Emscripten
        # needs Debian's modules, which a Node.js from elsewhere does not look for.
        add_custom_command(OUTPUT veer_bench_wasm_${kind}.js DEPENDS builds.cpp ${headers}
            COMMAND "${CMAKE_COMMAND}" -E env NODE_PATH=/usr/share/nodejs
                "${VEER_EMSCRIPTEN}" -std=c++20 -O3 -DNDEBUG ${${kind}_flag} -sSINGLE_FILE -sINITIAL_MEMORY=64MB
                -I "${PROJECT_SOURCE_DIR}/include" -I "${examples}" -idirafter "${VEER_GLM_INCLUDE}"
                "${CMAKE_CURRENT_SOURCE_DIR}/builds.cpp" -o veer_bench_wasm_${kind}.js)
    endforeach()
    add_custom_target(veer_bench_wasm DEPENDS veer_bench_wasm_plain.js veer_bench_wasm_simd.js)
    add_dependencies(veer_benchmarks veer_bench_wasm)
endif()

add_executable(veer_bench_levels levels.cpp)
target_link_libraries(veer_bench_levels PRIVATE veer_levels)

add_executable(veer_arrival_times arrival_times.cpp)
target_link_libraries(veer_arrival_times PRIVATE veer_levels)
set_target_properties(veer_arrival_times PROPERTIES VEER_OPTIMIZE -O1)
