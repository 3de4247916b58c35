# 10,000 steps at one instant, by timers, by messages and by conditions, are no endless loop.
# expect result timer.n 10000
# expect result echo.n 10000
# expect result flipper.n 10000
# expect times flipper.done 1
hywarp: 1
until: 2
components:
  timer:
    type: automaton
    variables: {n: 0}
    modes:
      counting:
        transitions: [{after: "if(n == 0, 1, 0)", if: n < 10000, set: {n: n + 1}, goto: counting}]
  echo:
    type: automaton
    variables: {n: 0}
    inputs: [ping]
    outputs: [pong]
    transitions:
      - {after: 1, emit: pong}
      - {input: ping, if: n < 10000, emit: pong, set: {n: n + 1}}
  flipper:
    type: automaton
    states: {x: 0}
    variables: {n: 0}
    outputs: [done]
    transitions:
      - {after: 1, set: {x: 1}}
      - {when: x > 0 and n < 10000, set: {x: -1, n: n + 1}}
      - {when: x < 0 and n < 10000, set: {x: 1, n: n + 1}}
      - {when: n == 10000, emit: done}
couplings:
  - echo.pong -> echo.ping
record: {events: [flipper.done], results: [timer.n, echo.n, flipper.n]}
