"""Random numbers and node sets of each field, as basis-gen spells them and as SymPy holds them."""

from itertools import accumulate

import sympy as sp
from sympy.integrals.quadrature import gauss_legendre, gauss_lobatto

t, u = sp.symbols("t u")

# Digits of the floats that stand in for numbers with no exact form.
PRECISION = 200


def spell(value):
    return str(value).replace("**", "^").replace(" ", "")


def listed(values):
    return ",".join(map(spell, values))


class Field:
    """A source of random values. `most` is the size of the largest basis that SymPy does quickly."""

    most = 9

    def __init__(self, rng, folder):
        self.rng, self.folder = rng, folder

    def numbers(self):
        """A value for `--numbers`."""
        return self.rng.choice(["exact", "exact", "exact", self.rounding()])

    def rounding(self):
        return self.rng.choice(["f64", "f32", f"digits:{self.rng.randint(1, 50)}"])

    def fraction(self):
        # Now and then past a machine word, where tuned code changes its path.
        size = self.rng.choice([9, 9, 9, 1000, 2**33 if self.most > 5 else 9])
        return sp.Rational(self.rng.randint(1, size), self.rng.randint(1, size))

    def gap(self):
        """A positive value."""
        return self.fraction()

    def value(self):
        return self.gap() * self.rng.choice([-1, 1])

    def held(self, value):
        """`value` as the reference computes with it."""
        return value

    def increasing(self, count):
        start = self.rng.choice([sp.S(0), -self.fraction()])
        return list(accumulate((self.gap() for _ in range(count - 1)), initial=start))

    def generated(self, count):
        """A named node set: its argument, its nodes and its interval."""
        nodes = [sp.Rational(k, count - 1) for k in range(count)]
        return f"uniform:{count}", nodes, (0, 1)

    def nodes(self, count, flag="--nodes", ordered=False):
        """The arguments for `count` distinct nodes, the nodes, and their interval."""
        if self.rng.random() < 0.5:
            name, nodes, interval = self.generated(count)
            return [flag, name], [self.held(node) for node in nodes], interval
        nodes = self.increasing(count)
        interval = self.held(nodes[0]), self.held(nodes[-1])
        if not ordered:
            self.rng.shuffle(nodes)
        return [flag, listed(nodes)], [self.held(node) for node in nodes], interval

    def file(self, rows, header=None):
        name = f"{len(list(self.folder.iterdir()))}.csv"
        lines = [header] * bool(header) + [listed(row) for row in rows]
        (self.folder / name).write_text("\n".join(lines) + "\n")
        return name

    def along_points(self, name, steps, power):
        """Nodes at the lengths, to `power`, of a polygon with these steps."""
        points = list(accumulate(map(sp.Matrix, steps), initial=sp.zeros(len(steps[0]), 1)))
        lengths = (self.held(sp.Matrix(step).norm() ** power) for step in steps)
        sums = list(accumulate(lengths, initial=sp.S(0)))
        nodes = [sp.expand(sp.radsimp(s / sums[-1])) for s in sums]
        return f"{name}:{self.file(points)}", nodes, (0, 1)


class Surds(Field):
    most = 4

    def gap(self):
        return self.rng.randint(1, 3) * sp.sqrt(self.rng.choice([1, 2, 3, 6, 8])) / 2

    def generated(self, count):
        if count <= 4 and self.rng.random() < 0.3:
            ends = (t**2 - 1) * sp.legendre(count - 1, t).diff(t)
            return f"lobatto:{count}", sorted(sp.roots(ends)), (-1, 1)
        steps = [self.rng.choice([(1, 1), (2, -1), (3, 4), (-2, 2)]) for _ in range(count - 1)]
        return self.along_points("chord", steps, 1)


class Symbols(Field):
    most = 4

    def numbers(self):
        return "exact"

    def gap(self):
        return self.rng.randint(1, 2) * self.rng.choice(sp.symbols("h d0 d1"))

    def generated(self, count):
        if self.rng.random() < 0.5:
            name, nodes = "symbolic", list(sp.symbols(f"t:{count}"))
        else:
            name, nodes = "gaps", list(accumulate(sp.symbols(f"d:{count - 1}"), initial=sp.S(0)))
        return f"{name}:{count}", nodes, (nodes[0], nodes[-1])

    def nodes(self, count, flag="--nodes", ordered=False):
        # The interval of symbols runs from the first to the last.
        return super().nodes(count, flag, ordered=True)


class Reals(Field):
    most = 8

    def numbers(self):
        return self.rounding()

    def gap(self):
        return sp.sqrt(self.rng.randint(1, 3) + sp.sqrt(self.rng.choice([2, 3, 5]))) / 4

    def held(self, value):
        return sp.N(value, PRECISION)

    def generated(self, count):
        name = self.rng.choice(["gauss", "lobatto", "chebyshev", "chebyshev2", "centripetal", "chord"])
        if name in ("centripetal", "chord"):
            measured = lambda: sp.Rational(self.rng.randint(1, 9999), 1000)
            steps = [[measured() for _ in range(3)] for _ in range(count - 1)]
            return self.along_points(name, steps, sp.S.Half if name == "centripetal" else 1)
        nodes = {
            "gauss": lambda: gauss_legendre(count, PRECISION)[0],
            "lobatto": lambda: gauss_lobatto(count, PRECISION)[0],
            "chebyshev": lambda: [sp.cos(sp.pi * (2 * k + 1) / (2 * count)) for k in range(count)],
            "chebyshev2": lambda: [sp.cos(sp.pi * k / (count - 1)) for k in range(count)],
        }[name]()
        return f"{name}:{count}", sorted(map(self.held, nodes)), (-1, 1)


FIELDS = {"rationals": Field, "surds": Surds, "symbols": Symbols, "reals": Reals}
