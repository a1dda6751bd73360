# Takes a scan's report, and $truth, the generator's planted.json.
# Gives [planted, found of those, reported, true of those].

def seconds: sub("\\.\\d+Z$"; "Z") | fromdate;

def timed: {kind, id, channel: (.channel | ascii_downcase), from: (.start | seconds), to: (.end | seconds)};

# A minute of slack, for logs that have only minutes.
def overlaps($other): .channel == $other.channel and .from <= $other.to + 60 and $other.from <= .to + 60;

# A flood of one text is a spam wave too.
def is_explained_by($planted):
  overlaps($planted)
  and (.kind == $planted.kind or (.kind == "spam-wave" and $planted.kind == "message-flood"));

($truth[0].planted | map(timed)) as $planted
| (.incidents | map(timed)) as $reported
# A netsplit has an entry for each channel, all with one id.
| ($planted | group_by(.id)) as $groups
| [
    ($groups | length),
    ($groups | map(select(any(.[]; . as $p | any($reported[]; .kind == $p.kind and overlaps($p))))) | length),
    ($reported | length),
    ($reported | map(select(. as $r | any($planted[]; . as $p | $r | is_explained_by($p)))) | length)
  ]
