oasolve_layer(oa PUBLIC fmt::fmt PkgConfig::GMP
  PRIVATE ZLIB::ZLIB PkgConfig::LibZip pugixml::pugixml Iconv::Iconv Utf8::Utf8 nlohmann_json::nlohmann_json
  COLD text io io/* construct construct/composer construct/hadamard construct/schemes)

# Each of these has its own instruction set.
set_source_files_properties(kernels/avx2.cpp kernels/avx512.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
