# From the settings to a type
target_sources(hywarp PRIVATE fmu.c names.c ports.c starts.c)

# Running it
target_sources(hywarp PRIVATE cosimulation.c element.c equations.c exchange.c life.c)

add_subdirectory(package)
