# An unstable plant, x' = x - gain * y, where y is the last sample of x to have crossed a network.
# The loop is stable up to a delay of about 0.555. Try --set delay=0.7.
hywarp: 1
until: 30
solver: {rtol: 1e-10, atol: 1e-14}
parameters: {delay: 0.2, gain: 2, period: 0.1}

components:
  plant:
    type: automaton
    states: {x: 1}
    signal_inputs: [y]
    flow: {x: x - gain * y}
  clock: {type: schedule, times: [0], period: period}
  sensor:
    type: automaton
    signal_inputs: [x]
    inputs: [tick]
    outputs: [sample]
    transitions:
      - {input: tick, emit: {sample: x}}
  receiver: {type: hold}

couplings:
  - plant.x -> sensor.x                             # a signal
  - clock.out -> sensor.tick
  - sensor.sample -> receiver.value after delay     # the network
  - receiver.out -> plant.y                         # a signal

record:
  samples: {every: 0.1, of: [plant.x]}
  results: [plant.x]
