file(GLOB targets CONFIGURE_DEPENDS targets/*.cpp)
add_library(fuzz_targets OBJECT
            confined_rules.cpp every_report.cpp target.cpp whole_scan.cpp ${targets})
target_link_libraries(fuzz_targets PUBLIC highwater_parts highwater_report test_support)
# For confined_rules.cpp.
target_link_options(fuzz_targets INTERFACE LINKER:--wrap=glob)

add_executable(fuzz_tests replay_test.cpp)
target_link_libraries(fuzz_tests PRIVATE fuzz_targets)
add_dependencies(fuzz_tests highwater)
gtest_discover_tests(fuzz_tests DISCOVERY_TIMEOUT 60)

# Any build knows how to compile this, for clang-tidy. Only an instrumented one can link it.
add_executable(fuzzer EXCLUDE_FROM_ALL fuzzer.cpp)
target_link_libraries(fuzzer PRIVATE fuzz_targets)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
add_dependencies(fuzzer highwater)
