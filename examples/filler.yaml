# One filler and its conveyor. The tank's own sensors open and shut the influx.
hywarp: 1
until: 60

components:
  filler: {type: filler}
  conveyor: {type: bottle_conveyor, move_time: 0.5}

couplings:
  - conveyor.bottle_arrived -> filler.bottle_arrived
  - filler.move_conveyor -> conveyor.move
  - filler.underfilled -> filler.open_influx after 0.1
  - filler.overfilled -> filler.close_influx after 0.1

record:
  events: [filler.move_conveyor, filler.underfilled, filler.overfilled]
  samples: {every: 0.1, of: [filler.level, filler.poured]}
