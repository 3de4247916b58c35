# The model of filler.yaml, with the library's filler written out as an automaton.
hywarp: 1
until: 60
parameters: {area: 2, inflow: 0.5, rate: 0.5, low: 0.4, high: 1.6, bottle: 0.25}

components:
  filler:
    type: automaton
    states: {level: 1, poured: 0}
    variables: {influx: 0, valve: 0, running: 1, bottles: 0}    # a valve is 1 while open
    inputs: [open_influx, close_influx, stop, restart, bottle_arrived]
    outputs: [move_conveyor, underfilled, overfilled]
    flow:
      level: (inflow * influx - rate * level * valve) / area
      poured: rate * level * valve
    transitions:
      - {when: level >= high, emit: {overfilled: level}}
      - {when: level <= low, emit: {underfilled: level}}
      - when: poured >= bottle
        emit: {move_conveyor: bottles + 1}
        set: {valve: 0, poured: 0, bottles: bottles + 1}
      - {input: stop, set: {influx: 0, valve: 0, running: 0}}
      - {input: restart, set: {running: 1}}
      - {input: open_influx, if: running, set: {influx: 1}}
      - {input: close_influx, set: {influx: 0}}
      - {input: bottle_arrived, if: running, set: {valve: 1}}
  conveyor: {type: bottle_conveyor, move_time: 0.5}

couplings:
  - conveyor.bottle_arrived -> filler.bottle_arrived
  - filler.move_conveyor -> conveyor.move
  - filler.underfilled -> filler.open_influx after 0.1
  - filler.overfilled -> filler.close_influx after 0.1

record:
  events: [filler.move_conveyor, filler.underfilled, filler.overfilled]
  samples: {every: 0.1, of: [filler.level, filler.poured]}
