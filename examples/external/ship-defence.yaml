# The study of ../ship-defence.yaml, with the missile in another program.
#
#   hywarp run examples/external/ship-defence.yaml
#   hywarp run examples/external/ship-defence.yaml --set 'missile.command=[octave-cli, missile.m]'
#   hywarp run examples/external/ship-defence.yaml --set 'missile.command=[matlab, -batch, missile]'
hywarp: 1
parameters:
  radar_range: 20
  # From the paper.
  start_x: 20
  start_y: 20
  g: -0.0098
  anti_air_missiles: 6
  close_in_rounds: 100
  close_in_range: 5
  # Made up.
  missile_speed: 0.6        # over the ground
  report_period: 1
  engagement_time: 7        # from launching an anti-air missile to knowing whether it hit
  anti_air_kill: 0.25
  round_period: 0.05
  close_in_kill: 0.002
  # The missile is aimed to come down on the ship.
  flight_time: sqrt(start_x^2 + start_y^2) / missile_speed

components:
  ship:
    type: automaton
    variables: {survived: 1}
    inputs: [hit]
    transitions:
      - {input: hit, set: {survived: 0}}

  missile:
    type: external
    command: [python3, missile.py]
    parameters:
      start_x: start_x
      start_y: start_y
      g: g
      flight_time: flight_time
      report_period: report_period
    inputs: [destroy]
    outputs: [at_x, at_y, at_z, impact]

  # Gives the distance of a missile within its range. A report ends with the height.
  radar:
    type: automaton
    variables: {x: 0, y: 0}
    inputs: [at_x, at_y, at_z]
    outputs: [track]
    transitions:
      - {input: at_x, set: {x: value}}
      - {input: at_y, set: {y: value}}
      - input: at_z
        if: sqrt(x^2 + y^2 + value^2) <= radar_range
        emit: {track: sqrt(x^2 + y^2 + value^2)}

  # Command and control assigns the weapon for the distance.
  command:
    type: automaton
    inputs: [track]
    outputs: [launch, open_fire]
    transitions:
      - {input: track, if: value > close_in_range, emit: launch}
      - {input: track, if: value <= close_in_range, emit: open_fire}

  # Each weapon has its own random stream. So in one replication the n-th shot has the same luck at
  # every radar range, and a longer range can only add shots.
  anti_air:
    type: automaton
    variables: {fired: 0}
    inputs: [launch]
    outputs: [kill]
    modes:
      ready:
        transitions:
          - {input: launch, if: fired < anti_air_missiles, set: {fired: fired + 1}, goto: engaged}
      engaged:
        transitions:
          - {after: engagement_time, if: "uniform(0, 1) < anti_air_kill", emit: kill}
          - {after: engagement_time, goto: ready}

  close_in:
    type: automaton
    variables: {fired: 0}
    inputs: [open_fire, cease_fire]
    outputs: [kill]
    modes:
      ready:
        transitions:
          - {input: open_fire, goto: firing}
      firing:
        transitions:
          - {when: fired >= close_in_rounds, goto: silent}
          - {after: round_period, set: {fired: fired + 1}}
          - {after: round_period, if: "uniform(0, 1) < close_in_kill", emit: kill, goto: silent}
          - {after: round_period, goto: firing}
      silent: {}
    transitions:
      - {input: cease_fire, goto: silent}

couplings:
  - missile.at_x -> radar.at_x
  - missile.at_y -> radar.at_y
  - missile.at_z -> radar.at_z
  - missile.impact -> ship.hit
  - missile.impact -> close_in.cease_fire
  - radar.track -> command.track
  - command.launch -> anti_air.launch
  - command.open_fire -> close_in.open_fire
  - anti_air.kill -> missile.destroy
  - anti_air.kill -> close_in.cease_fire
  - close_in.kill -> missile.destroy

record:
  events: [radar.track, anti_air.kill, close_in.kill, missile.impact]
  results: [ship.survived, anti_air.fired, close_in.fired]
