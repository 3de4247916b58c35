# The condition holds on both sides of its `if`, and a switch restarts the solver right there.
# expect times wave.holds 0
hywarp: 1
solver: {rtol: 1e-10, atol: 1e-12}
until: 20
components:
  wave:
    type: automaton
    states: {x: sin(0.3), y: cos(0.3), below: 0}
    outputs: [holds]
    flow: {x: y, y: -x, below: x < -0.5919}
    transitions: [{when: "if(x < -0.5919, x <= -0.5115, y <= 2)", emit: holds}]
