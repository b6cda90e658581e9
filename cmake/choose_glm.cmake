# Links `veer` to glm: the game's own, else an installed package, else a pinned download.
#
# A program must hold only one glm, and a game may add its own after Veer. So if it has none yet,
# the choice waits until CMake has read the whole game.
include(FetchContent)

# Links the glm target that the current directory sees, and sets `linked` to whether there is one.
function(_veer_link_visible_glm linked)
    set(${linked} OFF PARENT_SCOPE)
    foreach(name glm::glm glm)
        if(TARGET ${name})
            target_link_libraries(veer INTERFACE $<BUILD_INTERFACE:${name}>)
            set(${linked} ON PARENT_SCOPE)
            return()
        endif()
    endforeach()
endfunction()

# Takes only the headers. glm's own CMake files would bring `uninstall` and CPack into the game.
function(_veer_download_glm with_install)
    set(version 1.0.3)
    if(FETCHCONTENT_SOURCE_DIR_GLM)
        set(veer_glm_SOURCE_DIR "${FETCHCONTENT_SOURCE_DIR_GLM}")
    else()
        FetchContent_Declare(veer_glm GIT_REPOSITORY https://github.com/g-truc/glm.git
            GIT_TAG ${version} GIT_SHALLOW ON SOURCE_SUBDIR no-such-folder)
        FetchContent_MakeAvailable(veer_glm)
    endif()
    _veer_import_glm("${veer_glm_SOURCE_DIR}")
    if(with_install)
        # The installed Veer looks for an installed glm.
        include(GNUInstallDirs)
        include(CMakePackageConfigHelpers)
        get_target_property(folder veer BINARY_DIR)
        configure_package_config_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/glmConfig.cmake.in"
            "${folder}/glm-package/glmConfig.cmake" INSTALL_DESTINATION "${CMAKE_INSTALL_DATADIR}/glm"
            PATH_VARS CMAKE_INSTALL_INCLUDEDIR)
        write_basic_package_version_file("${folder}/glm-package/glmConfigVersion.cmake"
            VERSION ${version} COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
        install(DIRECTORY "${veer_glm_SOURCE_DIR}/glm" TYPE INCLUDE PATTERN CMakeLists.txt EXCLUDE)
        install(DIRECTORY "${folder}/glm-package/" DESTINATION "${CMAKE_INSTALL_DATADIR}/glm")
    endif()
endfunction()

# The target has glm's usual names, so that the game can link it too. As it is imported, its
# warnings are not the game's.
function(_veer_import_glm folder)
    add_library(glm INTERFACE IMPORTED GLOBAL)
    add_library(glm::glm ALIAS glm)
    add_library(glm::glm-header-only ALIAS glm)
    target_include_directories(glm INTERFACE "${folder}")
    _veer_link_visible_glm(linked)
endfunction()

# `installed` is the name of a target that only Veer's directory sees, or is empty.
function(_veer_choose_glm installed with_install)
    _veer_link_visible_glm(linked)
    FetchContent_GetProperties(glm)
    if(linked)
        return()
    elseif(glm_POPULATED AND glm_SOURCE_DIR)
        # The game has downloaded glm, and made no target for it.
        _veer_import_glm("${glm_SOURCE_DIR}")
    elseif(installed)
        set_property(TARGET veer APPEND PROPERTY INTERFACE_LINK_LIBRARIES $<BUILD_INTERFACE:${installed}>)
    else()
        _veer_download_glm("${with_install}")
    endif()
endfunction()

# A glm that the game has declared to FetchContent is its choice. No public call tells of one.
get_property(game_declared_glm GLOBAL PROPERTY _FetchContent_glm_savedDetails DEFINED)
if(game_declared_glm AND NOT TARGET glm::glm AND NOT TARGET glm)
    FetchContent_MakeAvailable(glm)
endif()

_veer_link_visible_glm(linked)
if(NOT linked)
    # The search is made here, where the game's search paths for Veer hold.
    find_package(glm CONFIG QUIET)
    set(installed "")
    if(TARGET glm::glm)
        set(installed glm::glm)
    elseif(TARGET glm)
        set(installed glm)
    endif()
    if(PROJECT_IS_TOP_LEVEL)
        _veer_choose_glm("${installed}" "${VEER_INSTALL}")
    else()
        cmake_language(EVAL CODE "cmake_language(DEFER DIRECTORY [[${CMAKE_SOURCE_DIR}]]
            CALL _veer_choose_glm [[${installed}]] [[${VEER_INSTALL}]])")
    endif()
endif()
