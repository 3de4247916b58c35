# A ring of rooms, each with a thermostat. A burner that starts draws cold air through the next room.
hywarp: 1
until: 100
solver: {rtol: 1e-10, atol: 1e-12}
parameters: {rooms: 8, low: 18, high: 22, outside: 10, loss: 0.1, power: 2, chill: 0.5}

components:
  room:
    type: automaton
    count: rooms
    states: {temp: 19 + 2 * index / rooms}
    variables: {starts: 0}
    inputs: [draught]
    outputs: [heating]
    initial: idle
    modes:
      idle:
        flow: {temp: -loss * (temp - outside)}
        transitions:
          - {when: temp <= low, emit: {heating: 1}, set: {starts: starts + 1}, goto: burning}
      burning:
        flow: {temp: -loss * (temp - outside) + power}
        transitions:
          - {when: temp >= high, emit: {heating: 0}, goto: idle}
    transitions:
      # This jump may cross `low`, which starts the burner at once.
      - {input: draught, if: value > 0, set: {temp: temp - chill}}

couplings:
  - room[i].heating -> room[(i + 1) % rooms].draught after 0.25

record:
  events: ["room[*].heating"]
  samples: {every: 0.5, of: ["room[0].temp"]}
  results: ["room[*].starts"]
