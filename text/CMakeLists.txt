target_sources(hywarp PRIVATE csv.c encoding.c excerpt.c file.c json.c number.c shortest.c suggest.c utf8.c)
