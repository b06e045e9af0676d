"""The bases, each from its textbook definition, as lists of polynomials in t."""

import sympy as sp

from fields import t


def solve(matrix, sides):
    """matrix⁻¹ · sides, or None if the matrix is singular."""
    if all(entry.is_Number for entry in matrix):
        # Surds and symbols would swell in an elimination, but plain numbers do not.
        is_singular = abs(matrix.det(method="lu")) < sp.S(10) ** -120
        return None if is_singular else matrix.inv() * sides
    determinant = sp.expand(matrix.det(method="berkowitz"))
    if determinant == 0:
        return None
    return (matrix.adjugate(method="berkowitz").expand() * sides) / determinant


def dual(conditions):
    """The polynomials on each of which one condition is 1 and the others 0, if there are any."""
    powers = [t**k for k in range(len(conditions))]
    matrix = sp.Matrix([[sp.expand(condition(p)) for condition in conditions] for p in powers])
    functions = solve(matrix, sp.Matrix(powers))
    return functions and list(functions)


def derivative(order, at):
    return lambda f: sp.diff(f, t, order).subs(t, at)


def integral(a, b):
    def apply(f):
        terms = enumerate(coefficients(f))
        return sum(c * (b ** (k + 1) - a ** (k + 1)) / (k + 1) for k, c in terms)

    return apply


def coefficients(f, count=None):
    """Those of 1, t, t², …, by Taylor's formula, which needs no expanding."""
    found, f = [], sp.sympify(f)
    while len(found) < count if count else f != 0:
        found.append(f.subs(t, 0) / sp.factorial(len(found)))
        f = sp.diff(f, t)
    return found


def lagrange(nodes):
    others = lambda a, at: sp.prod([at - b for b in nodes if b != a], sp.S(1))
    return [sp.expand(others(a, t)) / others(a, a) for a in nodes]


def bernstein(degree):
    """By de Casteljau's recurrence."""
    functions = [sp.S(1)]
    for _ in range(degree):
        functions = [sp.expand((1 - t) * a + t * b) for a, b in zip([*functions, 0], [0, *functions])]
    return functions


def bspline(degree, knots, span):
    """The pieces on [knots[span], knots[span + 1]], by the index of their function."""
    indices = range(max(span - degree, 0), min(span + 1, len(knots) - degree - 1))
    if all(knot.is_Rational for knot in knots):
        middle = (knots[span] + knots[span + 1]) / 2
        whole = {i: sp.bspline_basis(degree, tuple(knots), i, t) for i in indices}
        piece = lambda b: next(f for f, holds in b.args if holds.subs(t, middle))
        return {i: sp.expand(piece(b)) for i, b in whole.items()}

    # SymPy must order its knots. This is Curry and Schoenberg's divided difference of (s - t)₊ⁿ.
    def difference(a, b):
        if knots[a] == knots[b]:
            order = b - a
            return sp.binomial(degree, order) * (knots[a] - t) ** (degree - order) * int(a > span)
        return (difference(a + 1, b) - difference(a, b - 1)) / (knots[b] - knots[a])

    return {i: difference(i + 1, i + degree + 1) - difference(i, i + degree) for i in indices}


def cubic(a, b, values, slopes):
    """The cubic with these values and slopes at a and b."""
    s = (t - a) / (b - a)
    return (
        (1 + 2 * s) * (1 - s) ** 2 * values[0]
        + s**2 * (3 - 2 * s) * values[1]
        + (b - a) * s * (1 - s) * ((1 - s) * slopes[0] - s * slopes[1])
    )


def bridge(nodes, left, right):
    """The cubics between nodes[left] and the next node that take the slopes of two parabolas: that
    through the first three nodes, and that through the three from nodes[right]."""
    a, b = nodes[left : left + 2]
    before = lagrange(nodes[:3]) + [sp.S(0)] * right
    after = [sp.S(0)] * right + lagrange(nodes[right:])
    return [
        cubic(a, b, (f.subs(t, a), g.subs(t, b)), (derivative(1, a)(f), derivative(1, b)(g)))
        for f, g in zip(before, after)
    ]


def mixed(nodes):
    """The pieces, each as its interval, the index of its first function, and its functions."""
    pieces = []
    for first in range(0, len(nodes), 3):
        if first:
            pieces.append((nodes[first - 1 : first + 1], first - 3, bridge(nodes[first - 3 : first + 3], 2, 3)))
        pieces.append(([nodes[first], nodes[first + 2]], first, lagrange(nodes[first : first + 3])))
    return pieces
