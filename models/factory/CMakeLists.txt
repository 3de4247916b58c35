# Parts and their flow
target_sources(hywarp PRIVATE inlet.c measure.c outlet.c)

# Stations

# Handling and processes
