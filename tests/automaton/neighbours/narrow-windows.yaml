# Each condition holds for about a billionth of the run, and leaves no trace outside its window.
# The bell is above 1/2 within 1e-5 sqrt(ln 2) of its middle.
# expect times ramp.window 123.456
# expect times ramp.near 499.99999
# expect times ramp.bell 699.999991674
# expect times ramp.slot 299.99999 599.99999 899.99999
# expect times ramp.gap 0 800.000001
# expect times ramp.target 599.9999
hywarp: 1
solver: {rtol: 1e-10, atol: 1e-12}
until: 1000
components:
  ramp:
    type: automaton
    states: {x: 0}
    outputs: [window, near, bell, slot, gap, target]
    flow: {x: 1}
    transitions:
      - {when: x > 123.456 and x < 123.456001, emit: window}
      - {when: abs(x - 500) < 1e-5, emit: near}
      - {when: exp(-((t - 700) / 1e-5)^2) > 0.5, emit: bell}
      - {when: x % 300 > 299.99999, emit: slot}
      - {when: x < 800 or x > 800.000001, emit: gap}
      - {when: "hypot(0.6 * x - 360, 0.8 * x - 480) < 1e-4", emit: target}
