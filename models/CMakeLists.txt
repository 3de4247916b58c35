target_sources(hywarp PRIVATE
    library.c schedule.c settings.c waiting.c
    automaton/automaton.c automaton/condition.c automaton/definitions.c automaton/describe.c
    automaton/equations.c automaton/expression.c automaton/firing.c automaton/modes.c
    automaton/names.c automaton/settings.c automaton/switches.c automaton/transitions.c
    automaton/uses.c
    benchmark/machining_ring.c benchmark/phold.c
    bottling/bottle_conveyor.c bottling/filler.c bottling/packer.c
    bottling/supervisor.c bottling/supply.c
    converters/hold.c converters/quantiser.c converters/threshold.c
    shop/assignment.c shop/flexible.c shop/instance.c shop/machine.c shop/names.c shop/numbers.c
    shop/recognise.c shop/routings.c shop/rows.c shop/shop.c)
add_subdirectory(grid)
add_subdirectory(factory)
add_subdirectory(external)
add_subdirectory(fmu)
