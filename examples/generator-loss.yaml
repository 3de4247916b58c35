# A grid loses a 200 MW plant, and the others have only 80 MW to spare. Under-frequency relays shed
# load in stages until the rest can be served. With --set shedding=0 they shed nothing, and the
# frequency falls until every generator has tripped.
hywarp: 1
until: 30
parameters: {shedding: 1}

components:
  grid:
    type: grid
    case: valley.m
    limit_at_pmax: 1
    relays:
      - {below_hz: 59.3, delay: 0.1, shed: 0.08 * shedding}
      - {below_hz: 59.0, delay: 0.1, shed: 0.08 * shedding}
      - {below_hz: 58.7, delay: 0.1, shed: 0.08 * shedding}
    scenario:
      - {at: 1, trip_generator: 3}

record:
  events: [grid.generator_tripped, grid.relay_operated, grid.blackout]
  samples: {every: 0.05, of: [grid.frequency]}
