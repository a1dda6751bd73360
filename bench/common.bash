# shellcheck shell=bash
# What the comparisons share. Each checks its answers first, tells its progress on standard error,
# and prints its rows of the table on standard output.
export LC_ALL=C TZ=UTC
unset RIPGREP_CONFIG_PATH

readonly SEED=1

die() {
  echo "error: $*" >&2
  exit 2
}

# Takes the default size and the script's arguments. Sets `highwater`, `size`, `bench` and `cache`,
# and enters `scratch`, a folder that is removed at the end.
start() {
  local tool
  if (($# < 2 || $# > 3)); then
    echo "usage: [RUNS=5] $0 HIGHWATER [SIZE]    SIZE is $1 unless given" >&2
    exit 2
  fi
  [[ -f $2 && -x $2 ]] || die "$2 is not a program; build it with ./dev build"
  for tool in awk hyperfine jq perl rg /usr/bin/time; do
    command -v "$tool" >/dev/null || die "$tool is missing; ./dev bench installs it"
  done
  highwater=$(realpath "$2")
  size=${3:-$1}
  [[ $size =~ ^[0-9]+[MG]$ ]] || die "$size is not a size; give one such as 256M or 1G"
  bench=$(dirname "$(realpath "$0")")
  cache=$(dirname "$bench")/build/bench-cache
  mkdir -p "$cache"
  scratch=$(mktemp -d "$cache/run.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  cd "$scratch" || exit
}

generate() { "$highwater" generate --seed "$SEED" "$@" >&2; }

# A command line of the program, for hyperfine or eval.
command_line() { printf '%q ' "$highwater" "$@"; }

# ripgrep exits with 1 when it finds nothing, which is an answer too.
search() { rg "$@" || (($? == 1)); }

# What is compared, our answer, and the right one.
agree() {
  if [[ -z $2 || $2 != "$3" ]]; then
    echo "The answers are wrong, so nothing is timed: $1 is \"$2\", and should be \"$3\"" >&2
    exit 1
  fi
  echo "Answers agree on $1: $2" >&2
}

# Runs a command line, and leaves its output in $1.json and its peak memory in `peak[$1]`, in MB.
declare -A peak median
run_once() {
  eval "/usr/bin/time -f %M -o \"\$scratch/memory\" $2" >"$scratch/$1.json" || die "$1 failed"
  peak[$1]=$(($(<"$scratch/memory") * 1024 / 1000000))
}

# Takes names and command lines in turn, and leaves each median wall time in `median[NAME]`.
# The commands take turns, so that a machine whose speed drifts favours none. Output goes to a pipe,
# as ripgrep stops at the first match when it writes to /dev/null.
time_all() {
  local -a arguments=()
  local round name seconds
  for (( ; $# > 0; )); do
    arguments+=(--command-name "$1" "$2")
    shift 2
  done
  for ((round = 1; round <= ${RUNS:-5}; ++round)); do
    hyperfine --shell=none --style=none --output=pipe --runs 1 \
      --export-json "$scratch/round-$round.times" "${arguments[@]}" >&2
  done
  while IFS=$'\t' read -r name seconds; do median[$name]=$seconds; done < <(
    jq -s -r '[.[].results[]] | group_by(.command)[]
      | [.[0].command, (map(.median) | sort | (.[(length - 1) / 2 | floor] + .[length / 2 | floor]) / 2)]
      | @tsv' "$scratch"/round-*.times
  )
  rm "$scratch"/round-*.times
}

# A title, two figures and their unit.
row() {
  awk -v title="$1" -v a="$2" -v b="$3" -v unit="$4" \
    'BEGIN { printf "%-52s %7.2f %10.4g %-2s %8.4g %s\n", title, a / b, a, unit, b, unit }'
}

# A title, and two names that `time_all` was given.
time_row() { row "$1" "${median[$2]}" "${median[$3]}" s; }
peak_row() { row "$1" "${peak[$2]}" "${peak[$3]}" MB; }
