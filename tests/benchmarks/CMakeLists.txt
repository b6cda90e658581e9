# Built only on request, by `./run bench`. Each program is the same code under other flags.
find_path(VEER_DETOUR_INCLUDE DetourCrowd.h PATH_SUFFIXES recastnavigation)
find_library(VEER_DETOUR_LIBRARY Detour)
find_library(VEER_DETOUR_CROWD_LIBRARY DetourCrowd)

function(veer_add_benchmark name)
    add_executable(${name} main.cpp flock.cpp single.cpp crowd.cpp growth.cpp)
    target_link_libraries(${name} PRIVATE veer_own_settings Threads::Threads)
    target_include_directories(${name} PRIVATE "${PROJECT_SOURCE_DIR}/examples")
    target_compile_options(${name} PRIVATE ${ARGN})
    if(VEER_DETOUR_INCLUDE AND VEER_DETOUR_LIBRARY AND VEER_DETOUR_CROWD_LIBRARY)
        target_compile_definitions(${name} PRIVATE VEER_HAS_DETOUR)
        target_include_directories(${name} SYSTEM PRIVATE "${VEER_DETOUR_INCLUDE}")
        target_link_libraries(${name} PRIVATE "${VEER_DETOUR_CROWD_LIBRARY}" "${VEER_DETOUR_LIBRARY}")
    endif()
endfunction()

veer_add_benchmark(veer_bench)
veer_add_benchmark(veer_bench_native $<IF:$<CXX_COMPILER_ID:MSVC>,/arch:AVX2,-march=native>)
add_custom_target(veer_benchmarks DEPENDS veer_bench veer_bench_native)

add_executable(veer_bench_levels levels.cpp)
target_link_libraries(veer_bench_levels PRIVATE veer_levels)
