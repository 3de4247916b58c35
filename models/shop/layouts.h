/* The readers of each kind of file. They give an operation's time, machine and step, and leave the
 * rest to hw_shop_parse. One that returns false has failed the model. */
#ifndef HW_MODELS_SHOP_LAYOUTS_H
#define HW_MODELS_SHOP_LAYOUTS_H

#include "models/shop/instance.h"

bool hw_shop_read_numbers(hw_model *model, const char *path, const char *text,
                          hw_shop_instance *shop);

bool hw_shop_has_routing_header(const char *text);
bool hw_shop_read_routings(hw_model *model, const char *path, const char *text,
                           hw_shop_instance *shop);

#endif
