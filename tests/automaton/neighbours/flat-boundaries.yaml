# Guards without a slope at zero: leaving at third order, a triple root, and exact grazes.
# expect count lift.lands 0
# expect count rocket.lands 0
# expect count cubic.hit 1
# expect times peaks.hit 1.570796327 7.853981634 14.137166941
# expect times square.hit 1
hywarp: 1
until: 15
components:
  lift:
    type: automaton
    states: {h: 0}
    outputs: [lands]
    flow: {h: 1 - cos(t)}
    transitions: [{when: h <= 0, emit: lands}]
  rocket:
    type: automaton
    states: {h: 0, v: 0, thrust: 0}
    outputs: [lands]
    modes:
      waiting: {transitions: [{after: 1, goto: flying}]}
      flying:
        flow: {h: v, v: thrust, thrust: 1 - thrust}
        transitions: [{when: h <= 0, emit: lands}]
  cubic: {type: automaton, outputs: [hit], transitions: [{when: t^3 - 3 * t^2 + 3 * t - 1 > 0, emit: hit}]}
  peaks: {type: automaton, outputs: [hit], transitions: [{when: sin(t) >= 1, emit: hit}]}
  square: {type: automaton, outputs: [hit], transitions: [{when: t^2 - 2 * t + 1 <= 0, emit: hit}]}
