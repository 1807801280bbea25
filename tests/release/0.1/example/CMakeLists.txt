# A project of its own: copy this folder anywhere, and then
#   cmake -B build -DCMAKE_PREFIX_PATH=WHERE_OASOLVE_IS && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.22)
project(oasolve_repeats LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
if(NOT TARGET oasolve::oasolve) # A project around this one may have fetched it.
  find_package(oasolve 0.1 REQUIRED)
endif()

add_executable(oasolve-repeats main.cpp)
target_link_libraries(oasolve-repeats PRIVATE oasolve::oasolve)

enable_testing()
add_executable(max_repeats_test max_repeats_test.cpp)
target_link_libraries(max_repeats_test PRIVATE oasolve::oasolve)
add_test(NAME example/max_repeats COMMAND max_repeats_test)
add_test(NAME example/program COMMAND oasolve-repeats enumerate -N 16 -k 6 --constraint max-repeats=1 --audit)
