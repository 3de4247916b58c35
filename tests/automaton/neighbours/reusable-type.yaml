# x = exp(-rate t) halves at ln(2) / rate. The type's own `rate` hides the one at the top.
# expect times slow.half 0.693147181
# expect times fast[0].half 0.006931472
# expect times fast[1].half 0.006862843
hywarp: 1
solver: {rtol: 1e-10, atol: 1e-12}
until: 1
parameters: {rate: 100, level: 0.5}
types:
  decay:
    type: automaton
    parameters: {rate: 1}
    states: {x: 1}
    outputs: [half]
    flow: {x: -rate * x}
    transitions: [{when: x <= level, emit: half}]
components:
  slow: {type: decay}
  fast: {type: decay, count: 2, rate: rate + index}
