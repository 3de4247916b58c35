# A ball that loses speed at each bounce, and lies still once a bounce is too weak to matter.
hywarp: 1
until: 5
solver: {rtol: 1e-10, atol: 1e-12}
parameters: {height: 1, gravity: 9.81, restitution: 0.8, least_speed: 0.05}

components:
  ball:
    type: automaton
    states: {h: height, v: 0}
    variables: {bounces: 0}
    outputs: [bounce, rest]
    initial: flying
    modes:
      flying:
        flow: {h: v, v: -gravity}
        transitions:
          # Without this, infinitely many bounces would fit into the first 4.07 seconds.
          - {when: h <= 0, if: -v < least_speed, emit: {rest: 1}, set: {h: 0, v: 0}, goto: lying}
          - when: h <= 0
            emit: {bounce: -v}
            set: {v: -restitution * v, bounces: bounces + 1}
      lying: {}

record:
  events: [ball.bounce, ball.rest]
  samples: {every: 0.01, of: [ball.h]}
  results: [ball.bounces]
