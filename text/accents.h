/* One spelling for each accented letter. */
#ifndef HW_TEXT_ACCENTS_H
#define HW_TEXT_ACCENTS_H

#include <stddef.h>

/* Joins letters and the accents that follow them, as macOS writes them, into Unicode's composed
 * form (NFC). The text is UTF-8 with a final NUL, and never grows. Returns its new length. */
size_t hw_accents_compose(char *text);

#endif
