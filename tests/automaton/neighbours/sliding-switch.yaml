# From t = 1 on each side of the switch leads to the other.
# expect exit 1 slider chatter (line 10)
hywarp: 1
until: 2
max_steps: 1000
components:
  slider:
    type: automaton
    states: {x: 1}
    flow: {x: "if(x > 0, -1, 1)"}
