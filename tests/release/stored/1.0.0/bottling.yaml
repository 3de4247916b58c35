# A bottling plant. Each line has a filler, a conveyor and a supervisor. The lines compete for the
# taps of one supply, and all their bottles go into crates and onto pallets.
#
# The supply is a little too small, so lines sometimes stop. Compare --set tap_share=0.6.
hywarp: 1
until: 1200
seed: 1
parameters: {lines: 128, tap_share: 0.4}

# A bottle fills ever faster while the tank rises, so a straight line through samples this far apart
# says that it will be full later than it is. With --sync optimistic the crates have then run ahead
# and are rolled back, even on one rank. The interval changes no result.
solver: {sampling_interval: 1}

components:
  filler:
    type: filler
    count: lines
    level: uniform(0.5, 1.5)
    rate: uniform(0.45, 0.55)
  conveyor:
    type: bottle_conveyor
    count: lines
    move_time: 0.5
    jam_chance: 0.02
    jam_time: 2
  supervisor:
    type: supervisor
    count: lines
    patience: 2
  supply:
    type: supply
    taps: ceil(tap_share * lines)
    switch_time: 0.05
  crates: {type: packer, size: 24}
  pallets: {type: packer, size: 40}

couplings:
  - conveyor[i].bottle_arrived -> filler[i].bottle_arrived
  - filler[i].move_conveyor -> conveyor[i].move
  - filler[i].underfilled -> supervisor[i].underfilled
  - filler[i].overfilled -> supervisor[i].overfilled
  - supervisor[i].open_influx -> filler[i].open_influx
  - supervisor[i].close_influx -> filler[i].close_influx
  - supervisor[i].stop -> filler[i].stop
  - supervisor[i].stop -> conveyor[i].stop
  - supervisor[i].restart -> filler[i].restart
  - supervisor[i].restart -> conveyor[i].restart
  # The supply answers a request on the sender's input `granted`.
  - supervisor[*].request -> supply.request
  - supervisor[*].release -> supply.release
  - filler[*].move_conveyor -> crates.item
  - crates.packed -> pallets.item

record:
  events:
    - supervisor[*].open_influx
    - supervisor[*].close_influx
    - supervisor[*].stop
    - supervisor[*].restart
    - pallets.packed
  samples:
    every: 1
    of: ["filler[0].level", supply.in_use, supply.waiting, crates.packs]
