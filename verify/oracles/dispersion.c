#include "oracles/dispersion.h"

#include <cerf.h>
#include <math.h>

double two_stream_rate(double k, double v0, double gamma) {
    const double doppler2 = k * k * v0 * v0, w = pow(gamma, -3);
    return sqrt(sqrt(w * w / 4 + 2 * doppler2 * w) - doppler2 - w / 2);
}

double filamentation_rate(double k, double v0, double gamma) {
    const double b = k * k + pow(gamma, -3);
    return sqrt((sqrt(b * b + 4 * k * k * v0 * v0 / gamma) - b) / 2);
}

/* Newton's method on (k v_th)^2 + 1 + z Z(z) = 0, z = omega / (sqrt(2) k v_th), from the
 * Bohm-Gross frequency. Z = i sqrt(pi) w, and Z' = -2 (1 + z Z). */
double complex landau_root(double k, double thermal_velocity) {
    const double kv = k * thermal_velocity, unit = sqrt(2) * kv;
    double complex z = sqrt(1 + 3 * kv * kv) / unit;
    for (int pass = 0; pass < 50; pass++) {
        const double complex plasma = (double complex)I * sqrt(M_PI) * w_of_z(z),
                             response = 1 + z * plasma;
        z -= (kv * kv + response) / (plasma - 2 * z * response);
    }
    return unit * z;
}
