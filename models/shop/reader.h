/* What the layouts that consist of numbers share. */
#ifndef HW_MODELS_SHOP_READER_H
#define HW_MODELS_SHOP_READER_H

#include "models/shop/instance.h"
#include "models/shop/rows.h"

#include <math.h>

typedef struct {
    hw_model *model;
    const char *path;
    const hw_shop_row *header;
    const hw_shop_row *next;
    const hw_shop_row *end;
    hw_shop_instance *shop;
    uint32_t operation_count;
    /* Where machine 0, and the machine whose number is their count, first appear. */
    const hw_shop_row *row_with_zero;
    const hw_shop_row *row_with_top;
} hw_shop_reader;

static inline bool hw_shop_is_whole(double number, double least, double most) {
    return number >= least && number <= most && number == floor(number);
}

/* Returns false, for the caller to pass on. */
bool hw_shop_refuse(const hw_shop_reader *reader, const hw_shop_row *row, const char *format, ...)
    HW_PRINTF(3, 4);

/* Each checks and stores the number at a position of a row. */
bool hw_shop_set_time(hw_shop_reader *reader, const hw_shop_row *row, size_t at,
                      uint32_t operation);
bool hw_shop_set_machine(hw_shop_reader *reader, const hw_shop_row *row, size_t at,
                         uint32_t operation);

/* Both start after the header. */
bool hw_shop_is_flexible(const hw_shop_reader *reader);
bool hw_shop_read_flexible(hw_shop_reader *reader);

#endif
