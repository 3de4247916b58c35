# The reader of case files
target_sources(hywarp PRIVATE
    matpower/arithmetic.c matpower/assignment.c matpower/columns.c matpower/commands.c
    matpower/containers.c matpower/convert.c matpower/expression.c matpower/index.c matpower/join.c
    matpower/literal.c matpower/maths.c matpower/program.c matpower/read.c matpower/recognise.c
    matpower/reference.c matpower/resources.c matpower/search.c matpower/shapes.c
    matpower/statements.c matpower/tokens.c matpower/value.c)

# Machine data and scenarios
target_sources(hywarp PRIVATE case.c machines.c scenario.c)

# The electrical side
target_sources(hywarp PRIVATE
    grid.c layout.c
    electrical/bounds.c electrical/coefficients.c electrical/divide.c electrical/electrical.c
    electrical/equations.c electrical/events.c electrical/guards.c electrical/names.c
    electrical/network.c electrical/notices.c electrical/start.c electrical/state.c
    electrical/supply.c electrical/topology.c electrical/variables.c)

# The discrete side
target_sources(hywarp PRIVATE
    control/actuator.c control/control.c control/fleet.c control/monitor.c control/network.c
    control/placement.c control/relay.c control/router.c control/stages.c control/thermostat.c
    control/tick.c)
