#include "method/mesh.h"

#include <math.h>

double oc_mesh_cell_volume(const oc_mesh *mesh) {
    return oc_mesh_spacing(mesh, 0) * oc_mesh_spacing(mesh, 1) * oc_mesh_spacing(mesh, 2);
}

double oc_wrap(double x, double low, double period) {
    if (x >= low && x < low + period) return x;
    double image = fmod(x, period); /* exact, however far away x is */
    if (image >= low + period) image -= period;
    if (image < low) image += period;
    return image >= low + period ? low : image; /* just below `low` can round to the far face */
}

double oc_mesh_coordinate(const oc_mesh *mesh, int axis, double position) {
    const double length = mesh->length[axis];
    const double from_face = oc_wrap(position, -length / 2, length) + length / 2;
    return oc_wrap(from_face / oc_mesh_spacing(mesh, axis), 0, mesh->n[axis]);
}

double oc_mesh_position(const oc_mesh *mesh, int axis, double coordinate) {
    const double length = mesh->length[axis];
    return oc_wrap(coordinate * oc_mesh_spacing(mesh, axis) - length / 2, -length / 2, length);
}
