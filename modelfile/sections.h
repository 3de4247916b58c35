/* The sections of a model file. Each reader accepts a section that is absent or blank. */
#ifndef HW_MODELFILE_SECTIONS_H
#define HW_MODELFILE_SECTIONS_H

#include <hywarp/model.h>

/* The type of a coupled model, and what its couplings call it. */
#define HW_COUPLED "coupled"
#define HW_SELF "self"

/* Declares the types of each plug-in. */
hw_status hw_read_plugins(hw_model *model, const hw_value *section);

/* Couple and order the parts of `owner` or, with HW_NO_ID, the components at the top. */
hw_status hw_read_couplings(hw_model *model, hw_id owner, const hw_value *section);
hw_status hw_read_select(hw_model *model, hw_id owner, const hw_value *section);

/* Sets the solver of a component or, with HW_NO_ID, of the model. */
hw_status hw_read_solver(hw_model *model, hw_id component, const hw_value *section);

/* Comes after the components and the end time. */
hw_status hw_read_record(hw_model *model, const hw_value *section);

#endif
