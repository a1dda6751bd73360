cmake_minimum_required(VERSION 3.22)
project(highwater VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Batch analyzer for archived IRC logs")

option(HIGHWATER_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(HIGHWATER_BENCH "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(HIGHWATER_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# -O2 keeps the build short. The hot files ask for -O3 themselves.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# No -march: the program must run on any CPU of its architecture.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # g++ 12 raises it falsely inside std::string.
endif()
if(HIGHWATER_WERROR)
  add_compile_options(-Werror)
endif()

find_package(PkgConfig REQUIRED)
find_package(absl REQUIRED)
find_package(fmt REQUIRED)

add_subdirectory(matcher)
add_subdirectory(datasets)
add_subdirectory(analyzer)
if(HIGHWATER_BENCH)
  add_subdirectory(bench)
endif()
if(HIGHWATER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
