# Prints a line for each way in which the $report of a scan differs from $truth, a planted.json,
# and from $matched, the independent counts of bans and filters. Each is a slurped file.

def compare($name; $found; $expected):
  $expected | to_entries[] | select(.value != $found[.key])
  | "\($name).\(.key) is \($found[.key]), not \(.value)";

# A spam wave is too slow for any limit, and a netsplit must set off none.
def firing_type:
  {"join-flood": "j", "message-flood": "m", "nick-flood": "n", "ctcp-flood": "c",
   "knock-flood": "k", "join-part-cycling": "throttle"}[.kind];

def during($flood): .channel == $flood.channel and .time >= $flood.start and .time <= $flood.end;

$report[0] as $scan
| [$truth[0].planted[] | select(firing_type)] as $floods
| ($scan.fired // []) as $fired
| compare("input"; $scan.input; $truth[0].input + {unparsed: 0}),
  compare("events"; $scan.events; $truth[0].events),
  compare("matched"; $scan.matched; $matched[0]),
  ($floods[] as $flood
    | ($flood | firing_type) as $type
    | select(any($fired[]; .type == $type and during($flood)) | not)
    | "nothing fired for the \($flood.kind) in \($flood.channel) at \($flood.start)"),
  ($fired[] as $firing
    | select(any($floods[]; . as $flood | $firing | during($flood)) | not)
    | "\($firing.type) fired in \($firing.channel) at \($firing.time), outside any flood")
