# An array of coupled models whose parts are joined by a signal, so that each is one process.
hywarp: 1
until: 100
parameters: {n: 1024}

types:
  unit:
    parameters: {rate: 1}
    inputs: [drain]
    outputs: [full]
    components:
      tank:
        type: automaton
        states: {level: 0}
        inputs: [drain]
        flow: {level: rate * (1.1 - level)}
        transitions: [{input: drain, set: {level: 0}}]
      alarm: {type: threshold, level: 1}
    couplings:
      - drain -> tank.drain
      - tank.level -> alarm.in
      - alarm.rising -> full

components:
  unit: {type: unit, count: n, rate: "uniform(0.5, 1.5)"}

couplings:
  - unit[i].full -> unit[(i + 1) % n].drain after 1

record: {}
