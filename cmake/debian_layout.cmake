# Run by CPack on the staged files: Debian has its own places for three of them.
set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)

execute_process(COMMAND gzip -9 --no-name ${share}/man/man1/highwater.1 COMMAND_ERROR_IS_FATAL ANY)
file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
file(COPY_FILE ${share}/doc/highwater/LICENSE ${share}/doc/highwater/copyright)
