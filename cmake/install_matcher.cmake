# The matcher as a CMake package: find_package(highwater) gives highwater::matcher.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(headers ${CMAKE_INSTALL_INCLUDEDIR}/highwater)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/highwater)

set_target_properties(highwater_matcher PROPERTIES EXPORT_NAME matcher)
install(TARGETS highwater_matcher EXPORT highwater-targets INCLUDES DESTINATION ${headers})
install(EXPORT highwater-targets NAMESPACE highwater:: DESTINATION ${package})

# The subfolders are machinery, but for two headers that the public ones name.
file(GLOB public_headers CONFIGURE_DEPENDS matcher/*.hpp)
install(FILES ${public_headers} DESTINATION ${headers}/matcher)
install(FILES matcher/entry/entry.hpp DESTINATION ${headers}/matcher/entry)
install(FILES matcher/regex/limits.hpp DESTINATION ${headers}/matcher/regex)

# Functions are only ever added, so a later release serves whoever asks for an earlier one.
write_basic_package_version_file(highwater-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/highwater-config.cmake ${PROJECT_BINARY_DIR}/highwater-config-version.cmake
        DESTINATION ${package})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/highwater)
