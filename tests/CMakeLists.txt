find_package(doctest REQUIRED)

# Tests spend their time in the product, so they are compiled for a quick build.
add_compile_options(-O0)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(oasolve_test_support STATIC ${support})
target_link_libraries(oasolve_test_support PUBLIC oasolve_oa doctest::doctest
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::Minizip)
target_compile_definitions(oasolve_test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
set_source_files_properties(support/program.cpp PROPERTIES
  COMPILE_DEFINITIONS OASOLVE_PROGRAM="${PROJECT_BINARY_DIR}/oasolve")
set_source_files_properties(support/files.cpp PROPERTIES COMPILE_DEFINITIONS OASOLVE_SOURCE="${PROJECT_SOURCE_DIR}")
set_source_files_properties(support/brute_force.cpp PROPERTIES COMPILE_OPTIONS -O2)
oasolve_warnings(oasolve_test_support)
oasolve_unity(oasolve_test_support)

function(oasolve_test name label)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 900 FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endfunction()

# One program for each layer's folder, and one ctest test for each file. Cases in the suite "slow" get their own.
foreach(layer IN LISTS oasolve_layers)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${layer}/*_test.cpp)
  if(NOT sources)
    continue()
  endif()
  add_executable(${layer}_tests ${sources})
  target_link_libraries(${layer}_tests PRIVATE oasolve_${layer} oasolve_test_support)
  oasolve_warnings(${layer}_tests)
  if(OASOLVE_UNITY STREQUAL "layer")
    oasolve_unity(${layer}_tests)
  endif()
  foreach(source IN LISTS sources)
    string(REGEX REPLACE "_test\\.cpp$" "" name ${source})
    oasolve_test(${name} quick ${layer}_tests --source-file=*tests/${source} --test-suite-exclude=slow)
    file(STRINGS ${source} slow REGEX "test_suite\\(\"slow\"\\)")
    if(slow)
      oasolve_test(${name}:slow slow ${layer}_tests --source-file=*tests/${source} --test-suite=slow)
    endif()
  endforeach()
endforeach()
if(TARGET cli_tests)
  add_dependencies(cli_tests oasolve)
endif()

add_dependencies(optimum_tests oasolve-check)
target_compile_definitions(optimum_tests PRIVATE OASOLVE_CHECKER="${PROJECT_BINARY_DIR}/oasolve-check")
oasolve_test(checker/checker certificates
  ${CMAKE_CURRENT_SOURCE_DIR}/checker/checker_test.py ${PROJECT_BINARY_DIR}/oasolve ${PROJECT_BINARY_DIR}/oasolve-check)
oasolve_test(checker/catalog certificates
  ${PROJECT_SOURCE_DIR}/bench/certificates --program ${PROJECT_BINARY_DIR}/oasolve --certified --sample 60 --seed 1)

# The example sees only the installed headers, here too.
add_subdirectory(${PROJECT_SOURCE_DIR}/examples/constraint example)
set_property(DIRECTORY ${PROJECT_SOURCE_DIR}/examples/constraint PROPERTY LABELS quick)
oasolve_warnings(oasolve-repeats)
oasolve_warnings(max_repeats_test)

add_subdirectory(install/library)
oasolve_warnings(library_user)

add_subdirectory(docs)
add_subdirectory(peers)
add_subdirectory(portability)
add_subdirectory(release)

# On a real Slurm. Where that cannot be started, the script says why, and the test counts as skipped.
oasolve_test(cli/slurm_cluster slurm
  ${PROJECT_SOURCE_DIR}/scripts/with-slurm ${CMAKE_CURRENT_SOURCE_DIR}/cli/slurm_cluster ${PROJECT_BINARY_DIR}/oasolve)
set_tests_properties(cli/slurm_cluster PROPERTIES SKIP_RETURN_CODE 77)

# In a real browser, which CHROMIUM may name. Without one the test says so, and counts as skipped.
oasolve_test(cli/page_in_browser browser ${CMAKE_CURRENT_SOURCE_DIR}/cli/page_in_browser ${PROJECT_BINARY_DIR}/oasolve)
set_tests_properties(cli/page_in_browser PROPERTIES SKIP_RETURN_CODE 77)

# In R. Without Rscript the test says so, and counts as skipped outside CI.
oasolve_test(cli/sheets_in_r slow ${CMAKE_CURRENT_SOURCE_DIR}/cli/sheets_in_r ${PROJECT_BINARY_DIR}/oasolve)
set_tests_properties(cli/sheets_in_r PROPERTIES SKIP_RETURN_CODE 77)

oasolve_test(layout quick ${CMAKE_CURRENT_SOURCE_DIR}/layout_test.py)
oasolve_test(catalog/fill slow ${CMAKE_CURRENT_SOURCE_DIR}/catalog/fill ${PROJECT_BINARY_DIR}/oasolve)

add_library(emulated_avx512 OBJECT ${PROJECT_SOURCE_DIR}/oa/kernels/avx512.cpp)
target_compile_definitions(emulated_avx512 PRIVATE OASOLVE_EMULATE_AVX512)
target_compile_options(emulated_avx512 PRIVATE -Wno-psabi)
set_target_properties(emulated_avx512 PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(emulated_avx512 PRIVATE oasolve_oa)
target_link_libraries(oa_tests PRIVATE emulated_avx512)

# scripts/fuzz links these with libFuzzer. Here they are only kept compiling.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.cpp)
add_library(oasolve_fuzz_targets OBJECT ${fuzz_sources})
target_link_libraries(oasolve_fuzz_targets PRIVATE oasolve_oa)
oasolve_warnings(oasolve_fuzz_targets)

if(OASOLVE_BASELINE)
  find_package(Python3 3.11 REQUIRED)
  set(run_test ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/bench/run_test.py ${PROJECT_BINARY_DIR})
  oasolve_test(bench/run slow ${run_test} Benchmark)
  foreach(solver IN ITEMS cbc scip outside)
    if(TARGET baseline_${solver})
      oasolve_test(bench/${solver} slow ${run_test} Baseline.test_${solver})
    endif()
  endforeach()
endif()
