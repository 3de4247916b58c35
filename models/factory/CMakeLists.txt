# Parts and their flow
target_sources(hywarp PRIVATE inlet.c measure.c outlet.c)

# Stations
target_sources(hywarp PRIVATE
    arrivals.c buffer.c family.c machine.c router.c sink.c source.c store.c)

# Handling and processes
