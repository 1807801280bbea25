# Defines SCIP::SCIP. Set SCIP_ROOT, in CMake or in the environment, to the folder that holds its include and lib.
# SCIP's own package config is not used: it would bring a second copy of GMP into the link.
include(FindPackageHandleStandardArgs)

find_path(SCIP_INCLUDE_DIR scip/scip.h)
find_library(SCIP_LIBRARY scip)
find_package_handle_standard_args(SCIP REQUIRED_VARS SCIP_LIBRARY SCIP_INCLUDE_DIR)

if(SCIP_FOUND AND NOT TARGET SCIP::SCIP)
  add_library(SCIP::SCIP UNKNOWN IMPORTED)
  # A packaged SCIP may have newer copies of system libraries beside it, which the program then has to load.
  get_filename_component(scip_folder ${SCIP_LIBRARY} DIRECTORY)
  set_target_properties(SCIP::SCIP PROPERTIES
    IMPORTED_LOCATION ${SCIP_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${SCIP_INCLUDE_DIR}
    INTERFACE_LINK_OPTIONS LINKER:--allow-shlib-undefined,-rpath,${scip_folder})
endif()
