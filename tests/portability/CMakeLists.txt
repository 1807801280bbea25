# What oasolve needs of nauty and of the system.
oasolve_test(portability/source quick ${CMAKE_CURRENT_SOURCE_DIR}/source_test.py ${CMAKE_CXX_COMPILER})

# Debian's libnauty2-dev also has a nauty with words of 32 bits.
find_library(Nauty_32_LIBRARY libnautyW0.a)
if(NOT Nauty_32_LIBRARY)
  message(STATUS "There is no libnautyW0.a, so the tests with a 32-bit nauty are left out")
  return()
endif()

add_library(nauty_32_main OBJECT fingerprint.cpp)
target_link_libraries(nauty_32_main PRIVATE oasolve_search)
oasolve_warnings(nauty_32_main)

# The header and the library agree, so all works, but stores of this build must not merge with those of the usual one.
add_executable(nauty_32 ${PROJECT_SOURCE_DIR}/symmetry/nauty.cpp)
target_compile_definitions(nauty_32 PRIVATE WORDSIZE=32)
target_link_libraries(nauty_32 PRIVATE nauty_32_main oasolve_search oasolve_symmetry ${Nauty_32_LIBRARY} Nauty::Nauty)
set_target_properties(nauty_32 PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
oasolve_test(portability/nauty_32 quick nauty_32)

# They disagree, which must end the program at the first call of nauty.
add_executable(nauty_mismatch)
target_link_libraries(nauty_mismatch PRIVATE nauty_32_main oasolve_search oasolve_symmetry ${Nauty_32_LIBRARY})
oasolve_test(portability/nauty_mismatch quick nauty_mismatch)
set_tests_properties(portability/nauty_mismatch PROPERTIES PASS_REGULAR_EXPRESSION "WORDSIZE mismatch")
