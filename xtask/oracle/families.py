"""A random case of each family: basis-gen's arguments, and what its JSON must hold."""

from itertools import product

import sympy as sp

import bases
from fields import FIELDS, listed, spell, t, u


def rows(functions, count):
    return [bases.coefficients(f, count)[::-1] for f in functions]


def table(field, arguments, functions, interval=None):
    """The matrix of a basis, after one of the options that any basis takes."""
    count = len(functions)
    option = field.rng.choice(["", "", "to", "differentiate", "tensor", "layout"])
    matrix = rows(functions, count)
    if option == "to" and interval:
        a, b = interval
        local = [bases.coefficients(f.subs(t, a + (b - a) * t), count) for f in functions]
        change = sp.Matrix([bases.coefficients(f, count) for f in bases.bernstein(count - 1)])
        return [*arguments, "--to", "bernstein"], {"matrix": (sp.Matrix(local) * change.inv()).tolist()}
    if option == "differentiate" and count > 1:
        order = field.rng.randint(1, count - 1)
        matrix = rows([sp.diff(f, t, order) for f in functions], count - order)
        return [*arguments, "--differentiate", str(order)], {"matrix": matrix}
    if option == "tensor" and count <= field.most // 2:
        square = sp.kronecker_product(sp.Matrix(matrix), sp.Matrix(matrix))
        return [*arguments, "--tensor"], {"matrix": square.tolist()}
    if option == "layout":
        turned = sp.Matrix(matrix)[:, ::-1].T.tolist()
        return [*arguments, "--rows", "powers", "--powers", "ascending"], {"matrix": turned}
    return arguments, {"matrix": matrix}


def some_nodes(field):
    return field.nodes(field.rng.randint(2, field.most))


def nodes(field):
    arguments, values, _ = some_nodes(field)
    return ["nodes", *arguments], {"matrix": [values]}


def lagrange(field):
    arguments, values, interval = some_nodes(field)
    return table(field, ["lagrange", *arguments], bases.lagrange(values), interval)


