# Two tanks each measure out one ingredient, and pour it into a bowl, where both are stirred. There is
# no controller yet, so nothing moves in a run; `hywarp synthesize` derives one from the objectives.
hywarp: 1
until: 300
parameters: {syrup_dose: 0.3, water_dose: 0.8, stirring_time: 5}

types:
  # It is 1 high. The feed weakens as the level rises, and the outlet as it falls.
  measuring_tank:
    parameters: {dose: , feed: }
    states: {level: 0}
    inputs: [fill, pour]
    outputs: [measured, poured]
    modes:
      empty:
        transitions: [{input: fill, goto: filling}]
      filling:
        flow: {level: feed * (1.5 - level)}
        transitions: [{when: level >= dose, emit: measured, goto: full}]
      full:
        flow: {level: feed * (1.5 - level)}
        transitions:
          - {when: level >= 1, goto: overflow}
          - {input: pour, goto: pouring}
      pouring:
        flow: {level: -0.2 * (level + 0.1)}
        transitions: [{when: level <= 0, emit: poured, set: {level: 0}, goto: empty}]
      overflow: {}

components:
  syrup: {type: measuring_tank, dose: syrup_dose, feed: 0.05}
  water: {type: measuring_tank, dose: water_dose, feed: 0.1}
  bowl:
    type: automaton
    inputs: [syrup, water, stir]
    outputs: [served]
    modes:
      clean:
        transitions:
          - {input: syrup, goto: sweet}
          - {input: water, goto: spoilt}   # the syrup must come first
          - {input: stir, goto: spoilt}
      sweet:
        transitions:
          - {input: water, goto: ready}
          - {input: syrup, goto: spoilt}
          - {input: stir, goto: spoilt}
      ready:
        transitions:
          - {input: stir, goto: stirring}
          - {input: syrup, goto: spoilt}
          - {input: water, goto: spoilt}
      stirring:
        transitions:
          - {after: stirring_time, emit: served, goto: clean}
          - {input: syrup, goto: spoilt}
          - {input: water, goto: spoilt}
      spoilt: {}

couplings:
  - syrup.poured -> bowl.syrup
  - water.poured -> bowl.water

record:
  events: [syrup.poured, water.poured, bowl.served]
  samples: {every: 0.5, of: [syrup.level, water.level, bowl.mode]}

objectives:
  commands: [syrup.fill, syrup.pour, water.fill, water.pour, bowl.stir]
  sensors: [syrup.measured, syrup.poured, water.measured, water.poured, bowl.served]
  forbidden_states: [syrup.overflow, water.overflow, bowl.spoilt]
  keep_visiting: [bowl.stirring, bowl.clean]
