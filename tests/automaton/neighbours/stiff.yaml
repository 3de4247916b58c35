# x = cos t, whatever the rate of 1e8. An explicit method would need billions of steps.
# expect times follower.down 1.047197551 7.330382858 13.613568166 19.896753473
# expect result follower.x 0.408082062
hywarp: 1
solver: {rtol: 1e-10, atol: 1e-12}
until: 20
components:
  follower:
    type: automaton
    states: {x: 1}
    outputs: [down]
    flow: {x: -1e8 * (x - cos(t)) - sin(t)}
    transitions: [{when: x < 0.5, emit: down}]
record: {events: [follower.down], results: [follower.x]}
