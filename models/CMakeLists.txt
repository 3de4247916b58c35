target_sources(hywarp PRIVATE shop/recognise.c)
