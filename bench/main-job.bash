# shellcheck shell=bash disable=SC2154 # common.bash sets the variables.
# The main job, and its workload: a generated raw log, with its matches counted by other programs.

readonly FLOOD='[30j#i10,40m#m10,7c#C15,10n#N15,30k#K10]:15' THROTTLE=3:60

# The text of each PRIVMSG and NOTICE, without the colour and style codes that 3.2 strips.
count_filtered() {
  search -a -N -o -r "\$1" '^\S+ \S+ (?:PRIVMSG|NOTICE) \S+ :([^\r]*)' "$1"/logs/*.irc |
    search -a -N --passthru -r '' '\x03[0-9]{0,2}(,[0-9]{0,2})*|[\x02\x0f\x16\x1f]' |
    search -a -c --include-zero -i -f "$1/rules/filters.txt"
}

count_banned() {
  awk '{ lines[tolower(substr($2, 2))]++ } END { for (who in lines) print who, lines[who] }' \
    "$1"/logs/*.irc >"$scratch/senders"
  awk -f "$bench/count-banned.awk" "$scratch/senders" "$1/rules/bans.txt" "$1/rules/excepts.txt"
}

make_workload() {
  local -r new=$scratch/workload
  local bans filters
  echo "Generating $1 and counting its matches: a few minutes, the first time only" >&2
  generate -o "$new" --size "$1"
  bans=$(count_banned "$new")
  filters=$(count_filtered "$new")
  printf '{"bans": %d, "filters": %d}\n' "$bans" "$filters" >"$new/matched.json"
  head -n 100 "$new/rules/bans.txt" >"$new/rules/100-bans.txt"
  head -n 1 "$new/rules/excepts.txt" >"$new/rules/100-excepts.txt"
  rm -rf "${cache:?}/$1"-*
  mv "$new" "$2"
}

# Takes a size, and enters the folder of that workload.
enter_workload() {
  local version
  # Another generator or another check gives other figures, so they are part of the cache's name.
  version=$(cat "$bench"/../datasets/*.[ch]pp "$bench"/{main-job.bash,count-banned.awk} | cksum)
  local -r folder=$cache/$1-${version%% *}
  [[ -d $folder ]] || make_workload "$1" "$folder"
  cd "$folder" || exit
}

# The job on the logs that the arguments name. `lists` goes in front of the mask lists' names.
main_job() {
  command_line scan "$@" --bans "rules/${lists:-}bans.txt" --excepts "rules/${lists:-}excepts.txt" \
    --filters rules/filters.txt --flood "$FLOOD" --throttle "$THROTTLE" --format json
}

# Takes a name for the run, and the workload's log in some form.
check_main_job() {
  run_once "$1" "$(main_job "$2")"
  agree "the lines, events, bans, filters and firings of $1" "$(
    jq -n -r --slurpfile report "$scratch/$1.json" --slurpfile truth planted.json \
      --slurpfile matched matched.json -f "$bench/check-report.jq" | grep . || echo 'as planted'
  )" 'as planted'
}
