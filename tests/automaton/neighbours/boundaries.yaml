# On entry a condition that holds fires, unless it holds only on its boundary and is leaving it.
# expect times start.deep 0
# expect times start.entering 0
# expect times start.resting 0
# expect times start.strict_entering 0
# expect count start.strict_resting 0
# expect count start.leaving 0
# expect count start.leaving_slowly 0
# A goto arms every condition anew, those at the top too.
# expect times again.holds 0 1 2
hywarp: 1
solver: {rtol: 1e-10, atol: 1e-12}
until: 2.5
components:
  start:
    type: automaton
    states: {rising: 0, still: 0, curved: 0}
    outputs: [deep, entering, resting, strict_entering, strict_resting, leaving, leaving_slowly]
    flow: {rising: 1, curved: rising}
    transitions:
      - {when: rising < 1, emit: deep}
      - {when: rising >= 0, emit: entering}
      - {when: still >= 0, emit: resting}
      - {when: rising > 0, emit: strict_entering}
      - {when: still > 0, emit: strict_resting}
      - {when: rising <= 0, emit: leaving}
      - {when: curved <= 0, emit: leaving_slowly}
  again:
    type: automaton
    states: {x: 1}
    outputs: [holds]
    modes:
      only:
        transitions: [{after: 1, goto: only}]
    transitions: [{when: x > 0, emit: holds}]
