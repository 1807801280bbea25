cmake_minimum_required(VERSION 3.22)
project(oasolve VERSION 0.1.0 DESCRIPTION "Classify orthogonal arrays and find the best ones" LANGUAGES CXX)

option(OASOLVE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(OASOLVE_BASELINE "Build the ILP baseline of the benchmark, which needs CBC" OFF)
option(OASOLVE_WERROR "Treat compiler warnings as errors" OFF)
set(OASOLVE_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(Dependencies)
include(Layers)

# The layers, lowest first. Each includes only those before it.
set(oasolve_layers oa symmetry propagators cp search catalog optimum cli)
foreach(layer IN LISTS oasolve_layers)
  add_subdirectory(${layer})
endforeach()
include(Library)
if(PROJECT_IS_TOP_LEVEL)
  include(Install)
  add_subdirectory(bench)
endif()

if(OASOLVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
