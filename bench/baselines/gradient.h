// The frame of the gradient peers. Arguments: the dimensions. Prints ns per position, and then the whole table:
// rows of the output, its derivative by the input, and its derivative by each dimension.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { COUNT = 1000, ROUNDS = 30, MOST_DIMENSIONS = 16 };
static double inputs[COUNT] __attribute__((aligned(64)));
static double table[MOST_DIMENSIONS + 2][COUNT] __attribute__((aligned(64)));

static int measure(void (*gradient)(const double *), int repeats, int count, char **words) {
    double dimensions[MOST_DIMENSIONS], best = 0;
    if (count < 1 || count > MOST_DIMENSIONS) return 2;
    for (int i = 0; i < count; i++) dimensions[i] = atof(words[i]);
    for (int i = 0; i < COUNT; i++) inputs[i] = 6.283 * i / COUNT;
    for (int round = 0; round < ROUNDS; round++) {
        struct timespec from, to;
        clock_gettime(CLOCK_MONOTONIC, &from);
        for (int k = 0; k < repeats; k++) gradient(dimensions);
        clock_gettime(CLOCK_MONOTONIC, &to);
        double ns = ((to.tv_sec - from.tv_sec) * 1e9 + to.tv_nsec - from.tv_nsec) / repeats / COUNT;
        if (round == 0 || ns < best) best = ns;
    }
    printf("%.3f", best);
    for (int row = 0; row < count + 2; row++)
        for (int i = 0; i < COUNT; i++) printf(" %.17g", table[row][i]);
    printf("\n");
    return 0;
}
