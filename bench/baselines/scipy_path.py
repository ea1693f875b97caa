"""A four-bar for a timed path, by differential evolution on vectorised NumPy. Needs Debian's python3-scipy.

Arguments: the seed, the seconds allowed, the sum of squares to reach, and x and y of points at equal steps of a turn.
It searches three ratios, the start and the branch; size, placement and coupler point follow by linear least squares.
Prints the seconds spent, the sum, the six dimensions of FourBar, the input start, the origin and the rotation.
"""
import sys
import time

import numpy as np
from scipy.optimize import differential_evolution

seed, allowed, goal, *coordinates = map(float, sys.argv[1:])
POINTS = np.array(coordinates).view(complex)
CENTRED, STEPS = POINTS - POINTS.mean(), np.exp(2j * np.pi * np.arange(len(POINTS)) / len(POINTS))
LONGEST, MOST_COSINE, INFEASIBLE = 50, np.cos(np.radians(1)), 1e3
BOUNDS = [(-4, 4)] * 3 + [(0, 2 * np.pi), (-1, 1)]
best = (np.inf, None)


def fit(designs):
    """For each column: the cost, and the complex factors on the crank's steps and on the coupler's direction."""
    crank, coupler, rocker = np.exp(designs[:3])
    jam = np.maximum(*[abs(coupler**2 + rocker**2 - (1 + side * crank)**2) for side in (1, -1)]) / (2 * coupler * rocker) - MOST_COSINE
    gap = 1 - (crank * np.exp(1j * designs[3]))[:, None] * STEPS
    square = gap.real**2 + gap.imag**2
    along = (square + (coupler**2 - rocker**2)[:, None]) / (2 * coupler[:, None])
    direction = gap / square * (along + 1j * np.sign(designs[4])[:, None] * np.sqrt(square - along**2))

    # The steps have mean 0, so taking them and the mean out of the direction leaves three orthogonal terms.
    mean, shared, first = direction.mean(1), direction @ STEPS.conj() / len(STEPS), CENTRED @ STEPS.conj() / len(STEPS)
    norm = len(STEPS) * (1 - abs(mean)**2 - abs(shared)**2)
    arm = (direction.conj() @ (CENTRED - first * STEPS)) / norm
    cost = (abs(CENTRED - first * STEPS)**2).sum() - abs(arm)**2 * norm
    pin = first - arm * shared
    frame = pin / (crank * np.exp(1j * designs[3]))
    point = arm * abs(frame) / frame
    dimensions = np.array([*(abs(frame) * [crank, coupler, rocker, np.ones_like(crank)]), point.real, point.imag])
    excess = np.maximum(0, abs(dimensions).max(0) - LONGEST)
    cost = np.where((jam > 0) | ~(norm > 1e-9), INFEASIBLE + abs(jam), np.where(excess > 0, cost + 1 + excess / (1 + excess), cost))
    return cost, dimensions, POINTS.mean() - arm * mean, frame


def objective(designs):
    global best
    cost = fit(designs)[0]
    if cost.min() < best[0]:
        best = cost.min(), designs[:, [cost.argmin()]]
    return cost


def done(*_, **__):
    return best[0] <= goal or time.perf_counter() - began > allowed


random, began = np.random.default_rng(int(seed)), time.perf_counter()
with np.errstate(all="ignore"):
    while not done():
        differential_evolution(objective, BOUNDS, vectorized=True, updating="deferred", polish=False, tol=1e-3, recombination=0.9, seed=random, callback=done)
    spent = time.perf_counter() - began
    cost, dimensions, origin, frame = (value[..., 0] for value in fit(best[1]))
print(spent, cost, *dimensions, best[1][3, 0], origin.real, origin.imag, np.angle(frame))
