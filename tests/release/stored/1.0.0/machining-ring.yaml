# A ring of n machining stages. Every part costs an integration and a state event, and moves on
# without delay, so there is no lookahead.
hywarp: 1
until: 100
parameters: {n: 1024}

components:
  ring:
    type: machining_ring
    stages: n

record: {}
