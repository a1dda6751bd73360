#!/usr/bin/env bash
# Types `highwater`, each line of the input and a tab into bash, and prints the words that result.
{
  echo 'source ./_highwater; highwater() { echo "$*"; }'
  sed 's/.*/highwater &\t/'
} | INPUTRC=/dev/null setsid --wait bash --norc -i
