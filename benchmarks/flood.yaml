# Sources on the other ranks send to a consumer on rank 0, which sleeps once in each unit of time.
# The build puts a copy of this file beside its plug-in, in build/benchmarks/.
hywarp: 1
until: 4
plugins: [libflood.so]
parameters:
  sources: 1
  rate: 1024     # messages of a source in a unit of time
  bytes: 0       # of a message
  delay: 0       # of a message
  ballast: 0     # bytes of a source's state
  pause: 0.05    # wall seconds
  answer: 100    # the delay after which the sources hear of a batch

components:
  consumer: {type: flood_consumer, batch: sources * rate, pause: pause}
  source: {type: flood_source, count: sources, period: 1 / rate, bytes: bytes, ballast: ballast}

couplings:
  - source[*].out -> consumer.in after delay
  - consumer.out -> source[*].in after answer

record: {events: [consumer.out]}
