# The reader of case files

# Machine data and scenarios
target_sources(hywarp PRIVATE machines.c scenario.c)

# The electrical side

# The discrete side
target_sources(hywarp PRIVATE
    control/actuator.c control/control.c control/fleet.c control/monitor.c control/network.c
    control/placement.c control/relay.c control/router.c control/stages.c control/thermostat.c
    control/tick.c)
