# Parts and their flow
target_sources(hywarp PRIVATE inlet.c lot.c measure.c outlet.c)

# Stations
target_sources(hywarp PRIVATE
    arrivals.c buffer.c family.c machine.c router.c sink.c source.c store.c)

# Handling and processes
target_sources(hywarp PRIVATE
    assembler.c assembler_family.c batcher.c conveyor.c furnace.c lot_line.c machining.c passage.c
    pump.c splitter.c tank.c)
