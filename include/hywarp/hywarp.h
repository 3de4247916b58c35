/* The whole public API of hywarp. */
#ifndef HYWARP_HYWARP_H
#define HYWARP_HYWARP_H

#include <hywarp/context.h>
#include <hywarp/enclosure.h>
#include <hywarp/library.h>
#include <hywarp/model.h>
#include <hywarp/modelfile.h>
#include <hywarp/run.h>
#include <hywarp/type.h>
#include <hywarp/value.h>

#endif
