# A stone peaks at 1.25 at t = 0.5, so it is above 1.25 - d from 0.5 - sqrt(d / 5) on.
# 1 - sin t stays above 1e-9 but for acos(1 - 1e-9) on each side of pi / 2.
# expect times stone.over 0.495527864 0.499995528
# expect count stone.too_high 0
# expect times stone.crest 1.570751605 7.853936913
hywarp: 1
solver: {rtol: 1e-10, atol: 1e-12}
until: 10
components:
  stone:
    type: automaton
    states: {h: 0, v: 5}
    outputs: [over, too_high, crest]
    flow: {h: v, v: -10}
    transitions:
      - {when: h >= 1.25 - 1e-4, emit: over}
      - {when: h >= 1.25 - 1e-10, emit: over}
      - {when: h >= 1.25 + 1e-10, emit: too_high}
      - {when: sin(t) >= 1 - 1e-9, emit: crest}
      - {when: sin(t) >= 1 + 1e-9, emit: too_high}
