"""Prints C for the output and the full gradient of Rtsr or WattII, which the argument names. Needs Debian's python3-sympy.

Each closure is solved in (cos, sin) and differentiated implicitly, which takes fewer operations than differentiating its solution.
"""
import sys

from sympy import Matrix, Symbol, cse, numbered_symbols, symbols, Poly
from sympy.codegen.rewriting import create_expand_pow_optimization
from sympy.printing.c import ccode

ANGLES = {angle: symbols(f"cos_{angle} sin_{angle}") for angle in symbols("phi theta psi spread")}
phi, theta, psi, spread = ANGLES
(cos_phi, sin_phi), (cos_theta, sin_theta), (cos_psi, sin_psi), (cos_spread, sin_spread) = ANGLES.values()


def closure(gap, length):
    return (Matrix(gap).dot(gap) - length**2) / 2


def rtsr():
    a, b, d, r, l, c = dimensions = symbols("a b d r l c")
    return dimensions, [], [(psi, closure([a + r * cos_phi - c * cos_psi, -d - c * sin_psi, b - r * sin_phi], l))]


def watt():
    crank, coupler1, arm1, arm2, coupler2, rocker, ground1, ground2 = lengths = symbols("crank coupler1 arm1 arm2 coupler2 rocker ground1 ground2")
    cos_arm, sin_arm = ANGLES[theta + spread] = symbols("cos_arm sin_arm")
    turned = [(cos_arm, cos_theta * cos_spread - sin_theta * sin_spread), (sin_arm, sin_theta * cos_spread + cos_theta * sin_spread)]
    return (*lengths, spread), turned, [
        (theta, closure([crank * cos_phi - ground1 - arm1 * cos_theta, crank * sin_phi - arm1 * sin_theta], coupler1)),
        (psi, closure([arm2 * cos_arm - ground2 - rocker * cos_psi, arm2 * sin_arm - rocker * sin_psi], coupler2))]


def partial(f, by):
    return f.diff(by) + sum((c * f.diff(s) - s * f.diff(c)) * angle.diff(by) for angle, (c, s) in ANGLES.items())


dimensions, turned, closures = {"Rtsr": rtsr, "WattII": watt}[sys.argv[1]]()
steps, roots = [], {}
for unknown, f in closures:
    # The closure is p cos + q sin + k = 0, and its derivative by the unknown is then -root.
    c, s = ANGLES[unknown]
    p, q, k, root, scale = symbols([f"{name}_{unknown}" for name in ("p", "q", "k", "root", "scale")])
    at_zero = {c: 0, s: 0}
    steps += [(p, f.diff(c).subs(at_zero)), (q, f.diff(s).subs(at_zero)), (k, f.subs(at_zero) + Poly(f, c).coeff_monomial(c**2)),
              (root, (p**2 + q**2 - k**2) ** 0.5), (scale, 1 / (p**2 + q**2)), (c, -(p * k + q * root) * scale), (s, (p * root - q * k) * scale)]
    steps += turned if unknown == theta else []
    roots[unknown] = root

# Backwards through the closures: the derivative of the output by each one's residual.
weights = []
for unknown, f in reversed(closures):
    weight = Symbol(f"weight_{unknown}")
    steps.append((weight, (sum(w * partial(g, unknown) for w, g in weights) if weights else 1) / roots[unknown]))
    weights.append((weight, f))
rows = symbols(f"row:{len(dimensions) + 1}")
steps += [(row, sum(w * partial(f, by) for w, f in weights)) for row, by in zip(rows, (phi, *dimensions))]

shared, values = cse([value for _, value in steps], numbered_symbols("t"))
waiting, known, body = shared + [(name, value) for (name, _), value in zip(steps, values)], {*dimensions, cos_phi, sin_phi, cos_spread, sin_spread}, []
while waiting:
    name, value = step = next(step for step in waiting if step[1].free_symbols <= known)
    waiting.remove(step)
    known.add(name)
    body.append(f"const double {name} = {ccode(create_expand_pow_optimization(2)(value))};")

print("#include <math.h>", '#include "gradient.h"', "__attribute__((noipa)) static void gradient(const double *dimensions) {",
      *[f"const double {name} = dimensions[{i}];" for i, name in enumerate(dimensions)],
      "const double cos_spread = cos(spread), sin_spread = sin(spread);" if spread in dimensions else "",
      # Short loops round the calls, since each call spills every vector register. A shifted cosine, since gcc cannot vectorise sincos.
      "static double x[COUNT] __attribute__((aligned(64))), y[COUNT] __attribute__((aligned(64)));",
      "for (int i = 0; i < COUNT; i++) { x[i] = cos(inputs[i]); y[i] = cos(inputs[i] - M_PI / 2); }",
      "for (int i = 0; i < COUNT; i++) {", "const double cos_phi = x[i], sin_phi = y[i];", *body, "x[i] = cos_psi; y[i] = sin_psi;",
      *[f"table[{i + 1}][i] = {row};" for i, row in enumerate(rows)], "}",
      "for (int i = 0; i < COUNT; i++) table[0][i] = atan2(y[i], x[i]);", "}",
      "int main(int count, char **words) { return measure(gradient, 200, count - 1, words + 1); }", sep="\n")
