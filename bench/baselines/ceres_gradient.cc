// The output and the full gradient by Ceres's automatic differentiation. Compile with -DMECHANISM=Rtsr or WattII.
// It uses the Jets on which AutoDiffCostFunction is built, so that all that does not move is computed once a batch.
#include <ceres/jet.h>

#include "gradient.h"

// Derivatives by the input and N dimensions, padded to whole vectors of eight, which is faster than of four.
template <int N> using Jet = ceres::Jet<double, (N + 8) / 8 * 8>;

template <class J> static void store(const J &output, int dimensions, int i) {
    table[0][i] = output.a;
    for (int k = 0; k <= dimensions; k++) table[k + 1][i] = output.v[k];
}

// Solves p cos + q sin + k = 0. Both results are too large by the factor that it returns.
template <class J> static J solve(const J &p, const J &q, const J &k, J &cosine, J &sine) {
    const J square = p * p + q * q, root = sqrt(square - k * k);
    cosine = -(p * k + q * root);
    sine = p * root - q * k;
    return square;
}

__attribute__((noipa, flatten)) void Rtsr(const double *v) {
    using J = Jet<6>;
    const J a(v[0], 1), b(v[1], 2), d(v[2], 3), r(v[3], 4), l(v[4], 5), c(v[5], 6), rest = d * d + c * c - l * l, half = 0.5 / c;
    for (int i = 0; i < COUNT; i++) {
        const J phi(inputs[i], 0), x = a + r * cos(phi), z = b - r * sin(phi);
        J cosine, sine;
        solve<J>(-x, d, (x * x + z * z + rest) * half, cosine, sine);
        store(atan2(sine, cosine), 6, i);
    }
}

__attribute__((noipa, flatten)) void WattII(const double *v) {
    using J = Jet<9>;
    const J crank(v[0], 1), coupler1(v[1], 2), arm1(v[2], 3), arm2(v[3], 4), coupler2(v[4], 5), rocker(v[5], 6), ground1(v[6], 7), ground2(v[7], 8), spread(v[8], 9);
    const J rest1 = arm1 * arm1 - coupler1 * coupler1, half1 = 0.5 / arm1, rest2 = rocker * rocker - coupler2 * coupler2, half2 = 0.5 / rocker;
    const J along = arm2 * cos(spread), across = arm2 * sin(spread);
    for (int i = 0; i < COUNT; i++) {
        const J phi(inputs[i], 0);
        J p = ground1 - crank * cos(phi), q = -(crank * sin(phi)), cosine, sine;
        const J scale = 1.0 / solve<J>(p, q, (p * p + q * q + rest1) * half1, cosine, sine);
        p = ground2 - (along * cosine - across * sine) * scale;
        q = -((along * sine + across * cosine) * scale);
        solve<J>(p, q, (p * p + q * q + rest2) * half2, cosine, sine);
        store(atan2(sine, cosine), 9, i);
    }
}

int main(int count, char **words) { return measure(MECHANISM, 20, count - 1, words + 1); }
