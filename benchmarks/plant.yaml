# A plant of 10,000 machines: 100 halls, each with 10 lines of 10 machines that break down.
# Lines share their hall's inspection. What fails it goes to the next hall for rework, so the halls
# depend on each other.
hywarp: 1
until: 1000
warmup: 200
parameters: {halls: 100, lines: 10, length: 10, buffer_size: 3}

types:
  line:
    inputs: [in]
    outputs: [out]
    components:
      buffer: {type: buffer, count: length, capacity: buffer_size}
      machine:
        type: machine
        count: length
        time: triangular(0.6, 0.9, 1.5)
        time_to_failure: exponential(200)
        time_to_repair: lognormal(8, 4)
    couplings:
      - in -> buffer[0].in
      - buffer[i].out -> machine[i].in
      - machine[i].out -> buffer[i + 1].in where i < length - 1
      - machine[length - 1].out -> out

  hall:
    inputs: [rework]
    outputs: [rejects]
    components:
      orders: {type: source, count: lines, interval: exponential(1.5)}
      yard: {type: buffer}
      line: {type: line, count: lines}
      store: {type: buffer}
      inspection: {type: router, routes: {good: 0.97, bad: 0.03}}
      shipping: {type: sink}
    couplings:
      - orders[i].out -> line[i].in
      - rework -> yard.in
      - yard.out -> line[*].in
      - line[*].out -> store.in
      - store.out -> inspection.in
      - inspection.good -> shipping.in
      - inspection.bad -> rejects

components:
  hall: {type: hall, count: halls}

couplings:
  - hall[i].rejects -> hall[(i + 1) % halls].rework after 5

record: {}
