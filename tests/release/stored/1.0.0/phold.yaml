# PHOLD: every event causes one more, and does no other work. The defaults are the standard case.
#
#   harsh   --set start_events=1 --set remote=1 --set lookahead=0 --until 10000
#   large   --set lps=65536 --set start_events=4 --until 40
hywarp: 1
until: 1000
parameters: {lps: 1024, start_events: 16, remote: 0.25, lookahead: 0.1}

components:
  phold:
    type: phold
    count: lps
    start_events: start_events
    remote: remote
    lookahead: lookahead

record: {}
