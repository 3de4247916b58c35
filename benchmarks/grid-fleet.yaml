# Half an hour of a large grid with a million air conditioners, which loses its largest generator.
# benchmarks/grid runs it; by hand, name the case with --set grid.case=PATH.
hywarp: 1
until: 1800
parameters: {loads: 1000000}

components:
  grid:
    type: grid
    case: case_ACTIVSg10k.m
    scenario: [{at: 60, trip_generator: largest}]
    control: on
    thermostats: loads
    deadband: 0.25    # a cycle of five minutes
    tick: 1

record:
  samples: {every: 1, of: [grid.frequency, grid.served_mw]}
