# The reader of case files

# Machine data and scenarios
target_sources(hywarp PRIVATE machines.c scenario.c)

# The electrical side

# The discrete side
