# A pump fills a tank through a long pipe, while customers draw from it. There is no controller yet,
# so a run empties the tank; `hywarp synthesize` derives one from the objectives.
hywarp: 1
until: 300
parameters:
  low_sensor: 0.2       # as fractions of the height
  high_sensor: 0.8
  height: 2
  supply: 0.1           # how fast the pump alone would raise the level
  demand: 0.04          # and how fast the customers lower it
  pipe_delay: 2
  high_sticks_at: inf   # from then on, the high sensor says nothing

components:
  pump:
    type: automaton
    inputs: [power]
    outputs: [water]
    modes:
      stopped:
        transitions: [{input: power, if: value != 0, emit: {water: 1}, goto: running}]
      running:
        transitions: [{input: power, if: value == 0, emit: {water: 0}, goto: stopped}]

  # A sensor sends 1 when the water covers it, and 0 when the water leaves it.
  tank:
    type: automaton
    states: {level: height * (low_sensor + high_sensor) / 2}
    variables: {stuck: 0}
    inputs: [water, jam]
    outputs: [low, high]
    initial: filled_out
    transitions: [{input: jam, set: {stuck: 1}}]
    modes:
      low_in:
        flow: {level: supply - demand}
        transitions:
          - {when: level >= low_sensor * height, emit: {low: 1}, goto: filled_in}
          - {input: water, if: value == 0, goto: low_out}
      filled_in:
        flow: {level: supply - demand}
        transitions:
          - {when: level >= high_sensor * height, if: stuck == 0, emit: {high: 1}}
          - {when: level >= high_sensor * height, goto: high_in}
          - {input: water, if: value == 0, goto: filled_out}
      high_in:
        flow: {level: supply - demand}
        transitions:
          - {when: level >= height, goto: overflow}
          - {input: water, if: value == 0, goto: high_out}
      high_out:
        flow: {level: -demand}
        transitions:
          - {when: level <= high_sensor * height, if: stuck == 0, emit: {high: 0}}
          - {when: level <= high_sensor * height, goto: filled_out}
          - {input: water, if: value != 0, goto: high_in}
      filled_out:
        flow: {level: -demand}
        transitions:
          - {when: level <= low_sensor * height, emit: {low: 0}, goto: low_out}
          - {input: water, if: value != 0, goto: filled_in}
      low_out:
        flow: {level: -demand}
        transitions:
          - {when: level <= 0, goto: exhausted}
          - {input: water, if: value != 0, goto: low_in}
      overflow: {}
      exhausted: {}

  wear:
    type: automaton
    outputs: [jam]
    transitions: [{after: high_sticks_at, emit: jam}]

couplings:
  - pump.water -> tank.water after pipe_delay
  - wear.jam -> tank.jam

record:
  events: [pump.water, tank.low, tank.high]
  samples: {every: 0.5, of: [tank.level, tank.mode]}

objectives:
  commands: {pump.power: [0, 1]}
  sensors: [tank.low, tank.high]
  forbidden_states:
    - tank.overflow
    - tank.exhausted
    - {tank: filled_in, pump: stopped}    # the pump is switched at the sensors, not ahead of them
    - {tank: filled_out, pump: running}
  forbidden_transitions:   # hysteresis: between the sensors, the water keeps its direction
    - {from: tank.filled_in, to: tank.filled_out}
    - {from: tank.filled_out, to: tank.filled_in}
  keep_visiting: [tank.high_in, tank.low_out]
