# `cpack` in the build folder makes a Debian package of all that is installed.
set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian_layout.cmake)
# With a component named, install_manifest.txt is left alone: after an install it may be root's.
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} highwater Unspecified /)

set(CPACK_PACKAGE_CONTACT "The highwater contributors <maintainers@highwater.invalid>")
set(CPACK_PACKAGE_DESCRIPTION
"highwater says which bans and filters hit, what attacks the logs hold, and
which UnrealIRCd flood limits would have fired. The package also holds its
pattern matcher as a C++ library, which needs the suggested packages.")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION net)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS tzdata) # Read at run time, for --tz.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libabsl-dev, libhyperscan-dev | libvectorscan-dev, libpcre2-dev, libssl-dev, libtre-dev, pkg-config")
include(CPack)
