# The program, its man page and completions, and the manual.
include(GNUInstallDirs)

set(made ${PROJECT_BINARY_DIR}/share)
set(data ${CMAKE_INSTALL_DATAROOTDIR})

install(TARGETS highwater)
install(FILES ${made}/highwater.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${made}/highwater.bash DESTINATION ${data}/bash-completion/completions
        RENAME highwater)
install(FILES ${made}/_highwater DESTINATION ${data}/zsh/site-functions)
install(FILES ${made}/highwater.fish DESTINATION ${data}/fish/vendor_completions.d)

# The pages keep their places, so that the links between them hold. docs/ has the schemas and the
# example scripts too.
set(manual ${data}/doc/highwater)
install(FILES README.md CONTRIBUTING.md DESTINATION ${manual})
install(FILES datasets/README.md DESTINATION ${manual}/datasets)
install(DIRECTORY docs DESTINATION ${manual} PATTERN examples EXCLUDE)
install(DIRECTORY docs/examples DESTINATION ${manual}/docs USE_SOURCE_PERMISSIONS OPTIONAL)
install(DIRECTORY matcher/example DESTINATION ${manual}/matcher)
