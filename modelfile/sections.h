/* The sections of a model file. Each reader accepts a section that is absent or blank. */
#ifndef HW_MODELFILE_SECTIONS_H
#define HW_MODELFILE_SECTIONS_H

#include <hywarp/model.h>

/* Adds the components: to the model or, inside a composite's `build`, to that composite. */
hw_status hw_read_components(hw_model *model, const hw_value *section);

/* Couples the parts of `owner` or, with HW_NO_ID, the components at the top of the model. */
hw_status hw_read_couplings(hw_model *model, hw_id owner, const hw_value *section);

/* Sets the solver of a component or, with HW_NO_ID, of the model. */
hw_status hw_read_solver(hw_model *model, hw_id component, const hw_value *section);

/* Comes after the components and the end time. */
hw_status hw_read_record(hw_model *model, const hw_value *section);

#endif
