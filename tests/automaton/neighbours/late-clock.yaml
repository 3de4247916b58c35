# The ball of ball.yaml, a fast carrier and a window, all at t = 1e9, where doubles are 1.2e-7 apart.
# expect times ball.bounce 1000000000.451523641 1000000001.173961467 1000000001.751911727
# expect count carrier.high 100
# expect times carrier.window 1000000001.5
hywarp: 1
solver: {rtol: 1e-10, atol: 1e-12}
until: 1e9 + 2
components:
  ball:
    type: automaton
    states: {h: 1, v: 0}
    outputs: [bounce]
    modes:
      held:
        transitions: [{after: 1e9, goto: falling}]
      falling:
        flow: {h: v, v: -9.81}
        transitions: [{when: h <= 0, emit: {bounce: v}, set: {v: -0.8 * v}}]
  carrier:
    type: automaton
    outputs: [high, window]
    transitions:
      - {when: t > 1e9 and sin(2 * pi * 50 * (t - 1e9)) > 0.5, emit: high}
      - {when: t > 1e9 + 1.5 and t < 1e9 + 1.50001, emit: window}
