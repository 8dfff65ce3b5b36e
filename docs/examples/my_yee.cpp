// A wrapper for <orbitcheck/yee.h> around routines shaped like a production code's: templates on
// the degree, with a separate array for each component, guard cells, and x as the fastest index.
//
//     c++ -O2 -shared -fPIC -I core/include my_yee.cpp -o libmine.so
//     orbitcheck verify --kernel ./libmine.so
#include <orbitcheck/yee.h>

#include <array>
#include <cmath>
#include <vector>

namespace code {

struct Field {
    static constexpr int guard = 2;
    std::array<int, 3> n;
    std::vector<double> values;

    explicit Field(const int nodes[3])
        : n{nodes[0] + 2 * guard, nodes[1] + 2 * guard, nodes[2] + 2 * guard},
          values(static_cast<size_t>(n[0]) * n[1] * n[2]) {}

    double &operator()(const std::array<int, 3> &at) {
        return values[(at[0] + guard) + n[0] * ((at[1] + guard) + n[1] * (at[2] + guard))];
    }
};

template <int degree> double spline(double x) {
    if constexpr (degree == 1) {
        return std::fmax(0, 1 - std::fabs(x));
    } else {
        const double half = (degree + 1) / 2.0;
        return ((half + x) * spline<degree - 1>(x + 0.5) +
                (half - x) * spline<degree - 1>(x - 0.5)) /
               degree;
    }
}

struct Particle {
    double x[3], v[3], q;
};

struct Mesh {
    double spacing[3], dt;
};

// Esirkepov's deposit of the current density, for a particle that has already moved, by less than a
// cell.
template <int degree> void deposit(Field *j, const Mesh &mesh, const Particle &p) {
    constexpr int width = degree + 3;
    const double *h = mesh.spacing;
    std::array<int, 3> first{};
    double old[3][width], change[3][width];
    for (int a = 0; a < 3; a++) {
        const double now = p.x[a] / h[a], before = now - p.v[a] * mesh.dt / h[a];
        first[a] = static_cast<int>(std::floor(before - (degree + 1) / 2.0));
        for (int i = 0; i < width; i++) {
            old[a][i] = spline<degree>(before - (first[a] + i));
            change[a][i] = spline<degree>(now - (first[a] + i)) - old[a][i];
        }
    }
    for (int a = 0; a < 3; a++) {
        const int b = (a + 1) % 3, c = (a + 2) % 3;
        const double scale = p.q / (mesh.dt * h[b] * h[c]);
        for (int k = 0; k < width * width; k++) {
            const double y = old[b][k / width], dy = change[b][k / width], z = old[c][k % width],
                         dz = change[c][k % width];
            std::array<int, 3> at = first;
            at[b] += k / width;
            at[c] += k % width;
            double flux = 0;
            for (int i = 0; i < width - 1; i++, at[a]++) {
                flux -= scale * change[a][i] * (y * z + (dy * z + y * dz) / 2 + dy * dz / 3);
                j[a](at) += flux;
            }
        }
    }
}

} // namespace code

// The wrapper. The header has declared these functions extern "C".

int orbitcheck_plugin_version(void) {
    return ORBITCHECK_PLUGIN_VERSION;
}

int orbitcheck_supports_degree(int degree) {
    return degree <= 4;
}

// With spacings and a time step of 1, a routine that took dx for dy, or left out dt, would pass.
static constexpr code::Mesh mesh = {{0.3, 0.7, 1.9}, 0.11};

void orbitcheck_yee_deposit_batch(int degree, const int n[3], int count, const double *start,
                                  const double *shift, const double *charge, double *current) {
    const double *h = mesh.spacing;
    code::Field j[3] = {code::Field(n), code::Field(n), code::Field(n)};
    const std::array routines = {code::deposit<1>, code::deposit<2>, code::deposit<3>,
                                 code::deposit<4>};
    for (int p = 0; p < count; p++) {
        code::Particle particle{{}, {}, charge[p]};
        for (int a = 0; a < 3; a++) {
            particle.x[a] = (start[3 * p + a] + shift[3 * p + a]) * h[a];
            particle.v[a] = shift[3 * p + a] * h[a] / mesh.dt;
        }
        routines[degree - 1](j, mesh, particle);
    }
    // The header wants the charge that passes a face in a step.
    for (int x = 0; x < n[0]; x++)
        for (int y = 0; y < n[1]; y++)
            for (int z = 0; z < n[2]; z++)
                for (int a = 0; a < 3; a++)
                    *current++ += j[a]({x, y, z}) * mesh.dt * h[(a + 1) % 3] * h[(a + 2) % 3];
}

void orbitcheck_yee_deposit(int degree, const int n[3], const double start[3],
                            const double shift[3], double charge, double *current) {
    orbitcheck_yee_deposit_batch(degree, n, 1, start, shift, &charge, current);
}
