hywarp_c_test(kernel_queue SOURCES queue.c)
hywarp_c_test(kernel_memory SOURCES memory.c)
