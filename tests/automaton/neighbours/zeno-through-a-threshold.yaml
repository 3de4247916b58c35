# A sensor makes the ball bounce, on a floor where doubles are coarse. The bounces pile up at 4.0637.
# expect exit 1 floor 4.063 Zeno
hywarp: 1
until: 10
components:
  ball:
    type: automaton
    states: {h: 1.5, v: 0}
    inputs: [hit]
    flow: {h: v, v: -9.81}
    transitions: [{input: hit, set: {v: -0.8 * v}}]
  floor: {type: threshold, level: 0.5}
couplings:
  - ball.h -> floor.in
  - floor.falling -> ball.hit
