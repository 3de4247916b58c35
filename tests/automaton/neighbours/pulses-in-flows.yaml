# Pulses far shorter than the solver's steps: a box of area 1, and a bell of area sqrt(pi).
# expect result box.x 1
# expect result bell.x 1.772453851
# expect times bell.half 70
hywarp: 1
solver: {rtol: 1e-10, atol: 1e-12}
until: 100
components:
  box:
    type: automaton
    states: {x: 0}
    flow: {x: "if(t > 50 and t < 50.001, 1000, 0)"}
  bell:
    type: automaton
    states: {x: 0}
    outputs: [half]
    flow: {x: 1000 * exp(-(1000 * (t - 70))^2)}
    transitions: [{when: x > sqrt(pi) / 2, emit: half}]
record: {events: [bell.half], results: [box.x, bell.x]}
