find_program(OASOLVE_CCACHE ccache)
if(OASOLVE_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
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

# Makes the library oasolve_<name> from every source file in and below the current folder, main.cpp aside.
function(oasolve_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "PUBLIC;PRIVATE")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(oasolve_${name} STATIC ${sources})
  target_include_directories(oasolve_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_features(oasolve_${name} PUBLIC cxx_std_20)
  target_link_libraries(oasolve_${name} PUBLIC ${layer_PUBLIC} PRIVATE ${layer_PRIVATE})
  # A project that fetches this one and names no build type still gets a fast solver.
  target_compile_options(oasolve_${name} PRIVATE $<$<CONFIG:>:-O3>)
  oasolve_warnings(oasolve_${name})
endfunction()
