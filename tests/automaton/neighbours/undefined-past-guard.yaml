# h' = -sqrt(h) gives h = (1 - t/2)^2. It meets 0 without a slope, so that time is less certain.
# x' = -1 - sqrt(x) takes 2 (1 - ln 2) from 1 to 0, and y' = sqrt(1 - y^2) is sin t.
# expect times tank.low 1.98
# expect count tank.empty 1
# expect result tank.h 0
# expect times pump.dry 0.613705639
# expect times arc.top 1.556654073
hywarp: 1
solver: {rtol: 1e-10, atol: 1e-12}
until: 3
components:
  tank:
    type: automaton
    states: {h: 1}
    outputs: [low, empty]
    modes:
      draining:
        flow: {h: -sqrt(h)}
        transitions:
          - {when: h <= 1e-4, emit: low}
          - {when: h <= 0, emit: empty, goto: dry}
      dry:
  pump:
    type: automaton
    states: {x: 1}
    outputs: [dry]
    modes:
      pumping:
        flow: {x: -1 - sqrt(x)}
        transitions: [{when: x <= 0, emit: dry, goto: stopped}]
      stopped:
  arc:
    type: automaton
    states: {y: 0}
    outputs: [top]
    modes:
      rising:
        flow: {y: sqrt(1 - y^2)}
        transitions: [{when: y >= 0.9999, emit: top, goto: stopped}]
      stopped:
record: {events: [tank.low, tank.empty, pump.dry, arc.top], results: [tank.h]}
