#!/bin/sh
# Fails unless the errors of a program are one illegal flow on each line that
# ends in "(* leak *)", and nothing else.
expected=$(grep -n '(\* leak \*)$' "$1" | cut -d: -f1)
messages=$(sluice --check -w -a "$1" 2>&1)
status=$?
found=$(echo "$messages" | sed -n -e 's/^.*\.ml:\([0-9]*\):[0-9]*: error: illegal flow.*/\1/p' -e '/error: /p' | uniq)
if [ "$found" != "$expected" ] || [ $status -ne "$([ -n "$expected" ] && echo 1 || echo 0)" ]; then
  echo "$messages"
  printf '%s\n' "$expected" "$found" | sort -n | uniq -u | sed 's/^/wrong verdict: /'
  exit 1
fi
