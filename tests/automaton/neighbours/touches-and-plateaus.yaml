# Conditions that hold at a single number, in a pulse of a few thousand, or on a plateau at zero.
# expect times pulse.hit 6.3
# expect times touch.hit 5
# expect times pinched.hit 3
# expect times whole.hit 1 2 3 4 5 6 7 8 9
# expect times odd.hit 1 3 5 7 9
# expect times even.hit 0 2 4 6 8
# expect times trough.hit 1 3 5 7 9
hywarp: 1
until: 9.5
components:
  pulse: {type: automaton, outputs: [hit], transitions: [{when: abs(t - 6.3) < 1e-9, emit: hit}]}
  touch: {type: automaton, outputs: [hit], transitions: [{when: (t - 5)^2 <= 0, emit: hit}]}
  pinched: {type: automaton, outputs: [hit], transitions: [{when: t >= 3 and t <= 3, emit: hit}]}
  whole: {type: automaton, outputs: [hit], transitions: [{when: t % 1 == 0, emit: hit}]}
  odd: {type: automaton, outputs: [hit], transitions: [{when: floor(t) % 2 == 1, emit: hit}]}
  even: {type: automaton, outputs: [hit], transitions: [{when: floor(t) % 2 <= 0, emit: hit}]}
  trough: {type: automaton, outputs: [hit], transitions: [{when: sign(sin(pi * t)) <= -1, emit: hit}]}
