oasolve_layer(oa PUBLIC fmt::fmt PkgConfig::GMP
  PRIVATE ZLIB::ZLIB PkgConfig::Minizip pugixml::pugixml Iconv::Iconv Utf8::Utf8 nlohmann_json::nlohmann_json
  COLD text io io/* construct construct/composer construct/hadamard construct/schemes construct/rules/*
    construct/store)

# Each of these has its own instruction set.
set_source_files_properties(kernels/avx2.cpp kernels/avx512.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The stored ingredients go into the program as text, in a source file of their own.
set(store ${CMAKE_CURRENT_SOURCE_DIR}/construct/store)
file(GLOB ingredients CONFIGURE_DEPENDS ${store}/data/*.txt)
set(built_in ${CMAKE_CURRENT_BINARY_DIR}/built_in_ingredients.cpp)
add_custom_command(OUTPUT ${built_in}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${store}/data -DOUTPUT=${built_in} -P ${store}/embed.cmake
  # The folder's own time changes when a file is removed.
  DEPENDS ${ingredients} ${store}/data ${store}/embed.cmake
  COMMENT "Embedding the ingredients" VERBATIM)
target_sources(oasolve_oa_cold PRIVATE ${built_in})
