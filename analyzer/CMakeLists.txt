# One library a folder. Each links only those that stand above it, so includes run one way.
function(add_layer folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(highwater_${folder} STATIC ${sources})
  target_include_directories(highwater_${folder} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(highwater_${folder} PUBLIC fmt::fmt ${ARGN})
endfunction()

add_layer(model)
find_package(BZip2 REQUIRED)
find_package(simdjson REQUIRED)
pkg_check_modules(unpackers REQUIRED IMPORTED_TARGET libarchive libisal liblzma libzstd)

add_layer(input)
target_link_libraries(highwater_input PRIVATE BZip2::BZip2 PkgConfig::unpackers simdjson::simdjson)
target_link_libraries(highwater_input PRIVATE simdjson::simdjson)
add_layer(rules highwater_input)
add_layer(formats highwater_model)
