hywarp_c_test(kernel_queue SOURCES queue.c)
hywarp_c_test(kernel_memory SOURCES memory.c)
hywarp_c_test(kernel_merge SOURCES merge.c RANKS 1 6)
