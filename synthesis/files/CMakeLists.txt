target_sources(hywarp PRIVATE answers.c automaton.c design.c documents.c patterns.c ports.c
                              relocate.c task.c wildcards.c wiring.c yaml_writer.c)
