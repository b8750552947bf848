"""examples/sellar.echelon as a SciPy user would solve it: the peer of releng/benchmarks/start-up."""

import math

from scipy.optimize import minimize


def couple(design: list[float]) -> tuple[float, float]:
    """Solves the two disciplines' cycle, which contracts by a factor of 15 or more a sweep."""
    z1, z2, x = design
    y1 = y2 = 1.0
    for _ in range(12):
        y1 = z1**2 + z2 + x - 0.2 * y2
        y2 = math.sqrt(abs(y1)) + z1 + z2
    return y1, y2


def objective(design: list[float]) -> float:
    y1, y2 = couple(design)
    return design[2] ** 2 + design[1] + y1 + math.exp(-y2)


def margins(design: list[float]) -> list[float]:
    y1, y2 = couple(design)
    return [y1 - 3.16, 24 - y2]


result = minimize(
    objective,
    [5, 2, 1],
    method="SLSQP",
    bounds=[(-10, 10), (0, 10), (0, 10)],
    constraints={"type": "ineq", "fun": margins},
)
print(f"{result.fun:.6g}", result.x)
