find_package(BZip2 REQUIRED)
find_package(simdjson REQUIRED)
find_package(TBB REQUIRED)
find_library(CCTZ_LIBRARY cctz REQUIRED)
pkg_check_modules(unpackers REQUIRED IMPORTED_TARGET libarchive libisal liblzma libzstd)
pkg_check_modules(crypto REQUIRED IMPORTED_TARGET libcrypto)

# One library a folder. Each links only those that stand above it, so includes run one way.
function(add_layer folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(highwater_${folder} STATIC ${sources})
  target_include_directories(highwater_${folder} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(highwater_${folder} PUBLIC fmt::fmt ${ARGN})
endfunction()

add_layer(model highwater::matcher ${CCTZ_LIBRARY})
add_layer(input highwater_model BZip2::BZip2 PkgConfig::unpackers simdjson::simdjson)
add_layer(formats highwater_input)
# Vector moves of a view that was just written field by field would wait for those writes.
target_compile_options(highwater_formats PRIVATE $<$<CONFIG:Release>:-O3 -fno-tree-slp-vectorize>)
add_layer(rules highwater_input absl::flat_hash_map absl::flat_hash_set)
add_layer(replay highwater_rules)
add_layer(findings highwater_replay)
add_layer(news highwater_formats highwater_rules absl::strings PkgConfig::crypto)
add_layer(pipeline highwater_news highwater_findings TBB::tbb)
add_layer(parts highwater_pipeline)
add_layer(report highwater_pipeline)

# The page's style sheet and script are built into the program.
set(assets report/html/report.css report/html/sort.js)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${assets})
file(READ report/html/report.css css)
file(READ report/html/sort.js js)
configure_file(report/html/assets.hpp.in generated/analyzer/report/html/assets.hpp @ONLY)
set_property(SOURCE report/html/page.cpp report/html/method.cpp
             PROPERTY INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(highwater_report PRIVATE PkgConfig::crypto)

file(GLOB commands CONFIGURE_DEPENDS cli/*.cpp)
add_executable(highwater ${commands})
target_compile_definitions(highwater PRIVATE HIGHWATER_VERSION="${PROJECT_VERSION}")
target_link_libraries(highwater PRIVATE highwater_report highwater_parts highwater::datasets)
# Each line passes through many small functions in these files, so the program is linked with
# inlining across them. Doing that for every file and every test would double the build.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_BUILD_TYPE STREQUAL "Release")
  file(GLOB per_line model/*.cpp replay/*.cpp findings/*_watch.cpp)
  list(APPEND per_line
       formats/loggers/raw.cpp formats/netsplit.cpp findings/incident_finder.cpp
       findings/normal_rate.cpp findings/wording.cpp pipeline/block_parser.cpp
       pipeline/stream_scan.cpp pipeline/timeline.cpp rules/hit_tally.cpp rules/text_rules.cpp
       formats/irc_message.cpp formats/irc_verbs.cpp formats/stamps.cpp)
  # No vector moves of fields that were just written, for the same reason as in the formats.
  set(options -O3 -fno-tree-slp-vectorize -flto -ffat-lto-objects)
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
    # Without it g++ clears each event with the slow `rep stos`. It asks for no new instruction.
    list(APPEND options -mtune=skylake)
  endif()
  set_property(SOURCE ${per_line} PROPERTY COMPILE_OPTIONS ${options})
  target_link_options(highwater_model INTERFACE
    $<IF:$<STREQUAL:$<TARGET_PROPERTY:NAME>,highwater>,-flto=auto,-fno-lto>)
endif()

find_library(JEMALLOC_LIBRARY jemalloc)
if(JEMALLOC_LIBRARY AND NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
  target_link_libraries(highwater PRIVATE ${JEMALLOC_LIBRARY})
endif()
set_target_properties(highwater PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The program prints its own man page and completions, so whatever builds it can be installed.
if(HIGHWATER_INSTALL)
  set(share ${PROJECT_BINARY_DIR}/share)
  file(MAKE_DIRECTORY ${share})
  add_custom_command(TARGET highwater POST_BUILD VERBATIM
    COMMAND highwater man-page -o ${share}/highwater.1
    COMMAND highwater completions bash -o ${share}/highwater.bash
    COMMAND highwater completions zsh -o ${share}/_highwater
    COMMAND highwater completions fish -o ${share}/highwater.fish
    BYPRODUCTS ${share}/highwater.1 ${share}/highwater.bash ${share}/_highwater
               ${share}/highwater.fish)
endif()
