# Other people's programs write files for us, and read ours. They come from PyPI; where they cannot, the test fails.
find_package(Python3 3.9 REQUIRED)

oasolve_test(peers/oapackage peers ${CMAKE_CURRENT_SOURCE_DIR}/with-peers ${Python3_EXECUTABLE}
  ${CMAKE_CURRENT_BINARY_DIR}/venv ${CMAKE_CURRENT_SOURCE_DIR}/oapackage_test.py $<TARGET_FILE:oasolve>)
