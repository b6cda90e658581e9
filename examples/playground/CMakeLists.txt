# A project of its own, for Emscripten, so that it adds nothing to the native build:
#     emcmake cmake -S examples/playground -B build/playground
cmake_minimum_required(VERSION 3.21)
project(veer_playground LANGUAGES CXX)
if(NOT EMSCRIPTEN)
    message(FATAL_ERROR "The playground is built with Emscripten: use ./run playground")
endif()
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# A cross compiler must see the host's glm, but not the headers beside it. Without one, Veer's own
# build downloads it.
find_path(VEER_HOST_GLM glm/vec2.hpp NO_CMAKE_FIND_ROOT_PATH
    PATHS /usr/include /usr/local/include /opt/homebrew/include)
if(VEER_HOST_GLM)
    file(COPY "${VEER_HOST_GLM}/glm" DESTINATION host FOLLOW_SYMLINK_CHAIN)
    add_library(glm::glm INTERFACE IMPORTED)
    target_include_directories(glm::glm INTERFACE "${PROJECT_BINARY_DIR}/host")
endif()
add_subdirectory(../.. veer)

file(GLOB scene_sources CONFIGURE_DEPENDS ../scenes/*.cpp ../levels/*.cpp)
file(GLOB engine_sources CONFIGURE_DEPENDS engine/*.cpp ../demo/playback.cpp)
add_executable(veer_playground ${scene_sources} ${engine_sources})
set_source_files_properties(${scene_sources} PROPERTIES UNITY_GROUP scenes)
set_source_files_properties(${engine_sources} PROPERTIES UNITY_GROUP engine)
set_target_properties(veer_playground PROPERTIES
    OUTPUT_NAME veer UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_include_directories(veer_playground PRIVATE ..)
target_link_libraries(veer_playground PRIVATE veer::veer)
target_compile_definitions(veer_playground PRIVATE VEER_SCENES_INSPECTED)
target_compile_options(veer_playground PRIVATE
    -msimd128 -ffp-contract=off -fno-exceptions -Wall -Wextra -Wpedantic -Wconversion -Wshadow)
# A page that is opened from disk may not fetch a file, so the WebAssembly is inside the script.
target_link_options(veer_playground PRIVATE
    -msimd128 --no-entry -sSINGLE_FILE -sMODULARIZE -sEXPORT_NAME=loadVeer -sENVIRONMENT=web
    -sFILESYSTEM=0 -sALLOW_MEMORY_GROWTH -sEXPORTED_RUNTIME_METHODS=UTF8ToString,HEAPU8,HEAPF32)

install(FILES "$<TARGET_FILE:veer_playground>" DESTINATION .)
install(DIRECTORY site/ DESTINATION . PATTERN *.d.ts EXCLUDE)
