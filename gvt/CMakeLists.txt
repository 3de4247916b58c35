target_sources(hywarp PRIVATE async.c)
