#!/bin/sh
# Reduces any host's output to sorted lines of `file:line:column rule message`.
sed -nE 's/^(.*\/)?([^/:]+:[0-9]+:[0-9]+): (warning|error|remark|note): (.*) \[(unify-[a-z0-9-]+)[],].*/\2 \5 \4/p' |
  LC_ALL=C sort -t: -k1,1 -k2,2n -k3
