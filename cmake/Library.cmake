# oasolve::oasolve, the library as other projects see it: all layers in one archive, and only the headers below.
# Whatever these declare must keep working in every later version. docs/install.md describes them.
set(oasolve_public_headers
  oa/array.hpp oa/bits.hpp oa/column_list.hpp oa/error.hpp oa/family.hpp oa/statistics.hpp
  propagators/column_score.hpp propagators/column_space.hpp propagators/constraint.hpp
  propagators/constraint_value.hpp propagators/harness.hpp propagators/mask_propagator.hpp
  propagators/partial_column.hpp propagators/registry.hpp propagators/rule.hpp
  search/for_each_class.hpp
  cli/run.hpp)
# Those need these, which go to <oasolve/detail/> and may change.
set(oasolve_detail_headers oa/exact.hpp propagators/propagator_count.hpp)

set(oasolve_include ${PROJECT_BINARY_DIR}/include)

function(oasolve_installed_name header result)
  get_filename_component(name ${header} NAME)
  if(header IN_LIST oasolve_public_headers)
    set(${result} oasolve/${name} PARENT_SCOPE)
  elseif(header IN_LIST oasolve_detail_headers)
    set(${result} oasolve/detail/${name} PARENT_SCOPE)
  else()
    message(FATAL_ERROR "An installed header includes ${header}, which is private; see cmake/Library.cmake")
  endif()
endfunction()

# Leaves a file that is up to date alone, so that nothing is compiled again.
function(oasolve_write_header name text)
  set(old "")
  if(EXISTS ${oasolve_include}/${name})
    file(READ ${oasolve_include}/${name} old)
  endif()
  if(NOT old STREQUAL text)
    file(WRITE ${oasolve_include}/${name} "${text}")
  endif()
endfunction()

# Copies each header to include/oasolve/ in the build, where "oa/array.hpp" is <oasolve/array.hpp>.
function(oasolve_stage_headers)
  set(all "#pragma once\n\n")
  foreach(header IN LISTS oasolve_public_headers oasolve_detail_headers)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
    file(READ ${header} text)
    while(text MATCHES "#include \"([^\"]+)\"")
      set(line "${CMAKE_MATCH_0}")
      oasolve_installed_name(${CMAKE_MATCH_1} name)
      string(REPLACE "${line}" "#include <${name}>" text "${text}")
    endwhile()
    oasolve_installed_name(${header} name)
    oasolve_write_header(${name} "${text}")
    if(header IN_LIST oasolve_public_headers)
      string(APPEND all "#include <${name}>\n")
    endif()
  endforeach()
  oasolve_write_header(oasolve/oasolve.hpp "${all}")
endfunction()
oasolve_stage_headers()

list(TRANSFORM oasolve_layers REPLACE "(.+)" "$<TARGET_OBJECTS:oasolve_\\1>" OUTPUT_VARIABLE oasolve_objects)
add_library(oasolve_library STATIC ${oasolve_objects})
add_library(oasolve::oasolve ALIAS oasolve_library)
set_target_properties(oasolve_library PROPERTIES OUTPUT_NAME oasolve EXPORT_NAME oasolve LINKER_LANGUAGE CXX)
target_compile_features(oasolve_library INTERFACE cxx_std_20)
target_include_directories(oasolve_library INTERFACE $<BUILD_INTERFACE:${oasolve_include}>)
# oasolve-config.cmake.in finds the same libraries again.
target_link_libraries(oasolve_library
  PUBLIC Gecode::Gecode fmt::fmt PkgConfig::GMP
  PRIVATE Nauty::Nauty TBB::tbb ZLIB::ZLIB Threads::Threads)
