# Every means of composition but plug-ins: a step feeds two lags, each with an alarm.
hywarp: 1
until: 10
solver: {rtol: 1e-10, atol: 1e-12}
parameters: {units: 2}

types:
  unit:
    help: a tank with an alarm
    parameters: {size: 1}
    signal_inputs: [feed]
    outputs: [full]
    components:
      tank: {type: lag, tau: 2 * size}
      alarm: {type: brim, height: 1}
    couplings:
      - feed -> tank.inflow
      - tank.level -> alarm.in
      - alarm.rising -> full
  lag:
    parameters: {tau: 1}
    states: {level: 0}
    signal_inputs: [inflow]
    flow: {level: (inflow - level) / tau}
  brim: {type: threshold, parameters: {height: }, level: height}

components:
  supply:
    type: coupled
    signal_outputs: [flow]
    components:
      command: {type: schedule, times: 1, values: 3}
      valve: {type: hold}
    couplings:
      - command.out -> valve.value after 0.5
      - valve.out -> flow
    select: [valve, command]
  unit: {type: unit, count: units, size: 1 + index}

couplings:
  - supply.flow -> unit[*].feed

record:
  events: ["unit[*].full"]
  results: ["unit[*].tank.level"]
