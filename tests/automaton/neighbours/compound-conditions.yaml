# x = sin t and y = cos t. Both exceed 1/2 from pi/6 to pi/3; one is below -1/2 from 2 pi/3 on.
# expect times circle.both 0.523598776 6.806784083
# expect times circle.either 2.094395102
# expect times circle.neither 0 5.759586532
# expect times circle.not_both 0 1.047197551
# expect times circle.nested 0.523598776 3.665191429
# expect times circle.chosen 0.523598776 3.665191429
# expect times circle.shielded 0.376727508 6.659912815
# expect times circle.bare 2 4 6
# expect times circle.enabled 1 6.806784083
# expect count circle.never 0
hywarp: 1
solver: {rtol: 1e-10, atol: 1e-12}
until: 7
components:
  circle:
    type: automaton
    states: {x: 0, y: 1}
    variables: {armed: 0}
    outputs: [both, either, neither, not_both, nested, chosen, shielded, bare, enabled, never]
    flow: {x: y, y: -x}
    transitions:
      - {when: x > 0.5 and y > 0.5, emit: both}
      - {when: x < -0.5 or y < -0.5, emit: either}
      - {when: not (x < -0.5 or y < -0.5), emit: neither}
      - {when: not (x > 0.5 and y > 0.5), emit: not_both}
      - {when: (x > 0.5 or x < -0.5) and not t > 6, emit: nested}
      - {when: "if(t < 3, x > 0.5, x < -0.5)", emit: chosen}
      - {when: x > 0 and log(x) > -1, emit: shielded}
      - {when: floor(t + 1) % 2 and t > 1, emit: bare}
      - {after: 1, set: {armed: 1}}
      - {when: armed and x > 0.5, emit: enabled}
      - {when: x > 0.8 and y > 0.8, emit: never}
      - {when: "if(x < 0.5, x >= 0.5, 0)", emit: never}
