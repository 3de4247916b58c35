# Every station, with merges, feedback, losses, set-ups and failures, in presets and coupled types.
hywarp: 1
until: 120
warmup: 20

types:
  orders:
    type: source
    parameters: {rate: 1}
    interval: exponential(1 / rate)
    kind: floor(uniform(0, 3))
    work: uniform(0.5, 1.5)
    due: 8 * work
  inspection:
    type: router
    parameters: {rework: 0.1}
    routes: {good: 1 - rework, rework: rework}
  cell:
    parameters: {servers: 1, second_pass: 0.2}
    inputs: [in]
    outputs: [out]
    components:
      queue: {type: buffer, rule: edd}
      mill:
        type: machine
        servers: servers
        time: work
        setup: 0.1 * abs(kind - previous)
        time_to_failure: exponential(10)
        time_to_repair: exponential(1)
      split: {type: router, routes: {again: second_pass, done: 1 - second_pass}}
    couplings:
      - in -> queue.in
      - queue.out -> mill.in
      - mill.out -> split.in
      - split.again -> queue.in
      - split.done -> out

components:
  steady: {type: orders, rate: 1.2, route: shortest_queue}
  rush: {type: orders, interval: 3, when_blocked: lose}
  stock: {type: source, interval: 0, limit: 15}
  cell: {type: cell, count: 3, servers: 1 + index % 2}
  merge: {type: buffer, capacity: 2, rule: random, route: in_turn}
  polish:
    type: machine
    count: 2
    time: exponential(0.7)
    time_to_failure: exponential(15)
    time_to_repair: 2
    wear: calendar
  check: {type: inspection, rework: 0.25}
  overflow: {type: buffer, capacity: 1, when_full: lose, rule: lifo}
  shipped: {type: sink}

couplings:
  - steady.out -> cell[*].in
  - cell[*].out -> merge.in after 0.125
  - rush.out -> merge.in
  - stock.out -> merge.in
  - merge.out -> polish[*].in
  - polish[*].out -> check.in
  - check.good -> shipped.in
  - check.rework -> overflow.in
  - overflow.out -> merge.in

record:
  events: [shipped.finished, "polish[*].failed", merge.out]
  samples: {every: 5, of: [merge.length, overflow.lost, "polish[*].broken", shipped.cycle_time]}
  results: [steady.waiting, check.held, "cell[*].mill.working"]
