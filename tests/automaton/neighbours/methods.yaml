# A room cools from 22 towards 10 until 18, in ln(12/8), and warms towards 30, again in ln(12/8).
# expect times auto.switched 0.405465108 0.810930216 1.216395324 1.621860432
# expect times rk.switched 0.405465108 0.810930216 1.216395324 1.621860432
# expect times adams.switched 0.405465108 0.810930216 1.216395324 1.621860432
# expect times bdf.switched 0.405465108 0.810930216 1.216395324 1.621860432
hywarp: 1
solver: {rtol: 1e-10, atol: 1e-12}
until: 2
components:
  auto: &room
    type: automaton
    states: {temp: 22}
    outputs: [switched]
    modes:
      idle:
        flow: {temp: 10 - temp}
        transitions: [{when: temp <= 18, emit: switched, goto: burning}]
      burning:
        flow: {temp: 30 - temp}
        transitions: [{when: temp >= 22, emit: switched, goto: idle}]
  rk: {<<: *room, solver: {method: rk}}
  adams: {<<: *room, solver: {method: adams}}
  bdf: {<<: *room, solver: {method: bdf}}
