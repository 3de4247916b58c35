target_sources(hywarp PRIVATE
    accents.c cell_number.c csv.c csv_record.c duration.c encoding.c excerpt.c file.c json.c
    number.c path.c shortest.c size.c suggest.c table.c table_header.c utf8.c)
