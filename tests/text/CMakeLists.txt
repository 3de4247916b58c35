hywarp_c_test(text_file SOURCES file.c)
hywarp_c_test(text_number SOURCES number.c)
hywarp_c_test(text_table SOURCES table.c)
hywarp_c_test(text_words SOURCES words.c)
