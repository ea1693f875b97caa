// The direction of the shin of Jansen's leg for 4096 arbitrary inputs, by circle intersections. Prints ns per position.
// Built like sweep.c.
#include <math.h>
#include <stdio.h>
#include <time.h>

enum { COUNT = 4096, REPEATS = 100 };
static double inputs[COUNT], outputs[COUNT];

typedef struct { double x, y; } vector;

// From a pivot to the pin that lies `arm` from it and `link` from the point at `to`, on one side of the line between them.
static inline vector pin(vector to, double arm, double link, double side) {
    double square = to.x * to.x + to.y * to.y, k = (arm * arm - link * link + square) / 2;
    double h = side * sqrt(arm * arm * square - k * k), inverse = 1 / square;
    return (vector){(to.x * k - to.y * h) * inverse, (to.y * k + to.x * h) * inverse};
}

static inline vector turn(vector v, double cosine, double sine) { return (vector){v.x * cosine - v.y * sine, v.y * cosine + v.x * sine}; }

__attribute__((noinline)) void sweep(double m) {
    const double a = 38, l = 7.8, b = 41.5, c = 39.3, d = 40.1, e = 55.8, f = 39.4, g = 36.7, h = 65.7, i = 49, j = 50, k = 61.9;
    double hip = acos((b * b + d * d - e * e) / (2 * b * d)), ankle = acos((g * g + i * i - h * h) / (2 * g * i));
    double hipCos = cos(hip) * d / b, hipSin = sin(hip) * d / b, ankleCos = cos(ankle), ankleSin = sin(ankle);
    for (int n = 0; n < COUNT; n++) {
        // A shifted cosine, because gcc fuses sin and cos into a call that it cannot vectorise.
        vector crank = {m * cos(inputs[n]) + a, m * cos(inputs[n] - M_PI / 2) + l};
        vector upper = turn(pin(crank, b, j, 1), hipCos, hipSin), lower = pin(crank, c, k, -1);
        vector shin = turn(pin((vector){upper.x - lower.x, upper.y - lower.y}, g, f, 1), ankleCos, ankleSin);
        outputs[n] = atan2(shin.y, shin.x);
    }
}

int main(void) {
    for (int n = 0; n < COUNT; n++) inputs[n] = 6.283 * n / COUNT;
    double best = 0;
    for (int round = 0; round < 30; round++) {
        struct timespec from, to;
        clock_gettime(CLOCK_MONOTONIC, &from);
        for (int k = 0; k < REPEATS; k++) sweep(15 + k * 1e-9);
        clock_gettime(CLOCK_MONOTONIC, &to);
        double ns = ((to.tv_sec - from.tv_sec) * 1e9 + to.tv_nsec - from.tv_nsec) / REPEATS / COUNT;
        if (round == 0 || ns < best) best = ns;
    }
    printf("%.3f %.12f\n", best, outputs[100]);
}
