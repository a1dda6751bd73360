# shellcheck shell=bash disable=SC2034 # The scripts that source it use its variables.
# What the instrumented builds share. It is sourced from the checkout's top folder.

CORES=$(getconf _NPROCESSORS_ONLN)
# highwater itself exits with 0 to 3.
readonly CORES REPORT_STATUS=99
readonly -a CLANG_FLAGS=(-gline-tables-only -fno-omit-frame-pointer)

# Usage: configure FOLDER FLAGS [CMAKE_OPTION...]
configure() {
  cmake -S . -B "$1" -G Ninja --log-level=WARNING -DCMAKE_CXX_COMPILER=clang++ \
    -DCMAKE_BUILD_TYPE=None -DHIGHWATER_BENCH=OFF -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld \
    "-DCMAKE_CXX_FLAGS=${CLANG_FLAGS[*]} $2" \
    "-DCMAKE_PROJECT_highwater_INCLUDE=$PWD/tests/sanitize/quick_build.cmake" "${@:3}" >/dev/null
}

# Usage: build_with_asan FOLDER TARGET MORE_FLAGS
# Two checks are left out: object-size needs optimisation, and vptr is slow.
build_with_asan() {
  configure "$1" "-D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined \
-fno-sanitize=object-size,vptr -fno-sanitize-recover=all $3" -DHIGHWATER_TESTS=ON
  cmake --build "$1" --parallel "$CORES" --target "$2" >&2
}

# Runs a command without address randomisation, where that is allowed: clang 14's sanitizers crash
# at start-up on kernels that randomise 32 bits.
at_fixed_addresses() {
  if setarch -R true 2>/dev/null; then setarch -R "$@"; else "$@"; fi
}
