add_executable(stopwatch stopwatch.cpp)
oasolve_warnings(stopwatch)

# All that bench/run starts.
add_custom_target(bench_programs)
add_dependencies(bench_programs oasolve stopwatch)

if(OASOLVE_BASELINE)
  add_library(ilp_column_solver OBJECT baseline/ilp_column_solver.cpp baseline/main.cpp)
  target_link_libraries(ilp_column_solver PUBLIC oasolve_cli)
  oasolve_warnings(ilp_column_solver)

  # Makes the program baseline_<solver> from baseline/<solver>.cpp and the libraries that follow.
  function(oasolve_baseline solver)
    add_executable(baseline_${solver} baseline/${solver}.cpp)
    target_link_libraries(baseline_${solver} PRIVATE ilp_column_solver ${ARGN})
    oasolve_warnings(baseline_${solver})
    add_dependencies(bench_programs baseline_${solver})
  endfunction()

  oasolve_baseline(outside)
  pkg_check_modules(CBC REQUIRED IMPORTED_TARGET cbc)
  oasolve_baseline(cbc PkgConfig::CBC)
  find_package(SCIP)
  if(SCIP_FOUND)
    oasolve_baseline(scip SCIP::SCIP)
    set_target_properties(baseline_scip PROPERTIES SKIP_BUILD_RPATH ON) # SCIP::SCIP brings its own.
  endif()
endif()
