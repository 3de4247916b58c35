# The condition has no meaning after t = 1.
# expect exit 1 root sqrt(x) (line 11) number
hywarp: 1
until: 2
components:
  root:
    type: automaton
    states: {x: 1}
    flow: {x: -1}
    transitions:
      - {when: sqrt(x) > 2}
