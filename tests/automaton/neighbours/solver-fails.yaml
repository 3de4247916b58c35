# x = 1 / (1 - t) has no value at t = 1.
# expect exit 1 runaway solver infinity
hywarp: 1
until: 2
components:
  runaway:
    type: automaton
    states: {x: 1}
    flow: {x: x^2}
record: {results: [runaway.x]}
