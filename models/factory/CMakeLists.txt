# Parts and their flow

# Stations

# Handling and processes
