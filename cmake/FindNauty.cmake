# Defines Nauty::Nauty. The static library comes first: Debian's shared one links cliquer, which is under the GPL.
include(FindPackageHandleStandardArgs)

find_path(Nauty_INCLUDE_DIR nauty.h PATH_SUFFIXES nauty)
find_path(Nauty_SPARSE_INCLUDE_DIR nausparse.h PATH_SUFFIXES nauty) # Debian keeps nauty.h apart.
find_library(Nauty_LIBRARY NAMES libnauty.a nauty)
find_package_handle_standard_args(Nauty REQUIRED_VARS Nauty_LIBRARY Nauty_INCLUDE_DIR Nauty_SPARSE_INCLUDE_DIR)

if(Nauty_FOUND AND NOT TARGET Nauty::Nauty)
  add_library(Nauty::Nauty UNKNOWN IMPORTED)
  set_target_properties(Nauty::Nauty PROPERTIES
    IMPORTED_LOCATION ${Nauty_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES "${Nauty_INCLUDE_DIR};${Nauty_SPARSE_INCLUDE_DIR}")
endif()
