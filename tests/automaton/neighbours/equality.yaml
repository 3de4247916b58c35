# A crossing makes both sides equal, although no double may hit it. x = sin t.
# expect times wave.equal 0.304692654 2.8369 6.587877961
# expect times wave.unequal 0 0.304692654 2.8369 6.587877961
# expect times wave.late 2.8369 6.587877961
# expect times wave.clock 1.414213562
# expect times wave.whole 3
# expect times wave.shielded 0.376727508 2.764865146 6.659912815
# Turning round on the spot is no second crossing, in the same mode or in another.
# expect times ball.bounce 0.451523641 1.264266195 1.995734493 2.654055962 3.246545283
# expect times shuttle.turn 0.212121212 0.424242424 0.636363636
# A jump onto the value counts, and a jump across it does not.
# expect times jumper.hit 2
hywarp: 1
solver: {rtol: 1e-10, atol: 1e-12}
until: 7
components:
  wave:
    type: automaton
    states: {x: 0}
    outputs: [equal, unequal, late, clock, whole, shielded]
    flow: {x: cos(t)}
    transitions:
      - {when: x == 0.3, emit: equal}
      - {when: x != 0.3, emit: unequal}
      - {when: x == 0.3 and t > 1, emit: late}
      - {when: t^2 == 2, emit: clock}
      - {when: floor(t) == 3, emit: whole}
      - {when: x > 0.1 and log(x) == -1, emit: shielded}
  ball:
    type: automaton
    states: {h: 1, v: 0}
    outputs: [bounce]
    modes:
      flying:
        flow: {h: v, v: -9.81}
        transitions:
          - {when: h == 0, emit: bounce, set: {v: -0.9 * v}}
          - {after: 3.5, goto: caught}
      caught:
  shuttle:
    type: automaton
    states: {x: 0}
    outputs: [turn]
    modes:
      out:
        flow: {x: 3.3}
        transitions: [{when: x^2 == 0.49, emit: turn, goto: back}]
      back:
        flow: {x: -3.3}
        transitions:
          - {when: x^2 == 0.49, emit: turn, goto: parked}
          - {when: x == 0, emit: turn}
      parked:
  jumper:
    type: automaton
    states: {x: 0}
    outputs: [hit]
    transitions:
      - {after: 1, set: {x: 2}}
      - {after: 2, set: {x: 1}}
      - {when: x == 1, emit: hit}
