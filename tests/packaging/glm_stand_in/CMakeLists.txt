# Stands in for glm's repository, so that the checks need no network. It has the same targets as
# glm 1.0.3, and the same extras when it is told to install. `check` adds the headers.
cmake_minimum_required(VERSION 3.21)
project(glm LANGUAGES CXX)

add_library(glm-header-only INTERFACE)
add_library(glm::glm-header-only ALIAS glm-header-only)
target_include_directories(glm-header-only INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
add_library(glm INTERFACE)
add_library(glm::glm ALIAS glm)
target_link_libraries(glm INTERFACE glm-header-only)

if(GLM_BUILD_INSTALL)
    include(CPack)
    add_custom_target(uninstall)
endif()
