# A user's shared object, which sees only the installed library, and a program that calls it.
cmake_minimum_required(VERSION 3.22)
project(uses_oasolve LANGUAGES CXX)

if(NOT TARGET oasolve::oasolve)
  find_package(oasolve 0.2 REQUIRED)
endif()
find_package(Threads REQUIRED)

add_library(library_user SHARED user.cpp)
target_link_libraries(library_user PRIVATE oasolve::oasolve Threads::Threads)
add_executable(library_user_test main.cpp)
target_link_libraries(library_user_test PRIVATE library_user)

enable_testing()
add_test(NAME install/library COMMAND library_user_test)
# Only run() may print.
set_tests_properties(install/library PROPERTIES FAIL_REGULAR_EXPRESSION "." TIMEOUT 300)
