# A bit of everything that a checkpoint has to hold: solvers under way, components fused by signals,
# heaps, messages with data, random streams, samples, and a table of its own (schedule.csv).
hywarp: 1
until: 200
parameters: {rooms: 64, lines: 8, lps: 2048}

components:
  room:
    type: automaton
    count: rooms
    states: {temp: "uniform(19, 21)"}
    variables: {burning: 0}
    inputs: [draught]
    outputs: [heating]
    flow: {temp: 1 - 0.1 * temp + 2 * burning}
    transitions:
      - {when: temp <= 18, emit: {heating: 1}, set: {burning: 1}}
      - {when: temp >= 22, emit: {heating: 0}, set: {burning: 0}}
      - {input: draught, if: value > 0, set: {temp: temp - exponential(0.3)}}
  meter: {type: quantiser, count: lines, quantum: 1}
  orders: {type: source, count: lines, interval: exponential(1)}
  queue: {type: buffer, count: lines}
  mill: {type: machine, count: lines, time: "gamma(2, 0.5)"}
  shipped: {type: sink}
  shop: {type: shop, file: ../examples/gearbox.txt, machines: thermal}
  phold: {type: phold, count: lps, start_events: 2}

couplings:
  - room[i].heating -> room[(i + 1) % rooms].draught after 0.25
  - room[i].temp -> meter[i].in where i < lines
  - orders[i].out -> queue[(i + 1) % lines].in after 1.5
  - queue[i].out -> mill[i].in
  - mill[*].out -> shipped.in

record:
  events: ["room[*].heating", "meter[*].changed", "mill[*].out"]
  samples: {every: 0.5, of: ["room[0].temp", "queue[0].length"]}
