# The guard of earlier releases; see README.md. Each folder here holds what one release recorded.
find_package(Python3 3.9 REQUIRED)

file(GLOB recordings CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */calls.txt)
foreach(recording IN LISTS recordings)
  get_filename_component(release ${recording} DIRECTORY)
  foreach(check IN ITEMS options calls stored)
    oasolve_test(release/${release}/${check} release ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/guard.py
      $<TARGET_FILE:oasolve> --release ${CMAKE_CURRENT_SOURCE_DIR}/${release} --only ${check})
  endforeach()
endforeach()
oasolve_test(release/tampered release
  ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/tampered.py $<TARGET_FILE:oasolve>)

# Users' programs, which see only the installed headers. They are frozen, so a new warning is no fault of theirs.
function(oasolve_release_program name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE oasolve::oasolve)
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF DISABLE_PRECOMPILE_HEADERS ON)
  target_compile_options(${name} PRIVATE -O0)
endfunction()

oasolve_release_program(release_0_1_library 0.1/library/main.cpp)
oasolve_release_program(release_0_1_example 0.1/example/main.cpp)
oasolve_release_program(release_0_1_example_test 0.1/example/max_repeats_test.cpp)
oasolve_test(release/0.1/library release release_0_1_library)
oasolve_test(release/0.1/example release release_0_1_example enumerate -N 16 -k 6 --constraint max-repeats=1 --audit)
oasolve_test(release/0.1/example_test release release_0_1_example_test)

add_custom_target(release_tests)
add_dependencies(release_tests oasolve release_0_1_library release_0_1_example release_0_1_example_test)
