# A project that fetches oasolve from the git URL in OASOLVE_URL. scripts/try-install --fetch builds it.
cmake_minimum_required(VERSION 3.22)
project(fetches_oasolve LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(oasolve GIT_REPOSITORY ${OASOLVE_URL} GIT_TAG ${OASOLVE_COMMIT})
FetchContent_MakeAvailable(oasolve)

enable_testing()
add_subdirectory(${oasolve_SOURCE_DIR}/examples/constraint example)
