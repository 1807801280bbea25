find_program(OASOLVE_CCACHE ccache)
if(OASOLVE_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${OASOLVE_CCACHE})
endif()

if(OASOLVE_SANITIZE)
  add_compile_options(-fsanitize=${OASOLVE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${OASOLVE_SANITIZE})
endif()

# The warnings that all of our code is compiled with.
function(oasolve_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wnon-virtual-dtor
    $<$<BOOL:${OASOLVE_WERROR}>:-Werror>)
endfunction()

# Every layer reuses the header that this target precompiles, so both must be compiled alike.
function(oasolve_library_flags target)
  # The library can go into a shared object, and is no slower for it.
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
  # A project that fetches this one and names no build type still gets a fast solver.
  target_compile_options(${target} PRIVATE -fno-semantic-interposition $<$<CONFIG:>:-O3>)
  target_link_libraries(${target} PRIVATE fmt::fmt PkgConfig::GMP)
endfunction()

file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(oasolve_precompiled OBJECT ${PROJECT_BINARY_DIR}/empty.cpp)
target_precompile_headers(oasolve_precompiled PRIVATE ${CMAKE_CURRENT_LIST_DIR}/precompiled.hpp)
oasolve_library_flags(oasolve_precompiled)

# Makes the object library <target> from the sources, which lie in or below the current folder. Most of a file's
# compile time goes into library headers and their templates, so the files of one folder are compiled as one unit.
function(oasolve_objects target)
  add_library(${target} OBJECT ${ARGN})
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES
    UNITY_BUILD ${OASOLVE_UNITY} UNITY_BUILD_MODE GROUP UNITY_BUILD_RELOCATABLE ON)
  oasolve_warnings(${target})
endfunction()

# Makes the library oasolve_<name> from every source file in and below the current folder, main.cpp aside.
# The folders that COLD names ("." is the layer's own) hold no inner loop, and are optimised less.
function(oasolve_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "PUBLIC;PRIVATE;COLD")
  file(GLOB_RECURSE hot CONFIGURE_DEPENDS *.cpp)
  list(FILTER hot EXCLUDE REGEX "/main\\.cpp$")
  set(cold "")
  if(layer_COLD)
    list(TRANSFORM layer_COLD APPEND /*.cpp)
    file(GLOB cold ${layer_COLD})
    list(TRANSFORM cold REPLACE "/\\./" "/")
    list(FILTER cold EXCLUDE REGEX "/main\\.cpp$")
    list(REMOVE_ITEM hot ${cold})
  endif()

  add_library(oasolve_${name} STATIC)
  set(targets oasolve_${name})
  foreach(heat IN ITEMS hot cold)
    if(NOT ${heat})
      continue()
    endif()
    set(target oasolve_${name}_${heat})
    oasolve_objects(${target} ${${heat}})
    list(APPEND targets ${target})
    target_sources(oasolve_${name} PRIVATE $<TARGET_OBJECTS:${target}>)
    set_property(GLOBAL APPEND PROPERTY oasolve_${heat}_objects $<TARGET_OBJECTS:${target}>)
    oasolve_library_flags(${target})
    if(NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
      target_precompile_headers(${target} REUSE_FROM oasolve_precompiled)
    endif()
    if(heat STREQUAL "cold")
      target_compile_options(${target} PRIVATE $<$<CONFIG:,Release>:-O1>)
    endif()
  endforeach()
  foreach(target IN LISTS targets)
    target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
    target_compile_features(${target} PUBLIC cxx_std_20)
    target_link_libraries(${target} PUBLIC ${layer_PUBLIC} PRIVATE ${layer_PRIVATE})
  endforeach()
endfunction()
