/* Numbers as spreadsheets write them: 1234.5, 1234,5, 1,234.5, 1 234,5, 5% and inf. */
#ifndef HW_TEXT_CELL_NUMBER_H
#define HW_TEXT_CELL_NUMBER_H

typedef enum {
    HW_CELL_NO_NUMBER,
    HW_CELL_CERTAIN,
    HW_CELL_AMBIGUOUS, /* as 1,234 is: its one mark may also set off thousands */
} hw_cell_reading;

typedef struct {
    hw_cell_reading reading;
    char decimal_mark; /* that `number` rests on; '\0' if it shows none */
    double number;
} hw_cell_number;

hw_cell_number hw_cell_number_parse(const char *text);

#endif
