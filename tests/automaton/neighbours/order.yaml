# `emit` and all of `set` see the values from before; the next transition sees those after.
# expect values swap.out 1 21
# expect result swap.x 2
# expect result swap.n 1
# What is due fires in written order, up to the first goto that its `if` allows.
# expect values top_first.out 1 2 3
# expect values modes_first.out 2 3
# Inputs come after what is due, each in the mode that the one before it has left.
# expect values receiver.out 100 1 11 -2 -3
# A firing that its `if` drops does not come back when the `if` turns true.
# expect count dropped.out 0
# `emit` takes a list of names, and `mode` is the position of the mode.
# expect values sender.a 1
# expect values sender.b 1
# expect result receiver.mode 2
hywarp: 1
until: 3
components:
  swap:
    type: automaton
    states: {x: 1}
    variables: {n: 2}
    outputs: [out]
    transitions:
      - {after: 1, set: {x: n, n: x}, emit: {out: x}}
      - {after: 1, emit: {out: 10 * x + n}}
  top_first:
    type: automaton
    outputs: [out]
    transitions: &top [{when: t >= 1, if: not left, emit: {out: 1}}]
    variables: {left: 0}
    modes: &modes
      before:
        transitions:
          - {after: 1, if: 0, goto: past}
          - {after: 1, emit: {out: 2}}
          - {when: t >= 1, emit: {out: 3}, set: {left: 1}, goto: past}
          - {after: 1, emit: {out: 4}}
      past:
  modes_first:
    type: automaton
    outputs: [out]
    variables: {left: 0}
    modes: *modes
    transitions: *top
  sender:
    type: automaton
    outputs: [number, a, b]
    transitions:
      - {after: 1, emit: {number: 1}}
      - {after: 1, emit: {number: 2}}
      - {after: 1, emit: {number: 3}}
      - {after: 1, emit: [a, b]}
  receiver:
    type: automaton
    inputs: [number, unheard]
    outputs: [out]
    modes:
      deaf:
        transitions: [{after: 1, emit: {out: 100}, goto: plain}]
      plain:
        transitions:
          - {input: number, emit: {out: value}}
          - {input: number, emit: {out: value + 10}, goto: negating}
          - {input: number, emit: {out: value + 20}}
      negating:
        transitions: [{input: number, emit: {out: -value}}]
  dropped:
    type: automaton
    outputs: [out]
    transitions: [{when: t > 1, if: t > 2, emit: out}]
couplings:
  - sender.number -> receiver.number
  - sender.a -> receiver.unheard
record:
  events: [swap.out, top_first.out, modes_first.out, receiver.out, dropped.out, sender.a, sender.b]
  results: [swap.x, swap.n, receiver.mode]
