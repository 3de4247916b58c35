/* What the assembler's behaviour and its definition share. */
#ifndef HW_MODELS_FACTORY_ASSEMBLER_H
#define HW_MODELS_FACTORY_ASSEMBLER_H

#include <hywarp/type.h>

enum { HW_MOST_NEEDS = 32 };

typedef struct {
    const hw_formula *time;
    int route;
    double needs[HW_MOST_NEEDS]; /* lots, for each input after `in` */
} hw_assembler_parameters;

/* All of a type but its parameters and inputs. `need_count` must last as it does. */
hw_type hw_assembler_behaviour(const size_t *need_count);

#endif
