# Counts the lines whose sender matches a ban and no exception. It shares no code with highwater,
# so that it can check its answer.
#
#   awk -f count-banned.awk SENDERS BANS EXCEPTS
#
# SENDERS has "nick!user@host LINES" on each line, in lower case. Masks are complete, one a line.
# A mask is tried only on the senders that hold its rarest gram: a run of LONG literal
# bytes, or of SHORT ones if it has no such run.

function matches(mask, text,    m, t, star, resume, c) {
  m = t = 1
  while (t <= length(text)) {
    c = substr(mask, m, 1)
    if (c == "*") { star = ++m; resume = t }
    else if (c == "?" || c == substr(text, t, 1)) { m++; t++ }
    else if (star) { m = star; t = ++resume }
    else return 0
  }
  while (substr(mask, m, 1) == "*") m++
  return m > length(mask)
}

# The gram under which to file a mask, or "" if it has none.
function rarest_gram(mask, size,    i, gram, best) {
  best = ""
  for (i = 1; i + size - 1 <= length(mask); i++) {
    gram = substr(mask, i, size)
    if (gram ~ /[*?]/) continue
    if (!(gram in frequency)) return gram
    if (best == "" || frequency[gram] < frequency[best]) best = gram
  }
  return best
}

function try_masks(gram, sender,    i, id) {
  if (!(gram in filed_count)) return
  for (i = filed_count[gram]; i > 0; i--) {
    id = filed[gram, i]
    if (index(sender, longest[id]) && matches(masks[id], sender)) hit[list[id]] = 1
  }
}

BEGIN { LONG = 6; SHORT = 3 }

FILENAME == ARGV[1] {
  lines[$1] = $2
  for (i = length($1) - SHORT + 1; i > 0; i--) frequency[substr($1, i, SHORT)]++
  for (i = length($1) - LONG + 1; i > 0; i--) frequency[substr($1, i, LONG)]++
  next
}

{
  masks[NR] = tolower($0)
  list[NR] = FILENAME == ARGV[2] ? "ban" : "except"
  for (i = split(masks[NR], literals, /[*?]/); i > 0; i--) {
    if (length(literals[i]) > length(longest[NR])) longest[NR] = literals[i]
  }
  gram = rarest_gram(masks[NR], LONG)
  if (gram == "") gram = rarest_gram(masks[NR], SHORT)
  filed[gram, ++filed_count[gram]] = NR
}

END {
  for (sender in lines) {
    hit["ban"] = hit["except"] = 0
    try_masks("", sender)
    for (i = length(sender) - SHORT + 1; i > 0; i--) try_masks(substr(sender, i, SHORT), sender)
    for (i = length(sender) - LONG + 1; i > 0; i--) try_masks(substr(sender, i, LONG), sender)
    if (hit["ban"] && !hit["except"]) total += lines[sender]
  }
  print total + 0
}
