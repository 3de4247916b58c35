# An array of small coupled models: a ring of n cells, each reworking its neighbour's rejects.
hywarp: 1
until: 100
parameters: {n: 1024}

types:
  cell:
    inputs: [in]
    outputs: [out]
    components:
      orders: {type: source, interval: exponential(3)}
      buffer: {type: buffer}
      machine: {type: machine, time: "triangular(0.6, 0.9, 1.5)"}
      inspection: {type: router, routes: {good: 0.9, bad: 0.1}}
      shipping: {type: sink}
    couplings:
      - in -> buffer.in
      - orders.out -> buffer.in
      - buffer.out -> machine.in
      - machine.out -> inspection.in
      - inspection.good -> shipping.in
      - inspection.bad -> out

components:
  cell: {type: cell, count: n}

couplings:
  - cell[i].out -> cell[(i + 1) % n].in after 1

record: {}
