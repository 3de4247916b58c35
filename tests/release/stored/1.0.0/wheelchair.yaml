# An operator steers a wheelchair past landmarks: east, north, east again, and then a halt.
# Lengths are in metres, times in seconds and headings in degrees from east.
#
#   landmarks --orders--> operator --pushes--> joystick ==signals==> chair ==x, y==> landmarks
hywarp: 1
until: 40
solver: {rtol: 1e-10, atol: 1e-12}
parameters: {reaction: 0.2, glance: 15}

types:
  lag:                      # y follows gain * u
    type: automaton
    parameters: {tau: 0.1, gain: 1}
    signal_inputs: [u]
    states: {y: 0}
    flow: {y: (gain * u - y) / tau}

  axis:                     # of the joystick: events become a smooth deflection
    inputs: [push]
    signal_outputs: [deflection]
    components:
      hand: {type: hold}
      stick: {type: lag}
    couplings:
      - push -> hand.value
      - hand.out -> stick.u
      - stick.y -> deflection

  joystick:
    inputs: [forward, left]
    signal_outputs: [throttle, steering]
    components:
      along: {type: axis}
      across: {type: axis}
    couplings:
      - forward -> along.push
      - left -> across.push
      - along.deflection -> throttle
      - across.deflection -> steering

  wheelchair:
    parameters: {top_speed: 1, top_turn: 28}
    signal_inputs: [throttle, steering]
    signal_outputs: [x, y, heading]
    components:
      drive: {type: lag, tau: 0.5, gain: top_speed}
      swivel: {type: lag, tau: 0.2, gain: top_turn}
      body:
        type: automaton
        signal_inputs: [speed, turn]
        states: {x: 0, y: 0, heading: 0}
        flow:
          x: speed * cos(heading * pi / 180)
          y: speed * sin(heading * pi / 180)
          heading: turn
    couplings:
      - throttle -> drive.u
      - steering -> swivel.u
      - drive.y -> body.speed
      - swivel.y -> body.turn
      - body.x -> x
      - body.y -> y
      - body.heading -> heading

  landmarks:                # each is a line across the street, and gives one order
    signal_inputs: [x, y]
    outputs: [head_for, halt]
    components:
      corner: {type: threshold, level: 10}
      crossing: {type: threshold, level: 8}
      door: {type: threshold, level: 20}
      signs:
        type: automaton
        inputs: [corner, crossing, door]
        outputs: [head_for, halt]
        transitions:
          - {input: corner, emit: {head_for: 90}}
          - {input: crossing, emit: {head_for: 0}}
          - {input: door, emit: {halt: 1}}
    couplings:
      - x -> corner.in
      - y -> crossing.in
      - x -> door.in
      - corner.rising -> signs.corner
      - crossing.rising -> signs.crossing
      - door.rising -> signs.door
      - signs.head_for -> head_for
      - signs.halt -> halt

components:
  street: {type: landmarks}
  stick: {type: joystick}
  chair: {type: wheelchair}
  eyes: {type: quantiser, quantum: glance}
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
  - street.head_for -> operator.head_for
  - street.halt -> operator.halt
  - eyes.changed -> operator.heading
  - operator.forward -> stick.forward after reaction
  - operator.left -> stick.left after reaction
  - stick.throttle -> chair.throttle
  - stick.steering -> chair.steering
  - chair.x -> street.x
  - chair.y -> street.y
  - chair.heading -> eyes.in

record:
  events: [street.signs.head_for, street.signs.halt, operator.forward, operator.left]
  samples: {every: 0.1, of: [chair.body.x, chair.body.y]}
  results: [chair.body.x, chair.body.y, chair.body.heading]
