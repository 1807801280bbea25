oasolve_layer(catalog PUBLIC oasolve_oa COLD .)

# The data goes into the program as text, in a source file of its own.
file(GLOB_RECURSE data CONFIGURE_DEPENDS data/*.txt)
set(built_in ${CMAKE_CURRENT_BINARY_DIR}/built_in.cpp)
add_custom_command(OUTPUT ${built_in}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/data -DOUTPUT=${built_in}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
  # A folder's own time changes when a file is removed.
  DEPENDS ${data} data data/regular embed.cmake
  COMMENT "Embedding the catalog" VERBATIM)
target_sources(oasolve_catalog_cold PRIVATE ${built_in})
