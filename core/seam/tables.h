/* The three tables of functions that the solver calls, with their arguments. The drivers call the
 * very same ones, and faults wrap them. Beside the public headers, the harness includes only this
 * folder of core. */
#ifndef OC_SEAM_TABLES_H
#define OC_SEAM_TABLES_H

#include "method/fields.h" /* oc_field_method */
#include "method/mesh.h"
#include "method/push.h"   /* oc_kernel */
#include "method/stages.h" /* oc_iteration, and the stages that one is built from */

#endif
