# A warship defends itself against one anti-ship missile. How much does a longer radar range help?
#
#   hywarp sweep examples/ship-defence.yaml --vary radar_range=10:35:5 --replications 100
#
# The scenario is the war game of a published study on coupling DEVS with MATLAB/Simulink. From that
# paper come the ship at rest at the origin, the missile's start and equations, 6 anti-air missiles,
# 100 close-in rounds within 5 km, and the radar ranges. It gives no speeds, times or kill chances;
# those here are made up. Lengths are in km and times in seconds.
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

  # It talks by events only, so anything with these ports can take its place.
  missile:
    type: automaton
    states: {x: start_x, y: start_y, z: 0, climb: -g * flight_time / 2}
    inputs: [destroy]
    outputs: [at_x, at_y, at_z, impact]
    modes:
      flying:
        flow: {x: -start_x / flight_time, y: -start_y / flight_time, z: climb, climb: g}
        transitions:
          - {when: z <= 0 and climb < 0, emit: impact, goto: gone}
          - {after: report_period, emit: {at_x: x, at_y: y, at_z: z}, goto: flying}
          - {input: destroy, goto: gone}
      gone: {}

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
