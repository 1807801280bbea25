find_package(Python3 3.9 REQUIRED)

add_executable(parse_only parse_only.cpp)
target_link_libraries(parse_only PRIVATE oasolve_cli)
oasolve_warnings(parse_only)

file(GLOB_RECURSE pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
list(PREPEND pages ${PROJECT_SOURCE_DIR}/README.md)
oasolve_test(docs/pages docs ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/run_page.py ${pages}
  --program $<TARGET_FILE:oasolve> --parser $<TARGET_FILE:parse_only>)
oasolve_test(docs/describe docs ${CMAKE_CURRENT_SOURCE_DIR}/describe_test $<TARGET_FILE:oasolve>)
oasolve_test(docs/references docs ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/check_references.py)
oasolve_test(docs/reference_checker docs ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/references_test.py)
