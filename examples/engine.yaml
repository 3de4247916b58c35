# One cylinder of a four-stroke engine, in SI units. The crank's angle ends each stroke, and the
# pressure of the strokes drives the crank. Combustion is so quick that it is a jump in pressure.
hywarp: 1
until: 2
solver: {rtol: 1e-9, atol: 1e-9}
parameters:
  swept: 5e-4           # volume that the piston sweeps
  clearance: 6e-5       # volume left above it
  gamma: 1.35           # ratio of the gas's specific heats
  heat: 600             # from the fuel of one cycle
  ambient: 1e5          # pressures
  manifold: 8e4
  valve_time: 0.002     # in which an open valve evens out the pressure
  inertia: 0.1
  load: 0.1             # torque for each unit of speed

components:
  engine:
    type: automaton
    states: {angle: 0, speed: 150, pressure: ambient}     # angle 0: the piston is at the top
    outputs: [spark, cycle]
    signals:
      volume: clearance + swept * (1 - cos(angle)) / 2
      growth: swept * sin(angle) / 2                      # of the volume, per radian
    flow:
      angle: speed
      speed: ((pressure - ambient) * growth - load * speed) / inertia
    initial: intake
    modes:
      intake:
        flow: {pressure: (manifold - pressure) / valve_time}
        transitions:
          - {when: angle >= pi, goto: compression}
      compression:
        flow: {pressure: -gamma * pressure * growth * speed / volume}
        transitions:
          - when: angle >= 2 * pi
            emit: {spark: pressure}
            set: {pressure: pressure + (gamma - 1) * heat / volume}
            goto: power
      power:
        flow: {pressure: -gamma * pressure * growth * speed / volume}
        transitions:
          - {when: angle >= 3 * pi, goto: exhaust}
      exhaust:
        flow: {pressure: (ambient - pressure) / valve_time}
        transitions:
          - {when: angle >= 4 * pi, emit: {cycle: speed}, set: {angle: 0}, goto: intake}

record:
  events: [engine.spark, engine.cycle]
  samples: {every: 0.001, of: [engine.pressure, engine.speed]}
