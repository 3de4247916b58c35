# A heat-treatment shop. Shafts are turned, packed in baskets, hardened in one of two furnaces,
# quenched, unpacked and fitted with bearings. Times are in minutes, heat in kJ and oil in litres.
hywarp: 1
until: 7200
warmup: 1440
parameters: {interval: 6, basket: 6, furnaces: 2}

components:
  orders: {type: source, interval: exponential(interval), work: "uniform(0.8, 1.2)"}
  stock: {type: buffer}
  lathe:
    type: machining
    count: 2
    rate: 0.35 / work
    tool_life: 90
    slowdown: 0.3
    change_time: uniform(4, 8)
  belt: {type: conveyor, length: 12, speed: 4, spacing: 0.5}
  pack: {type: batcher, size: basket, timeout: 60}
  baskets: {type: buffer, capacity: 4}
  furnace:
    type: furnace
    count: furnaces
    size: 2
    timeout: 30
    power: 3600
    loss: 1.5
    heat_capacity: 120
    part_capacity: 4
    target: 860
    soak_time: 45
    unload: 800
  quench: {type: machine, time: 5}
  unpack: {type: splitter}
  bearings: {type: source, interval: 0}
  fit: {type: assembler, needs: {bearing: 2}, time: "uniform(1, 3)"}
  shipping: {type: sink}

  # Hot oil is pumped off while a basket is quenched. Fresh oil comes in from the low mark to the high.
  bath: {type: tank, area: 800, height: 1.5, low: 0.9, high: 1.3, level: 1.2}
  bleed: {type: pump, rate: 20, lag: 0.2}
  refill: {type: pump, rate: 40, lag: 0.5}

couplings:
  - orders.out -> stock.in
  - stock.out -> lathe[*].in
  - lathe[*].out -> belt.in
  - belt.out -> pack.in
  - pack.out -> baskets.in
  - baskets.out -> furnace[*].in
  - furnace[*].out -> quench.in
  - quench.out -> unpack.in
  - unpack.out -> fit.in
  - bearings.out -> fit.bearing
  - fit.out -> shipping.in

  - furnace[*].out -> bleed.on
  - quench.out -> bleed.off
  - bath.level -> bleed.level
  - bleed.flow -> bath.outflow
  - bath.low -> refill.on
  - bath.high -> refill.off
  - refill.flow -> bath.inflow

record:
  events: ["furnace[*].out", bath.low, bath.high]
  samples: {every: 5, of: ["furnace[*].temperature", "lathe[0].wear", bath.level]}
