# oasolve::oasolve, the library as other projects see it: all layers in one archive, and only the headers of include/.
# Whatever those declare must keep working in every later version, apart from include/oasolve/detail/.
get_property(hot GLOBAL PROPERTY oasolve_hot_objects)
get_property(cold GLOBAL PROPERTY oasolve_cold_objects)
add_library(oasolve_library STATIC ${hot} ${cold})
add_library(oasolve::oasolve ALIAS oasolve_library)
set_target_properties(oasolve_library PROPERTIES OUTPUT_NAME oasolve EXPORT_NAME oasolve LINKER_LANGUAGE CXX)
target_compile_features(oasolve_library INTERFACE cxx_std_20)
target_include_directories(oasolve_library INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
# oasolve-config.cmake.in finds the same libraries again.
target_link_libraries(oasolve_library
  PUBLIC Gecode::Gecode fmt::fmt PkgConfig::GMP
  PRIVATE Nauty::Nauty TBB::tbb ZLIB::ZLIB Threads::Threads PkgConfig::Minizip pugixml::pugixml Iconv::Iconv)
