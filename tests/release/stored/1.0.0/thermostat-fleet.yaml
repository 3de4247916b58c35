# Air conditioners as a reserve. A grid loses a 135 MW plant, and the others have 85 MW to spare.
# The control cuts no ordinary load: it only raises the setpoints of a fleet that draws about 120 MW.
# With --set control=0 the grid collapses.
hywarp: 1
until: 60
parameters: {control: 1, loads: 100000}

components:
  grid:
    type: grid
    case: valley.m
    limit_at_pmax: 1
    control: control
    sheddable: 0
    monitor_step_hz: 0.02
    caution: 60
    thermostats: loads
    thermostat_kw: 3 * 100000 / loads     # the same fleet in MW, however many there are
    scenario:
      - {at: 1, trip_generator: 5}

record:
  events: [grid.generator_tripped, grid.blackout, grid.service_requested]
  samples:
    every: 0.1
    of: [grid.frequency, "grid.actuator[*].thermostat_mw", "grid.thermostat[0].temperature"]
