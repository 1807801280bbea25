oasolve_layer(cli PUBLIC oasolve_api PRIVATE CLI11::CLI11 Threads::Threads COLD . * */* COLD_LEVEL -Og)

add_executable(oasolve main.cpp)
target_link_libraries(oasolve PRIVATE oasolve_cli)
set_target_properties(oasolve PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
oasolve_warnings(oasolve)

if(PROJECT_IS_TOP_LEVEL)
  add_custom_command(TARGET oasolve POST_BUILD
    COMMAND oasolve describe man > ${PROJECT_BINARY_DIR}/oasolve.1
    COMMAND oasolve describe bash > ${PROJECT_BINARY_DIR}/oasolve.bash VERBATIM)
endif()
