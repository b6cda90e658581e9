# Catch2: an existing target, else an installed package (2.13 or 3), else a pinned download.
if(NOT TARGET Catch2::Catch2)
    find_package(Catch2 CONFIG QUIET)
endif()
if(NOT TARGET Catch2::Catch2)
    include(FetchContent)
    set(CMAKE_CXX_STANDARD 20)
    FetchContent_Declare(Catch2
        GIT_REPOSITORY https://github.com/catchorg/Catch2.git GIT_TAG v3.7.1 GIT_SHALLOW ON)
    FetchContent_MakeAvailable(Catch2)
endif()

add_library(veer_test_main OBJECT support/main.cpp)
target_include_directories(veer_test_main PUBLIC .)
target_link_libraries(veer_test_main PUBLIC veer_own_settings Catch2::Catch2)
set_target_properties(veer_test_main PROPERTIES VEER_OPTIMIZE -O0)

file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */*_test.cpp)
find_package(Threads REQUIRED)
# The slowest file to compile. As a target of its own it waits for no other, and so starts early.
add_library(veer_sample_world OBJECT support/sample_world.cpp)
target_link_libraries(veer_sample_world PRIVATE veer_own_settings)

# The linker keeps the first copy of each function, so the tests that run crowds come first.
set(crowd_sources ${test_sources})
set(other_sources ${test_sources})
list(FILTER crowd_sources INCLUDE REGEX "^(group|levels|promises)/")
list(FILTER other_sources EXCLUDE REGEX "^(group|levels|promises)/")
add_library(veer_crowd_tests OBJECT support/arena.cpp ${crowd_sources})
add_library(veer_other_tests OBJECT ${other_sources})
set_target_properties(veer_crowd_tests PROPERTIES VEER_OPTIMIZE -O1)
add_executable(veer_tests $<TARGET_OBJECTS:veer_crowd_tests>)
target_link_libraries(veer_tests PRIVATE
    veer_test_main veer_other_tests veer_sample_world veer_scenes Threads::Threads)

# Tests instantiate the same templates, so they build much sooner in a few large units. Names in
# their anonymous namespaces must therefore differ.
foreach(target veer_crowd_tests veer_other_tests)
    target_include_directories(${target} PRIVATE . ../examples)
    target_link_libraries(${target} PRIVATE veer_own_settings Catch2::Catch2)
    target_precompile_headers(${target} PRIVATE support/check.hpp)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endforeach()
foreach(source IN LISTS test_sources ITEMS support/arena.cpp)
    if(source MATCHES "^(core|world|behaviors|combine)/")
        set_source_files_properties("${source}" PROPERTIES UNITY_GROUP parts)
    else()
        set_source_files_properties("${source}" PROPERTIES UNITY_GROUP wholes)
    endif()
endforeach()
set_source_files_properties(properties/allocation_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# One CTest test for each file.
foreach(source IN LISTS test_sources)
    get_filename_component(file_tag "${source}" NAME_WE)
    string(REPLACE "_test.cpp" "" name "${source}")
    add_test(NAME "${name}" COMMAND veer_tests --filenames-as-tags "[#${file_tag}]" --warn NoAssertions)
endforeach()

# The longest go first.
set_tests_properties(group/crowd_trials levels/levels PROPERTIES COST 10)

file(GLOB simulation_sources CONFIGURE_DEPENDS simulation/*.cpp)
add_executable(veer_simulation ${simulation_sources})
target_link_libraries(veer_simulation PRIVATE veer_levels)
set_target_properties(veer_simulation PROPERTIES UNITY_BUILD ON)
add_test(NAME simulation COMMAND veer_simulation 40)
set_tests_properties(simulation PROPERTIES COST 5)

# It replaces VEER_ASSERT, so it is a program of its own.
add_executable(veer_assert_tests standalone/asserts.cpp)
target_link_libraries(veer_assert_tests PRIVATE veer_test_main)
add_test(NAME standalone/asserts COMMAND veer_assert_tests)

# Each side has its own copy of Veer, as a game and its DLL have.
add_library(veer_shared_library SHARED standalone/shared_library/library.cpp)
add_executable(veer_shared_library_test standalone/shared_library/main.cpp)
target_link_libraries(veer_shared_library PUBLIC veer_own_settings)
target_link_libraries(veer_shared_library_test PRIVATE veer_shared_library)
set_target_properties(veer_shared_library veer_shared_library_test PROPERTIES
    CXX_VISIBILITY_PRESET hidden VEER_OPTIMIZE -O0)
add_test(NAME standalone/shared_library COMMAND veer_shared_library_test)

add_test(NAME docs/quotes COMMAND "${CMAKE_COMMAND}" "-Droot=${PROJECT_SOURCE_DIR}"
    -P "${CMAKE_CURRENT_SOURCE_DIR}/docs/quotes_test.cmake")

add_subdirectory(benchmarks EXCLUDE_FROM_ALL)

if(TARGET veer_demo)
    add_test(NAME examples/demo COMMAND "${CMAKE_COMMAND}" "-Ddemo=$<TARGET_FILE:veer_demo>"
        -P "${CMAKE_CURRENT_SOURCE_DIR}/examples/demo_test.cmake")
endif()
