# The plant x' = u with u = 2 (1 - x) gives x = 1 - exp(-2 t), which is 1/2 at ln(2) / 2.
# expect times control.half 0.34657359
# expect values control.half 1
# expect result plant.x 0.981684361
# expect result control.error 0.018315639
# An input that is not connected has its fallback.
# expect result idle.x 6
# A switch in a signal, and a signal that a mode replaces: 1 from t = 0.5, and 10 from t = 1.5.
# expect result meter.x 6
# expect result source.level 10
# expect times meter.ten 1.5
# Initial values may use each other and signals, in any order.
# expect result chain[1].a 23
hywarp: 1
solver: {rtol: 1e-10, atol: 1e-12}
until: 2
parameters: {gain: 2}
components:
  plant: &integrator
    type: automaton
    states: {x: 0}
    signal_inputs: [u]
    flow: {x: u}
  control:
    type: automaton
    signal_inputs: {measured: 0, wanted: 1}
    signals: {push: gain * error, error: wanted - measured}
    outputs: [half]
    transitions: [{when: error <= 0.5, emit: {half: push}}]
  idle: {<<: *integrator, signal_inputs: {u: gain + 1}}
  source:
    type: automaton
    signals: {level: t > 0.5}
    modes:
      low: {transitions: [{after: 1.5, goto: high}]}
      high: {signals: {level: 10}}
  meter:
    <<: *integrator
    outputs: [ten]
    transitions: [{when: u == 10, emit: ten}]
  chain:
    type: automaton
    count: 2
    states: {a: twice + 1, c: index}
    variables: {b: c + 10}
    signals: {twice: 2 * b}
couplings:
  - plant.x -> control.measured
  - control.push -> plant.u
  - source.level -> meter.u
record:
  events: [control.half, meter.ten]
  results: [plant.x, control.error, idle.x, meter.x, source.level, "chain[1].a"]
