# The Python module and the programs that go with it. pip runs this file, as ../../pyproject.toml tells it to.
cmake_minimum_required(VERSION 3.22)
project(oasolve_python LANGUAGES CXX)

set(OASOLVE_BUILD "" CACHE PATH "A finished build of oasolve, to take the library and the programs from")
option(OASOLVE_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
get_filename_component(root ../.. ABSOLUTE)
list(APPEND CMAKE_MODULE_PATH ${root}/cmake)

find_package(Gecode QUIET)
if(NOT Gecode_FOUND)
  message(FATAL_ERROR "Building oasolve takes Gecode and some other libraries. On Debian or Ubuntu, scripts/install-packages "
    "of a checkout installs them; docs/guide/python.md lists them. The wheel needs none.")
endif()
include(Dependencies)
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(_native NB_SUPPRESS_WARNINGS ${sources})
set_target_properties(_native PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(_native PRIVATE ${root} ${root}/include)
target_compile_options(_native PRIVATE -Wall -Wextra -Wshadow $<$<BOOL:${OASOLVE_WERROR}>:-Werror>)
# The library's symbols stay inside, where they cannot clash with another module's nauty.
target_link_options(_native PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
install(TARGETS _native DESTINATION oasolve)
install(FILES _oasolve_programs.py DESTINATION .)

set(programs oasolve oasolve-check)
if(OASOLVE_BUILD)
  target_link_libraries(_native PRIVATE ${OASOLVE_BUILD}/liboasolve.a Gecode::Gecode fmt::fmt PkgConfig::GMP Nauty::Nauty
    TBB::tbb ZLIB::ZLIB Threads::Threads PkgConfig::Minizip pugixml::pugixml Iconv::Iconv)
  list(TRANSFORM programs PREPEND ${OASOLVE_BUILD}/)
  install(PROGRAMS ${programs} DESTINATION oasolve/bin)
else()
  add_subdirectory(${root} library EXCLUDE_FROM_ALL)
  target_link_libraries(_native PRIVATE oasolve::oasolve)
  add_dependencies(_native ${programs})
  install(TARGETS ${programs} DESTINATION oasolve/bin)
endif()