def hermite(field):
    arguments, values, interval = field.nodes(field.rng.randint(2, field.most // 2))
    orders = [0] * len(values)
    for _ in range(field.rng.randint(1, field.most - len(values))):
        orders[field.rng.randrange(len(values))] += 1
    pairs = [(node, k) for node, order in enumerate(orders) for k in range(order + 1)]
    group = field.rng.choice(["derivative", "node"])
    if group == "derivative":
        pairs.sort(key=lambda pair: pair[::-1])
    functions = bases.dual([bases.derivative(k, values[node]) for node, k in pairs])
    arguments = ["hermite", *arguments, "--derivatives", listed(orders), "--group", group]
    return table(field, arguments, functions, interval)


def conditions(field):
    count = field.rng.randint(2, min(field.most, 6))
    while True:
        places, drawn = field.increasing(count), {}
        while len(drawn) < count:
            a, b = field.rng.sample(places, 2)
            order = field.rng.choice([0, 0, 1, 2, None])
            if order is None:
                drawn[f"int({listed([a, b])})"] = bases.integral(field.held(a), field.held(b))
            else:
                drawn["f" + "'" * order + f"({spell(a)})"] = bases.derivative(order, field.held(a))
        if functions := bases.dual(list(drawn.values())):
            return table(field, ["conditions", *drawn], functions)


def bernstein(field):
    degree = field.rng.randint(1, 12)
    return table(field, ["bernstein", "--degree", str(degree)], bases.bernstein(degree), (0, 1))


def uniform(field):
    degree = field.rng.randint(1, 5)
    knots = [sp.S(k) for k in range(-degree, degree + 2)]
    functions = list(bases.bspline(degree, knots, degree).values())
    return table(field, ["bspline", "--degree", str(degree)], functions, (0, 1))


def random_knots(field, degree, count):
    """Clamped knots for `count` functions, with an inner knot repeated now and then."""
    inner = count - degree - 1
    first, *middle, last = field.increasing(inner + 2)
    if degree > 1 and inner > 1 and field.rng.random() < 0.5:
        middle[1] = middle[0]
    return [first] * (degree + 1) + middle + [last] * (degree + 1)


def bspline_pieces(field, degree, knots):
    knots = [field.held(knot) for knot in knots]
    spans = [span for span in range(len(knots) - 1) if knots[span] != knots[span + 1]]
    found = [(knots[span : span + 2], bases.bspline(degree, knots, span)) for span in spans]
    return [(interval, min(functions), list(functions.values())) for interval, functions in found]


def piecewise(pieces, columns):
    return {
        "pieces": [
            {"interval": list(interval), "matrix": rows(functions, columns(functions))}
            for interval, _, functions in pieces
        ]
    }


def bspline(field):
    degree = field.rng.randint(1, field.most // 2)
    knots = random_knots(field, degree, degree + field.rng.randint(1, 3))
    if field.rng.random() < 0.3:
        knots = field.increasing(degree + field.rng.randint(2, 4))
    arguments = ["bspline", "--degree", str(degree), "--knots", listed(knots)]
    pieces = bspline_pieces(field, degree, knots)
    if field.rng.random() < 0.5:
        return arguments, piecewise(pieces, lambda _: degree + 1)
    span = field.rng.randrange(len(pieces))
    (a, b), _, functions = pieces[span]
    if field.rng.random() < 0.5:
        arguments, functions = [*arguments, "--local"], [f.subs(t, a + (b - a) * t) for f in functions]
    return [*arguments, "--span", str(span)], {"matrix": rows(functions, degree + 1)}


def cardinal(field):
    if field.rng.random() < 0.5:
        # The Barry-Goldman pyramid is the cubic with the slopes of the two parabolas.
        arguments, values, _ = field.nodes(4, ordered=True)
        return table(field, ["cardinal", *arguments], bases.bridge(values, 1, 1), values[1:3])
    slope = field.value()
    s, unit = field.held(slope), sp.eye(4).tolist()
    functions = [bases.cubic(0, 1, p[1:3], (s * (p[2] - p[0]), s * (p[3] - p[1]))) for p in unit]
    return table(field, ["cardinal", "--slope", spell(slope)], functions, (0, 1))


def mixed(field):
    arguments, values, _ = field.nodes(field.rng.choice([6, field.most // 3 * 3]), ordered=True)
    return ["mixed", *arguments], piecewise(bases.mixed(values), lambda fs: 3 if len(fs) == 3 else 4)


def stencil(field):
    arguments, values, _ = some_nodes(field)
    order, at = field.rng.randrange(len(values)), field.rng.choice([field.value(), None])
    places = values if at is None else [field.held(at)]
    matrix = [sp.finite_diff_weights(order, values, place)[order][-1] for place in places]
    at = "nodes" if at is None else spell(at)
    return ["weights", *arguments, "--derivative", str(order), "--at", at], {"matrix": matrix}


def quadrature(field):
    arguments, values, _ = some_nodes(field)
    limits = field.increasing(2)
    apply = bases.integral(*map(field.held, limits))
    weights = [apply(f) for f in bases.lagrange(values)]
    return ["weights", *arguments, "--integral", listed(limits)], {"matrix": [weights]}


def barycentric(field):
    arguments, values, _ = some_nodes(field)
    weights = [1 / bases.derivative(1, a)(sp.prod(t - b for b in values)) for a in values]
    return ["weights", *arguments, "--barycentric"], {"matrix": [weights]}


def scattered(field):
    x, y = sp.symbols("x y")
    degree = field.rng.randint(1, 3)
    terms = [x**a * y**b for a in range(degree + 1) for b in range(degree + 1 - a)]
    while True:
        points = [[field.rng.randint(-5, 5), field.fraction(), field.value()] for _ in terms]
        matrix = sp.Matrix([[term.subs({x: p[0], y: p[1]}) for term in terms] for p in points])
        if found := bases.solve(matrix, sp.Matrix([field.held(p[2]) for p in points])):
            arguments = ["scattered", field.file(points, "x,y,z"), "--degree", str(degree)]
            return arguments, {"polynomial": found.dot(terms)}


def direction(field, method, name):
    """One direction of a surface: its arguments, its number of points, and its pieces as
    (interval, {(point, derivative): function})."""
    count = {"mixed": 6, "hermite": 2}.get(method, field.rng.randint(2, field.most // 2))
    weights = lambda first, functions: {(first + k, 0): f for k, f in enumerate(functions)}
    if method == "bezier":
        return [], count, [((0, 1), weights(0, bases.bernstein(count - 1)))]
    if method == "bspline":
        degree = field.rng.randint(1, count - 1)
        knots = random_knots(field, degree, count)
        arguments = [f"--{name}-degree", str(degree), f"--{name}-knots", listed(knots)]
        pieces = bspline_pieces(field, degree, knots)
        return arguments, count, [(interval, weights(*rest)) for interval, *rest in pieces]
    nodes = field.increasing(count)
    arguments, nodes = [f"--{name}-nodes", listed(nodes)], [field.held(node) for node in nodes]
    if method == "mixed":
        return arguments, count, [(interval, weights(*rest)) for interval, *rest in bases.mixed(nodes)]
    keys = list(product(range(count), range(2 if method == "hermite" else 1)))
    functions = bases.dual([bases.derivative(k, nodes[i]) for i, k in keys])
    return arguments, count, [((nodes[0], nodes[-1]), dict(zip(keys, functions)))]


def random_net(field, m, n):
    """A net's file, and its coordinates by (i, j, derivative in t, derivative in u, axis)."""
    orders = [(0, 0), (1, 0), (0, 1), (1, 1)]
    places = list(product(range(m), range(n)))
    net = {(*p, *k, axis): field.rng.randint(-9, 9) for p in places for k in orders for axis in "xyz"}
    net[0, 0, 0, 0, "z"] = field.value()
    lines = [[*p, *(net[(*p, *k, axis)] for k in orders for axis in "xyz")] for p in places]
    name = field.file(lines, "i,j,x,y,z,xt,yt,zt,xu,yu,zu,xe,ye,ze")
    return name, {key: field.held(sp.S(value)) for key, value in net.items()}


def surface(field):
    choices = ["lagrange", "hermite", "bezier", "bspline"] + ["mixed"] * (field.most > 4)
    methods = [field.rng.choice(choices) for _ in "tu"]
    (t_arguments, m, t_pieces), (u_arguments, n, u_pieces) = map(direction, [field] * 2, methods, "tu")
    name, net = random_net(field, m, n)
    patches = []
    for (t_interval, fs), (u_interval, gs) in product(t_pieces, u_pieces):
        terms = [((i, j, k, l), f * g.subs(t, u)) for (i, k), f in fs.items() for (j, l), g in gs.items()]
        sums = {axis: sum(net[(*key, axis)] * term for key, term in terms) for axis in "xyz"}
        patches.append({"t": list(t_interval), "u": list(u_interval), **sums})
    arguments = ["surface", name, "--method", ",".join(methods), *t_arguments, *u_arguments]
    return arguments, {"patches": patches}


def coons(field):
    m, n = field.rng.randint(2, 4), field.rng.randint(2, 4)
    name, net = random_net(field, m, n)
    fs, gs = (bases.lagrange([sp.Rational(k, c - 1) for k in range(c)]) for c in (m, n))
    patch = {}
    for axis in "xyz":
        # The Boolean sum of the two linear interpolants, applied to a surface through the net.
        whole = sum(net[i, j, 0, 0, axis] * fs[i] * gs[j].subs(t, u) for i in range(m) for j in range(n))
        ruled = lambda f, v: (1 - v) * f.subs(v, 0) + v * f.subs(v, 1)
        patch[axis] = ruled(whole, t) + ruled(whole, u) - ruled(ruled(whole, t), u)
    return ["surface", name, "--method", "coons"], {"patches": [patch]}


# Bernstein and uniform B-spline matrices take no numbers, so they are rational.
FAMILIES = {
    make.__name__: (make, ["rationals"] if make in (bernstein, uniform) else list(FIELDS))
    for make in [
        nodes, lagrange, hermite, conditions, bernstein, uniform, bspline, cardinal, mixed,
        stencil, quadrature, barycentric, scattered, surface, coons,
    ]
}
