find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(highwater_bench ${sources})
target_compile_definitions(highwater_bench PRIVATE HIGHWATER_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(highwater_bench
  PRIVATE highwater_pipeline highwater::datasets benchmark::benchmark_main)
