target_sources(hywarp PRIVATE
    library.c schedule.c waiting.c
    benchmark/machining_ring.c benchmark/phold.c
    bottling/conveyor.c bottling/filler.c bottling/packer.c bottling/supervisor.c bottling/supply.c
    converters/hold.c converters/quantiser.c converters/threshold.c
    shop/instance.c shop/machine.c shop/recognise.c shop/rows.c shop/shop.c)
