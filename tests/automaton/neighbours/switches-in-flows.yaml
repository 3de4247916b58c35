# The tolerances are the loose defaults: only a located switch gives these to six places.
# Up to t = 10, sin t is positive for 2 pi.
# expect result clocked.square 2.566370614
# expect result clocked.duty 6.283185307
# expect result clocked.truth 7
# expect result clocked.steps 27
# x reaches 1 at t = 1, 3 at t = 2 and then gains 4 a second.
# expect result gears.x 35
# x = t - 2, and its logarithm, which is undefined at first, exceeds 1 from t = 2 + e on.
# expect result shielded.by_if 5.281718172
# expect result shielded.by_and 5.281718172
# expect result shielded.by_or 7.281718172
# A mode's flow replaces the one at the top, whose switch is then off.
# expect result replaced.y 91
# A block at 2 with friction 1 and a push of -3 turns at t = 0.5, and then gains -2 a second.
# expect result block.v -19
hywarp: 1
until: 10
components:
  clocked:
    type: automaton
    states: {square: 0, duty: 0, truth: 0, steps: 0}
    flow:
      square: sign(sin(t))
      duty: sin(t) > 0
      truth: if(max(t - 3, 0), 1, 0)
      steps: (t > 1) + (t >= 1) + (not t <= 1)
  gears:
    type: automaton
    states: {x: 0}
    flow: {x: "if(x < 1, 1, if(x < 3, 2, 4))"}
  shielded:
    type: automaton
    states: {x: -2, by_if: 0, by_and: 0, by_or: 0}
    flow:
      x: 1
      by_if: if(x > 0, if(log(x) > 1, 1, 0), 0)
      by_and: x > 0 and log(x) > 1
      by_or: x <= 0 or log(x) > 1
  replaced:
    type: automaton
    states: {y: 0}
    flow: {y: sqrt(2 - t) > 0.5}
    modes:
      first:
        transitions: [{after: 1, goto: second}]
      second:
        flow: {y: 10}
  block:
    type: automaton
    states: {v: 2}
    flow: {v: -3 - sign(v)}
record:
  results: [clocked.square, clocked.duty, clocked.truth, clocked.steps, gears.x, shielded.by_if,
            shielded.by_and, shielded.by_or, replaced.y, block.v]
