/* What every other hywarp header uses: the version, return codes and handles.
 *
 * These rules hold in all headers, unless a function says otherwise:
 *
 * - Text is UTF-8. Text that is passed in is copied if it is needed later.
 * - A pointer that is returned belongs to the handle that gave it, and lasts as long.
 * - Later releases add functions, values at the end of enums, and fields at the end of the structs
 *   that the library passes by a pointer to one. Structs that a program fills have `reserved` room.
 */
#ifndef HYWARP_BASE_H
#define HYWARP_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define HW_VERSION_MAJOR 1
#define HW_VERSION_MINOR 0
#define HW_VERSION_PATCH 0
#define HW_VERSION "1.0.0"

#ifdef __GNUC__
#define HW_API __attribute__((visibility("default")))
#define HW_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#else
#define HW_API
#define HW_PRINTF(format_at, first_at)
#endif

#ifdef __cplusplus
#define HW_BEGIN_DECLS extern "C" {
#define HW_END_DECLS }
#else
#define HW_BEGIN_DECLS
#define HW_END_DECLS
#endif

typedef enum hw_status {
    HW_OK = 0,
    HW_BAD_INPUT,     /* a model, a file or an option is wrong; nothing was simulated */
    HW_MODEL_FAILED,  /* a component, its solver or an endless loop stopped the run */
    HW_NO_MEMORY,     /* an allocation failed */
    HW_SYSTEM_FAILED, /* a write or an MPI call failed */
} hw_status;

/* A component's number. The elements of an array have consecutive numbers. */
typedef uint32_t hw_id;
#define HW_NO_ID UINT32_MAX

typedef struct hw_model hw_model;     /* components, couplings and what to record */
typedef struct hw_value hw_value;     /* a setting: text, a list or a map */
typedef struct hw_context hw_context; /* a component's view of the run, inside a callback */
typedef struct hw_summary hw_summary; /* a component's results, after the run */
typedef struct hw_formula hw_formula; /* a compiled expression */
typedef struct hw_run hw_run;         /* one simulation of a model */

HW_BEGIN_DECLS

/* That of the library in use, which may be later than HW_VERSION. */
HW_API const char *hw_version(void);
HW_API const char *hw_status_text(hw_status status); /* such as "bad input" */

HW_END_DECLS

#endif
