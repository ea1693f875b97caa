"""A wiper, a hatch and a leg by SLSQP from random starts, as a SciPy user would write them (the tasks of GoalBenchmark.cs).

    scipy_goals.py JOB STARTS

Each motion is closed-form NumPy over all samples at once. Extremes that are minimised have a variable of their own, and a
start is drawn again until the linkage assembles. Prints the processor seconds that SLSQP took, and then the figure of each start that meets
the requirements on a finer grid. That check is not timed. Needs Debian's python3-scipy.
"""
import sys
import time
import warnings

import numpy as np
from scipy.optimize import minimize


def dyad(a, q, coupler, rocker, sign):
    """The joint of two links from the complex points a and q, and the cosine of the angle between them."""
    span = abs(a - q)
    opening = np.arccos(np.clip((rocker**2 + span**2 - coupler**2) / (2 * rocker * span), -1, 1))
    return q + rocker * (a - q) / span * np.exp(1j * sign * opening), (coupler**2 + rocker**2 - span**2) / (2 * coupler * rocker)


def peak(cycle):
    """The place, in samples, and the height of a periodic list's top, by a parabola."""
    i = cycle.argmax()
    a, b, c = cycle[i - 1], cycle[i], cycle[(i + 1) % len(cycle)]
    shift = (a - c) / (2 * (a - 2 * b + c))
    return i + shift, b - (a - c) * shift / 4


class Wiper:
    """Lengths count in the ground link. The last variable is the cosine of the worst transmission angle."""

    bounds, samples = [(0.02, 1), (0.1, 8), (0.1, 8), (0, 0.9999)], 72

    @staticmethod
    def motion(z, sign, samples):
        pin, cosine = dyad(z[0] * np.exp(2j * np.pi * np.arange(samples) / samples), 1, z[1], z[2], sign)
        psi = np.angle((pin - 1) / (pin[0] - 1))
        (rise, high), (fall, low) = peak(psi), peak(-psi)
        share = abs(rise - fall) / samples
        equal = np.array([high + low - np.radians(80), max(share, 1 - share) / min(share, 1 - share) - 1.25])
        return equal, np.r_[z[3] - cosine, z[3] + cosine], cosine, np.degrees(np.arcsin(min(1, abs(cosine).max()))) - 90


class Hatch:
    """Metres and kilonewtons. The variables are the foot, the eye, the first length of the actuator, and the greatest force."""

    bounds, samples = [(-0.1, 0.6), (-0.5, -0.05), (0.05, 0.9), (-0.08, -0.02), (0.3, 1.2), (0, 10)], 41

    @staticmethod
    def motion(z, sign, samples):
        foot, eye, ram = z[0] + 1j * z[1], z[2] + 1j * z[3], z[4] + np.linspace(0, 0.2, samples)
        pin, cosine = dyad(foot, 0, ram, abs(eye), sign)
        lift = np.unwrap(np.angle(pin / eye))
        force = 0.3 * 0.5 * np.cos(lift) / (abs(eye) * np.sqrt(np.maximum(1e-4, 1 - cosine**2)))
        most = np.cos(np.radians(20))
        room = np.r_[z[5] - force, z[5] + force, most - cosine, most + cosine]
        return np.array([lift[0], lift[-1] - np.radians(80)]), room, cosine, 1000 * abs(force).max()


class Leg:
    """Lengths count in 100 mm. After the dimensions come the crank's start, the stance's lowest level, and its range."""

    bounds, samples = [(0.2, 3)] * 3 + [(-3, 3)] * 4 + [(-np.pi, 3 * np.pi), (-8, 8), (0, 8)], 72

    @staticmethod
    def motion(z, sign, samples):
        a = z[0] * np.exp(1j * (z[7] + 2 * np.pi * np.arange(samples) / samples))
        b, cosine = dyad(a, z[3] + 1j * z[4], z[1], z[2], sign)
        foot = a + (b - a) / abs(b - a) * (z[5] + 1j * z[6])
        stance, most = foot.imag[: samples // 2 + 1], np.cos(np.radians(30))
        stride, lift = abs(foot[samples // 2].real - foot[0].real), foot[3 * samples // 4].imag - foot[0].imag
        room = np.r_[stance - z[8], z[8] + z[9] - stance, stride - 1.2, lift - 0.3,
                     a.imag - foot.imag - 0.4, b.imag - foot.imag - 0.4, most - cosine, most + cosine]
        return np.zeros(0), room, cosine, 100 * np.ptp(stance)


def descend(job, sign, random):
    while True:
        start = random.uniform(*np.transpose(job.bounds))
        if abs(job.motion(start, sign, job.samples)[2]).max() < 1:
            break

    # SLSQP asks for both kinds of constraint at each point, and one motion serves both.
    known = {}

    def motion(z):
        key = z.tobytes()
        if key not in known:
            known[key] = job.motion(z, sign, job.samples)
        return known[key]

    kinds = [{"type": "ineq", "fun": lambda z: motion(z)[1]}] + [{"type": "eq", "fun": lambda z: motion(z)[0]}] * (job is not Leg)
    last = np.eye(len(start))[-1]
    return minimize(lambda z: z[-1], start, jac=lambda z: last, method="SLSQP", bounds=job.bounds, constraints=kinds,
                    options={"maxiter": 150, "ftol": 1e-7}).x


job, starts = {"wiper": Wiper, "hatch": Hatch, "leg": Leg}[sys.argv[1]], int(sys.argv[2])
warnings.simplefilter("ignore")
with np.errstate(all="ignore"):
    random, began = np.random.default_rng(1), time.process_time()
    ends = [(descend(job, sign, random), sign) for sign in np.resize([1, -1], starts)]
    seconds = time.process_time() - began
    checked = [job.motion(z, sign, 1440) for z, sign in ends]
print(f"{seconds:.4f}", *(f"{figure:.6f}" for equal, room, _, figure in checked if np.r_[abs(equal), -room].max() < 2e-3))
