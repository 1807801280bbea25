# What cmake --install puts in place, and the Debian package of the same.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# Whoever has built the program can install.
add_dependencies(oasolve oasolve_library)
set_target_properties(oasolve oasolve-check PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS oasolve oasolve-check)
install(FILES ${PROJECT_BINARY_DIR}/oasolve.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/oasolve.bash
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME oasolve)
install(FILES README.md CHANGELOG.md CONTRIBUTING.md LICENSE CITATION.cff TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN build EXCLUDE)

set(oasolve_config ${CMAKE_INSTALL_LIBDIR}/cmake/oasolve)
install(TARGETS oasolve_library EXPORT oasolve-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT oasolve-targets NAMESPACE oasolve:: DESTINATION ${oasolve_config})
configure_package_config_file(cmake/oasolve-config.cmake.in package/oasolve-config.cmake
  INSTALL_DESTINATION ${oasolve_config})
write_basic_package_version_file(package/oasolve-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/FindGecode.cmake cmake/FindNauty.cmake
  ${PROJECT_BINARY_DIR}/package/oasolve-config.cmake ${PROJECT_BINARY_DIR}/package/oasolve-config-version.cmake
  DESTINATION ${oasolve_config})

# The program holds code of these, whose licences ask that their notices go with it.
foreach(package IN ITEMS libnauty2-dev libnauty-dev libcli11-dev nlohmann-json3-dev libutfcpp-dev libeigen3-dev)
  install(FILES /usr/share/doc/${package}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR}/third-party
    RENAME ${package} OPTIONAL)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_CONTACT "The oasolve developers")
set(CPACK_PACKAGE_DESCRIPTION "Enumerates orthogonal arrays up to isomorphism by constraint programming, finds
those of generalized minimum aberration, and makes run sheets from them. The
package also has the C++ library for adding constraints.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# The program depends on what it links. Only those who build on the library need the rest.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "g++, cmake, make, pkg-config, libgecode-dev, libnauty2-dev | libnauty-dev, libfmt-dev, libgmp-dev, libtbb-dev, zlib1g-dev, libminizip-dev, libpugixml-dev")
include(CPack)
