cmake_minimum_required(VERSION 3.21)
project(veer VERSION 0.1.0 DESCRIPTION "Steering behaviours for games" LANGUAGES CXX)

option(VEER_BUILD_TESTS "Build Veer's tests" ${PROJECT_IS_TOP_LEVEL})
option(VEER_BUILD_EXAMPLES "Build Veer's demo and examples" ${PROJECT_IS_TOP_LEVEL})
option(VEER_INSTALL "Add Veer's install rules" ${PROJECT_IS_TOP_LEVEL})

# glm: the game's own target, else an installed package, else a pinned download.
if(NOT TARGET glm::glm AND NOT TARGET glm)
    find_package(glm CONFIG QUIET)
endif()
if(NOT TARGET glm::glm AND NOT TARGET glm)
    include(FetchContent)
    set(GLM_BUILD_LIBRARY OFF)
    set(GLM_BUILD_TESTS OFF)
    set(GLM_BUILD_INSTALL ${VEER_INSTALL})
    set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)
    FetchContent_Declare(glm
        GIT_REPOSITORY https://github.com/g-truc/glm.git GIT_TAG 1.0.3 GIT_SHALLOW ON)
    FetchContent_MakeAvailable(glm)
    # Its warnings are not the game's.
    set_property(TARGET glm-header-only APPEND PROPERTY
        INTERFACE_SYSTEM_INCLUDE_DIRECTORIES "$<BUILD_INTERFACE:${glm_SOURCE_DIR}>")
endif()

add_library(veer INTERFACE)
add_library(veer::veer ALIAS veer)
target_compile_features(veer INTERFACE cxx_std_20)
target_include_directories(veer INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
if(TARGET glm::glm)
    target_link_libraries(veer INTERFACE $<BUILD_INTERFACE:glm::glm>)
else()
    target_link_libraries(veer INTERFACE $<BUILD_INTERFACE:glm>)
endif()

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
        target_compile_options(veer_own_settings INTERFACE /W4 /utf-8)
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
    endif()
    if(VEER_BUILD_TESTS)
        enable_testing()
    endif()
    add_subdirectory(examples)
endif()
if(VEER_BUILD_TESTS)
    add_subdirectory(tests)
endif()
