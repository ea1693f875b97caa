// One turn of the published Stephenson III in 360 steps: a quadratic predictor, and Newton's method with a Jacobian
// derived by hand, to 1e-12. Prints ns per position. Built like sweep.c.
#define _GNU_SOURCE
#include <math.h>
#include <stdio.h>
#include <time.h>

enum { COUNT = 360, REPEATS = 100 };
static double inputs[COUNT], outputs[COUNT];

__attribute__((noinline)) void track(double o1a) {
    const double ab = 199.4223, bc = 151.8803, cd = 134.247864, delta = -11.8053 * M_PI / 180, o2d = 120.970529, o3c = 154;
    const double o2x = 185, o2y = -40, o3x = 265.3148, o3y = 252.5217, deltaCos = cd * cos(delta), deltaSin = cd * sin(delta);
    double psi[3] = {-0.8575}, theta[3] = {-2.0246};
    for (int n = 0; n < COUNT; n++) {
        double p = n < 3 ? psi[0] : 3 * (psi[0] - psi[1]) + psi[2], t = n < 3 ? theta[0] : 3 * (theta[0] - theta[1]) + theta[2];
        double ax, ay;
        sincos(inputs[n], &ay, &ax);
        for (int iteration = 0; iteration < 20; iteration++) {
            double sp, cp, st, ct;
            sincos(p, &sp, &cp);
            sincos(t, &st, &ct);
            double cx = o3c * cp, cy = o3c * sp, bx = bc * ct, by = bc * st, dx = ct * deltaCos - st * deltaSin, dy = st * deltaCos + ct * deltaSin;
            double ux = o3x + cx + bx - o1a * ax, uy = o3y + cy + by - o1a * ay, vx = o3x + cx + dx - o2x, vy = o3y + cy + dy - o2y;
            double f = (ux * ux + uy * uy - ab * ab) / 2, g = (vx * vx + vy * vy - o2d * o2d) / 2;
            double fp = cx * uy - cy * ux, ft = bx * uy - by * ux, gp = cx * vy - cy * vx, gt = dx * vy - dy * vx;
            double inverse = 1 / (fp * gt - ft * gp), dp = (gt * f - ft * g) * inverse, dt = (fp * g - gp * f) * inverse;
            p -= dp;
            t -= dt;
            // Convergence is quadratic, so after a step of 1e-6 the error is 1e-12.
            if (dp * dp + dt * dt < 1e-12) break;
        }
        psi[2] = psi[1], psi[1] = psi[0], psi[0] = outputs[n] = p;
        theta[2] = theta[1], theta[1] = theta[0], theta[0] = t;
    }
}

int main(void) {
    for (int n = 0; n < COUNT; n++) inputs[n] = 6.283 * n / COUNT;
    double best = 0;
    for (int round = 0; round < 30; round++) {
        struct timespec from, to;
        clock_gettime(CLOCK_MONOTONIC, &from);
        for (int k = 0; k < REPEATS; k++) track(100 + k * 1e-9);
        clock_gettime(CLOCK_MONOTONIC, &to);
        double ns = ((to.tv_sec - from.tv_sec) * 1e9 + to.tv_nsec - from.tv_nsec) / REPEATS / COUNT;
        if (round == 0 || ns < best) best = ns;
    }
    printf("%.3f %.12f\n", best, outputs[100]);
}
