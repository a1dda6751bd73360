# The prefix keeps these names apart from those of a project that includes this one.
pkg_check_modules(highwater_hs REQUIRED IMPORTED_TARGET libhs)
pkg_check_modules(highwater_engines REQUIRED IMPORTED_TARGET libpcre2-8 tre libcrypto)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/matcher/example/[^/]*$")
add_library(highwater_matcher STATIC ${sources})
add_library(highwater::matcher ALIAS highwater_matcher)
target_include_directories(highwater_matcher PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_compile_features(highwater_matcher PUBLIC cxx_std_20)
target_link_libraries(highwater_matcher
  PRIVATE PkgConfig::highwater_hs PkgConfig::highwater_engines absl::flat_hash_map)

# Vectorscan's fastest x86-64 scanners miss matches, so its SSE4.2 scanner is called by name.
# Both libraries are "libhs", but Hyperscan's releases end at 5.4.2. The name is harmless there.
if(highwater_hs_VERSION VERSION_GREATER 5.4.2)
  include(CheckLibraryExists)
  check_library_exists("${highwater_hs_LINK_LIBRARIES}" corei7_hs_scan "" HIGHWATER_HS_COREI7)
  if(HIGHWATER_HS_COREI7)
    set_property(SOURCE regex/hyperscan.cpp PROPERTY COMPILE_DEFINITIONS HIGHWATER_HS_COREI7)
  endif()
endif()

# The loops that fold the case of each text and address gain much from vector instructions.
set_source_files_properties(mask_index.cpp regex/joined_texts.cpp
                            PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
