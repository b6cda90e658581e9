# Runs the portfile with stand-ins for vcpkg's helpers, since CI has no vcpkg. It shows that the
# port finds the checkout, passes options that exist, and lays the package out as vcpkg expects.
cmake_minimum_required(VERSION 3.21)
get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}/../.." ABSOLUTE)
set(PORT veer)
set(CURRENT_PACKAGES_DIR "${prefix}")

function(vcpkg_cmake_configure)
    cmake_parse_arguments(arg "" SOURCE_PATH OPTIONS ${ARGN})
    execute_process(COMMAND_ERROR_IS_FATAL ANY ERROR_VARIABLE warnings
        COMMAND "${CMAKE_COMMAND}" -S "${arg_SOURCE_PATH}" -B "${work}/port-build" ${arg_OPTIONS})
    if(warnings)
        message(FATAL_ERROR "${warnings}")
    endif()
endfunction()

function(vcpkg_cmake_install)
    execute_process(COMMAND_ERROR_IS_FATAL ANY
        COMMAND "${CMAKE_COMMAND}" --install "${work}/port-build" --prefix "${prefix}")
endfunction()

function(vcpkg_cmake_config_fixup)
    if(NOT EXISTS "${prefix}/share/veer/veerConfig.cmake" OR EXISTS "${prefix}/lib")
        message(FATAL_ERROR "a header-only port keeps its CMake files in share/veer, and has no lib")
    endif()
endfunction()

function(vcpkg_install_copyright keyword license)
    file(COPY_FILE "${license}" "${prefix}/share/veer/copyright")
endfunction()

include("${root}/ports/veer/portfile.cmake")

file(READ "${root}/ports/veer/vcpkg.json" manifest)
string(JSON port_version GET "${manifest}" version)
include("${prefix}/share/veer/veerConfigVersion.cmake")
if(NOT port_version STREQUAL PACKAGE_VERSION)
    message(FATAL_ERROR "the port says ${port_version}, the project ${PACKAGE_VERSION}")
endif()
