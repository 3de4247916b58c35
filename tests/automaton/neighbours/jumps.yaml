# A jump into a condition fires it, one over it does not, and one within it does not fire it again.
# expect times level.above 1 5
# expect count level.inside 0
# expect times level.counted 2
# A sawtooth that resets itself, and a threshold that runs ahead of the clock.
# expect times saw.tooth 1.5 3 4.5 6
# expect times saw.chime 1 2 4
# A guard that starts at minus infinity is still searched.
# expect times saw.logarithm 2.718281828
hywarp: 1
solver: {rtol: 1e-10, atol: 1e-12}
until: 6.5
components:
  level:
    type: automaton
    states: {x: 0}
    variables: {n: 0}
    outputs: [above, inside, counted]
    transitions:
      - {after: 1, set: {x: 10, n: n + 1}}
      - {after: 2, set: {x: 20, n: n + 1}}
      - {after: 3, set: {x: 0, n: n + 1}}
      - {after: 5, set: {x: 5}}
      - {when: x >= 5, emit: above}
      - {when: x > 1 and x < 2, emit: inside}
      - {when: n >= 2, emit: counted}
  saw:
    type: automaton
    states: {x: 0}
    variables: {next: 1}
    outputs: [tooth, chime, logarithm]
    flow: {x: 2}
    transitions:
      - {when: x >= 3, emit: tooth, set: {x: 0}}
      - {when: t >= next, emit: chime, set: {next: 2 * next}}
      - {when: log(t) >= 1, emit: logarithm}
