# The 17-bus study in section 5.6 of Nutaro, Kuruganti, Protopopescu and Shankar, "The Split System
# Approach to Managing Time in Simulations of Hybrid Systems having Continuous and Discrete Event
# Components". Load drops at t = 1 and comes back, larger, at t = 10. Monitors at the generators
# flood requests for less load over a slow network. With --set control=0 all five generators trip.
hywarp: 1
until: 20
parameters: {control: 1}

components:
  grid:
    type: grid
    case: seventeen-bus.m           # every generator is rated at the base, 100 MW
    machines: seventeen-bus.csv     # the paper's table 1
    inertia: 60                     # our choice: the paper gives none
    damping: 0
    reactance: 0
    angle_rate: 1
    trip_hz: 0.1

    control: control
    tick: 0
    monitor_step_hz: 0.001
    caution: 1
    safety_factor: 1e4
    service_step: 0.1
    packet_bytes: 900
    link_bps: 560000
    link_delay: 0.01

    scenario:                       # the paper's table 2
      - {at: 1, bus: 9, load_mw: 0}
      - {at: 1, bus: 10, load_mw: 0}
      - {at: 1, bus: 12, load_mw: 0}
      - {at: 1, bus: 13, load_mw: 0}
      - {at: 1, bus: 14, load_mw: 0}
      - {at: 10, bus: 9, load_mw: 40}
      - {at: 10, bus: 10, load_mw: 9}
      - {at: 10, bus: 12, load_mw: 40}
      - {at: 10, bus: 13, load_mw: 13.5}
      - {at: 10, bus: 14, load_mw: 14.9}

record:
  events: [grid.generator_tripped, grid.blackout, grid.service_requested]
  samples: {every: 0.02, of: [grid.frequency, "grid.generator[*].frequency"]}
