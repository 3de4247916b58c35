target_sources(hywarp PRIVATE
    access.c admission.c agenda.c behaviour.c environment.c external.c hearing.c line.c peer.c
    program.c telling.c)
