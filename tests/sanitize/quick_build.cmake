# Read after project() in an instrumented build, to keep it short: the libraries' headers are
# precompiled, and only the layers that see every byte are optimised.
function(shorten_build folder)
  get_property(targets DIRECTORY ${folder} PROPERTY BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    if(target MATCHES "^highwater_(matcher|model|input|formats)$")
      target_compile_options(${target} PRIVATE -O1)
    endif()
    get_property(sources TARGET ${target} PROPERTY SOURCES)
    list(LENGTH sources count)
    if(count LESS 5)
      continue()
    endif()
    target_precompile_headers(${target} PRIVATE
      <algorithm> <chrono> <deque> <filesystem> <functional> <map> <memory> <mutex> <optional>
      <set> <span> <sstream> <string> <vector> <absl/container/flat_hash_map.h> <fmt/format.h>)
  endforeach()
  get_property(children DIRECTORY ${folder} PROPERTY SUBDIRECTORIES)
  foreach(child IN LISTS children)
    shorten_build(${child})
  endforeach()
endfunction()

cmake_language(DEFER CALL shorten_build ${PROJECT_SOURCE_DIR})
