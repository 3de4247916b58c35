# Two rain gauges of a type from gauge.c. The build puts a copy of this file beside the library:
#   build/hywarp run build/examples/plugin/gauge.yaml
# While rain r falls, a gauge tips every -log(1 - leak * capacity / r) / leak.
hywarp: 1
until: 10
plugins: [libgauge.so]

components:
  weather: {type: schedule, times: [1, 6], values: [2, 0]}
  rain: {type: hold, count: 2}
  gauge: {type: gauge, count: 2, capacity: 1 + index, leak: 0.5}

couplings:
  - weather.out -> rain[*].value
  - rain[i].out -> gauge[i].rain

record: {events: ["gauge[*].tipped"]}
