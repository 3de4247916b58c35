# One guard fires exactly on the level, and the other just beyond it.
# expect exit 1 relay chatter
hywarp: 1
until: 2000
components:
  relay:
    type: automaton
    states: {x: 6}
    modes:
      falling: {flow: {x: -0.001}, transitions: [{when: x <= 5, goto: rising}]}
      rising: {flow: {x: 0.001}, transitions: [{when: x > 5, goto: falling}]}
