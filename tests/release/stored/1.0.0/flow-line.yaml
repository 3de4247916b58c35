# Three machines in a line, which break down. Buffers between them keep a stop from spreading:
#
#   hywarp sweep examples/flow-line.yaml --vary buffer_size=1,2,5,10,20,50 --replications 20
#
# Times are in minutes. With unlimited buffers the slowest machine, the mill, would give
# 1 / (1.1 * (1 + 6 / 60)) = 0.826 parts a minute.
hywarp: 1
until: 2880
warmup: 480
parameters: {buffer_size: 5}

types:
  tool: {type: machine, time_to_failure: exponential(60), time_to_repair: "gamma(2, 3)"}

components:
  blanks: {type: source, interval: 0}
  saw: {type: tool, time: "triangular(0.8, 1, 1.2)"}
  sawn: {type: buffer, capacity: buffer_size}
  mill: {type: tool, time: "triangular(0.9, 1, 1.4)"}
  milled: {type: buffer, capacity: buffer_size}
  drill: {type: tool, time: "triangular(0.8, 1, 1.2)"}
  shipped: {type: sink}

couplings:
  - blanks.out -> saw.in
  - saw.out -> sawn.in
  - sawn.out -> mill.in
  - mill.out -> milled.in
  - milled.out -> drill.in
  - drill.out -> shipped.in
