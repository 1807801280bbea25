# The certificate checker. It sees no header and links no code of the solver.
add_executable(oasolve-check main.cpp)
target_link_libraries(oasolve-check PRIVATE PkgConfig::GMP)
target_compile_options(oasolve-check PRIVATE $<$<CONFIG:,Release>:-O2>)
set_target_properties(oasolve-check PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
oasolve_warnings(oasolve-check)
add_dependencies(oasolve oasolve-check)
