# At each whole time the sawtooth's guard jumps deep into holding. It is not on its boundary there,
# and neither is any other guard, so an event soon after fires nothing again.
# expect times pwm.high 0 1 2
# expect times pwm.early 0
# expect times pwm.tick 1.25
# Nor does a mode that is entered then miss a condition that holds.
# expect times entering.holds 1
hywarp: 1
until: 2.4
components:
  pwm:
    type: automaton
    outputs: [high, early, tick]
    transitions:
      - {when: t % 1 < 0.5, emit: high}
      - {when: t < 1.4, emit: early}
      - {when: t >= 1.25, emit: tick}
  entering:
    type: automaton
    outputs: [holds]
    modes:
      first: {transitions: [{when: floor(t) > 0, goto: second}]}
      second: {transitions: [{when: t < 1.5, emit: holds}]}
