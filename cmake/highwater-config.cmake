# Read by find_package(highwater). The library is static, so its user links its libraries too.
include(CMakeFindDependencyMacro)
if(NOT TARGET absl::flat_hash_map)
  find_dependency(absl)
endif()
find_dependency(PkgConfig)
pkg_check_modules(highwater_hs QUIET IMPORTED_TARGET libhs)
pkg_check_modules(highwater_engines QUIET IMPORTED_TARGET libpcre2-8 tre libcrypto)
if(NOT highwater_hs_FOUND OR NOT highwater_engines_FOUND)
  set(highwater_FOUND FALSE)
  string(CONCAT highwater_NOT_FOUND_MESSAGE
    "pkg-config lacks one of libhs, libpcre2-8, tre and libcrypto. On Debian, install "
    "libhyperscan-dev (or libvectorscan-dev), libpcre2-dev, libtre-dev and libssl-dev.")
  return()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/highwater-targets.cmake)
