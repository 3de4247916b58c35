# Each timer of a mode fires once, and one that its `if` drops is used up.
# expect times several.out 1 2 2
# expect values several.out 1 2 3
# The delay is evaluated on entry, after the `set`; a later change does not move it.
# expect times doubling.out 1 3 7
# expect times fixed.out 2
# A goto restarts the timers at the top too.
# expect times watchdog.out 6.5
# No delay, and one too small for the clock, each take a step.
# expect values steps.out 1 2 3
# expect times steps.out 1 1 1
hywarp: 1
until: 10
components:
  several:
    type: automaton
    outputs: [out]
    transitions:
      - {after: 2, emit: {out: 2}}
      - {after: 1, emit: {out: 1}}
      - {after: 2, emit: {out: 3}}
      - {after: 0.5, if: t > 0.7, emit: {out: 4}}
      - {after: inf, emit: {out: 5}}
  doubling:
    type: automaton
    states: {wait: 1}
    outputs: [out]
    modes:
      waiting:
        transitions: [{after: wait, emit: out, set: {wait: 2 * wait}, goto: waiting}]
  fixed:
    type: automaton
    variables: {wait: 2}
    outputs: [out]
    transitions:
      - {after: 1, set: {wait: 5}}
      - {after: wait, emit: out}
  watchdog:
    type: automaton
    outputs: [out]
    transitions: [{after: 2.5, emit: out}]
    modes:
      first: {transitions: [{after: 2, goto: second}]}
      second: {transitions: [{after: 2, goto: third}]}
      third:
  steps:
    type: automaton
    outputs: [out]
    initial: first
    modes:
      third: {transitions: [{after: 1e-30, emit: {out: 3}}]}
      second: {transitions: [{after: 0, emit: {out: 2}, goto: third}]}
      first: {transitions: [{after: 1, emit: {out: 1}, goto: second}]}
