# The ride of ../wheelchair.yaml. All that is continuous is in another program: the joystick, the
# chair, and the crossings of landmarks and headings, which it finds by simulating ahead.
#
#   hywarp run examples/external/wheelchair.yaml
#   hywarp run examples/external/wheelchair.yaml --set 'chair.command=[octave-cli, --eval, chair]'
#   hywarp run examples/external/wheelchair.yaml --set 'chair.command=[matlab, -batch, chair]'
hywarp: 1
until: 40
parameters: {reaction: 0.2, glance: 15}

components:
  chair:
    type: external
    command: [python3, chair.py]
    parameters: {top_speed: 1, top_turn: 28, glance: glance}
    inputs: [forward, left]
    outputs: [head_for, halt, seen]
    variables: [x, y, heading]
  operator:
    type: automaton
    variables: {goal: 0, seen: 0}
    inputs: [head_for, halt, heading]
    outputs: [forward, left]
    initial: waiting
    modes:
      waiting:
        transitions:
          - {after: 1, emit: {forward: 1}, goto: cruising}
      cruising:
        transitions:
          - {input: head_for, emit: {left: sign(value - seen)}, set: {goal: value}, goto: turning}
      turning:
        transitions:
          # Lets go one glance early, since the chair goes on turning.
          - {when: abs(goal - seen) <= glance, emit: {left: 0}, goto: cruising}
      arrived: {}
    transitions:
      - {input: heading, set: {seen: value}}
      - {input: halt, emit: {forward: 0, left: 0}, goto: arrived}

couplings:
  - chair.head_for -> operator.head_for
  - chair.halt -> operator.halt
  - chair.seen -> operator.heading
  - operator.forward -> chair.forward after reaction
  - operator.left -> chair.left after reaction

record:
  events: [chair.head_for, chair.halt, operator.forward, operator.left]
  samples: {every: 0.1, of: [chair.x, chair.y]}
  results: [chair.x, chair.y, chair.heading]
