# Defines Nauty::Nauty. A program gets the static library, because Debian's shared one links cliquer, which is under the
# GPL. A shared object gets the shared library, because Debian's static one is not position-independent.
include(FindPackageHandleStandardArgs)

find_path(Nauty_INCLUDE_DIR nauty.h PATH_SUFFIXES nauty)
find_path(Nauty_SPARSE_INCLUDE_DIR nausparse.h PATH_SUFFIXES nauty) # Debian keeps nauty.h apart.
find_library(Nauty_LIBRARY NAMES libnauty.a nauty)
find_library(Nauty_PIC_LIBRARY nauty)
find_package_handle_standard_args(Nauty
  REQUIRED_VARS Nauty_LIBRARY Nauty_PIC_LIBRARY Nauty_INCLUDE_DIR Nauty_SPARSE_INCLUDE_DIR)

if(Nauty_FOUND AND NOT TARGET Nauty::Nauty)
  add_library(Nauty::Nauty INTERFACE IMPORTED)
  target_include_directories(Nauty::Nauty INTERFACE ${Nauty_INCLUDE_DIR} ${Nauty_SPARSE_INCLUDE_DIR})
  target_link_libraries(Nauty::Nauty INTERFACE
    $<IF:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>,${Nauty_LIBRARY},${Nauty_PIC_LIBRARY}>)
endif()
