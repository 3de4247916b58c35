# Writes 10 million samples, as an input for hywarp report.
hywarp: 1
until: 10000
parameters: {n: 1000}

components:
  wave: {type: automaton, count: n, states: {x: 1 + index / n}, flow: {x: -x / 5000}}

record:
  samples: {every: 1, of: ["wave[*].x"]}
