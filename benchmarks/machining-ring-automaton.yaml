# The ring of machining-ring.yaml, written as an automaton. It finishes the same parts.
hywarp: 1
until: 100
parameters: {n: 1024}

components:
  stage:
    type: automaton
    count: n
    states: {progress: 0}
    variables:
      rate: 0.5 + (index * 7919 % 1000) / 1000
      parts: 4              # the one in work included
      parts_finished: 0
    inputs: [part]
    outputs: [next, across]
    modes:
      working:
        flow: {progress: rate * (1.1 - progress)}
        transitions:
          # These four fire together, and each sees what those before it have set.
          - when: progress >= 1
            set: {progress: 0, parts: parts - 1, parts_finished: parts_finished + 1}
          - {when: progress >= 1, if: parts_finished % 4 != 0, emit: {next: parts_finished}}
          - {when: progress >= 1, if: parts_finished % 4 == 0, emit: {across: parts_finished}}
          - {when: progress >= 1, if: parts == 0, goto: empty}
          - {input: part, set: {parts: parts + 1}}
      empty:
        transitions:
          - {input: part, set: {parts: 1}, goto: working}

couplings:
  - stage[i].next -> stage[(i + 1) % n].part
  - stage[i].across -> stage[(i + floor(n / 2) + 1) % n].part

record:
  results: ["stage[*].parts_finished"]
