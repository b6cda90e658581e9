cmake_minimum_required(VERSION 3.21)
project(veer VERSION 0.1.0 DESCRIPTION "Steering behaviours for games" LANGUAGES CXX)

option(VEER_BUILD_TESTS "Build Veer's tests" ${PROJECT_IS_TOP_LEVEL})
option(VEER_BUILD_EXAMPLES "Build Veer's demo and examples" ${PROJECT_IS_TOP_LEVEL})
option(VEER_INSTALL "Add Veer's install rules" ${PROJECT_IS_TOP_LEVEL})

add_library(veer INTERFACE)
add_library(veer::veer ALIAS veer)
target_compile_features(veer INTERFACE cxx_std_20)
target_include_directories(veer INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
include(cmake/choose_glm.cmake)

if(VEER_INSTALL)
    include(GNUInstallDirs)
    include(CMakePackageConfigHelpers)
    set(package_dir "${CMAKE_INSTALL_DATADIR}/veer")
    # glm is linked here, by name, so that the export does not depend on where this build got it.
    file(CONFIGURE OUTPUT veerConfig.cmake @ONLY CONTENT [[
include(CMakeFindDependencyMacro)
if(NOT TARGET glm::glm)
    find_dependency(glm CONFIG)
endif()
if(NOT TARGET veer::veer)
    include("${CMAKE_CURRENT_LIST_DIR}/veerTargets.cmake")
    set_property(TARGET veer::veer APPEND PROPERTY INTERFACE_LINK_LIBRARIES glm::glm)
endif()
]])
    write_basic_package_version_file(veerConfigVersion.cmake
        COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
    install(TARGETS veer EXPORT veerTargets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
    install(DIRECTORY include/veer TYPE INCLUDE)
    install(EXPORT veerTargets NAMESPACE veer:: DESTINATION "${package_dir}")
    install(FILES "${PROJECT_BINARY_DIR}/veerConfig.cmake"
        "${PROJECT_BINARY_DIR}/veerConfigVersion.cmake" DESTINATION "${package_dir}")
endif()

if(VEER_BUILD_TESTS OR VEER_BUILD_EXAMPLES)
    # Settings of Veer's own programs. None of them reaches a game.
    set(CMAKE_CXX_EXTENSIONS OFF)
    add_library(veer_own_settings INTERFACE)
    target_link_libraries(veer_own_settings INTERFACE veer::veer)
    if(MSVC)
        target_compile_options(veer_own_settings INTERFACE /W4 /utf-8 /bigobj)
    else()
        # With no build type: asserts on, and quick to compile. Only what runs crowds needs -O1.
        set(level "$<TARGET_PROPERTY:VEER_OPTIMIZE>")
        target_compile_options(veer_own_settings INTERFACE
            -Wall -Wextra -Wpedantic -Wconversion -Wshadow "$<$<CONFIG:>:$<IF:$<BOOL:${level}>,${level},-Og>>")
        target_compile_definitions(veer_own_settings INTERFACE
            "$<$<CONFIG:>:$<$<NOT:$<STREQUAL:${level},-O1>>:VEER_DETAIL_QUICK_BUILD>>")
        # GCC forgets the pragma in polygon.hpp when that is in a precompiled header.
        target_compile_options(veer_own_settings INTERFACE
            $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
        # GCC compiles templates sooner if it collects its garbage less often. The size is in kB.
        target_compile_options(veer_own_settings INTERFACE
            $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=500000>)
        # In a debug build, a unit of tests has more sections than a plain Windows object can hold.
        if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
            target_compile_options(veer_own_settings INTERFACE -Wa,-mbig-obj)
        endif()
    endif()
    if(VEER_BUILD_TESTS)
        enable_testing()
    endif()
    add_subdirectory(examples)
endif()
if(VEER_BUILD_TESTS)
    add_subdirectory(tests)
endif()
