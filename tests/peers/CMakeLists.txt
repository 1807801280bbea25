# Other people's programs write files for us, and read ours. They come from PyPI; where they cannot, the test fails.
find_package(Python3 3.9 REQUIRED)

oasolve_test(peers/oapackage peers ${CMAKE_CURRENT_SOURCE_DIR}/with-peers ${Python3_EXECUTABLE}
  ${CMAKE_CURRENT_BINARY_DIR}/venv ${CMAKE_CURRENT_SOURCE_DIR}/oapackage_test.py $<TARGET_FILE:oasolve>)
oasolve_test(peers/figures peers ${CMAKE_CURRENT_SOURCE_DIR}/with-peers ${Python3_EXECUTABLE}
  ${CMAKE_CURRENT_BINARY_DIR}/venv ${CMAKE_CURRENT_SOURCE_DIR}/figures_test.py $<TARGET_FILE:oasolve>)
# The first to run makes the environment.
set_tests_properties(peers/oapackage peers/figures PROPERTIES RESOURCE_LOCK peers_venv)
