// The RTSR's output angle for 4096 arbitrary inputs, as a careful C programmer would write it. Prints ns per position.
// Built like sweep.c.
#include <math.h>
#include <stdio.h>
#include <time.h>

enum { COUNT = 4096, REPEATS = 200 };
static double inputs[COUNT], outputs[COUNT];

__attribute__((noinline)) void sweep(double a, double b, double d, double r, double l, double c) {
    double rest = (a * a + b * b + d * d + r * r + c * c - l * l) / (2 * c), byCos = a * r / c, bySin = -b * r / c;
    for (int i = 0; i < COUNT; i++) {
        // A shifted cosine, because gcc fuses sin and cos into a call that it cannot vectorise.
        double cosine = cos(inputs[i]), sine = cos(inputs[i] - M_PI / 2);
        double x = a + r * cosine, y = -d, k = rest + byCos * cosine + bySin * sine, h = sqrt(x * x + y * y - k * k);
        outputs[i] = atan2(y * k - x * h, x * k + y * h);
    }
}

int main(void) {
    for (int i = 0; i < COUNT; i++) inputs[i] = 6.283 * i / COUNT;
    double best = 0;
    for (int round = 0; round < 30; round++) {
        struct timespec from, to;
        clock_gettime(CLOCK_MONOTONIC, &from);
        for (int k = 0; k < REPEATS; k++) sweep(3, 1, 2, 0.5 + k * 1e-9, 4, 2);
        clock_gettime(CLOCK_MONOTONIC, &to);
        double ns = ((to.tv_sec - from.tv_sec) * 1e9 + to.tv_nsec - from.tv_nsec) / REPEATS / COUNT;
        if (round == 0 || ns < best) best = ns;
    }
    printf("%.3f %.12f\n", best, outputs[100]);
}
