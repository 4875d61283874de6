# The Debian package: what `cmake --install` installs, under /usr. `./run package` builds it.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME blendwright)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "gasoline blend-scheduling workbench")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
"Blendwright finds recipes and a blend and delivery schedule for a refinery's
components, tanks, blenders, specs and orders, with nonlinear octane, and
proves a bound on how much cheaper any schedule could be.

This package has the workbench, the command line, samples and the manual.")

# The libraries are read from the programs. Qt loads its plugins at run time, and a report needs a font.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core")
# Later releases have the SVG plugin in a package of its own.
execute_process(COMMAND dpkg-query --search imageformats/libqsvg.so OUTPUT_VARIABLE svg_plugin_owners ERROR_QUIET)
if(svg_plugin_owners MATCHES "qt6-svg-plugins")
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", qt6-svg-plugins")
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-inter")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, qt6-wayland, slurm-client")

set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/Maintainer.cmake)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/Policy.cmake)
include(CPack)
