find_package(GTest REQUIRED)
find_package(simdjson REQUIRED)
include(GoogleTest)

# Test code is not worth optimising: it would take longer to build than to run.
add_compile_options(-O0)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(test_support PRIVATE HIGHWATER_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_definitions(test_support PRIVATE HIGHWATER_PROGRAM="${PROJECT_BINARY_DIR}/highwater")
target_link_libraries(test_support PUBLIC GTest::gtest_main fmt::fmt PRIVATE simdjson::simdjson)

# One program for each folder, named FOLDER_tests.
function(add_test_folder folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  target_link_libraries(${folder}_tests PRIVATE test_support ${ARGN})
  list(LENGTH sources count)
  if(count GREATER 5)
    target_precompile_headers(${folder}_tests PRIVATE <gtest/gtest.h> <fmt/format.h> <algorithm>
                              <chrono> <filesystem> <fstream> <functional> <random> <span>)
  endif()
  gtest_discover_tests(${folder}_tests DISCOVERY_TIMEOUT 60)
endfunction()

pkg_check_modules(packers REQUIRED IMPORTED_TARGET libarchive libzstd)

add_test_folder(matcher highwater::matcher)
add_test_folder(analyzer highwater_report highwater::datasets PkgConfig::packers)
add_test_folder(datasets highwater::datasets highwater::matcher)
add_test_folder(program highwater::matcher)
add_dependencies(program_tests highwater)
add_subdirectory(fuzz)

# Here for clang-tidy. `./dev races` builds it with TSan.
find_package(TBB REQUIRED)
add_executable(planted_race EXCLUDE_FROM_ALL sanitize/planted_race.cpp)
target_link_libraries(planted_race PRIVATE TBB::tbb)

add_executable(matcher_example ${PROJECT_SOURCE_DIR}/matcher/example/screen.cpp)
target_link_libraries(matcher_example PRIVATE highwater::matcher)
add_test(NAME Install.TheExampleScreensMessages
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/check-example $<TARGET_FILE:matcher_example>)
if(HIGHWATER_INSTALL)
  add_test(NAME Install.ServesAUserAndAnotherProject
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/check-installed ${PROJECT_BINARY_DIR})
  # A library that was built with a sanitizer links only into a program that has it too.
  set_tests_properties(Install.ServesAUserAndAnotherProject PROPERTIES ENVIRONMENT
    "CXX=${CMAKE_CXX_COMPILER};CXXFLAGS=${CMAKE_CXX_FLAGS};CMAKE_GENERATOR=${CMAKE_GENERATOR}")
endif()
