"""Compares basis-gen with SymPy on seeded random cases of every family, over every field.

Run by `cargo xtask sympy`. usage: compare.py BINARY SEED ROUNDS [FAMILY]
"""

import json
import random
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from decimal import ROUND_HALF_EVEN, Context, Decimal
from pathlib import Path

import mpmath
import sympy as sp

from families import FAMILIES
from fields import FIELDS, PRECISION, t, u

# A float of the reference is trusted to this many digits, and is zero below that many places.
TRUSTED = PRECISION // 2


def parse(text):
    return sp.sympify(text.replace("^", "**"), rational=True)


def is_equal(printed, expected):
    """Decides equality of rationals, surds and rational functions: expanding is canonical."""
    if expected.has(sp.Float):
        return abs(sp.N(parse(printed) - expected, PRECISION).subs(t, 1)) < sp.S(10) ** -TRUSTED
    return sp.expand((parse(printed) - expected).as_numer_denom()[0]) == 0


def is_rounded(printed, expected, numbers):
    """Whether `printed` is `expected`, rounded to nearest as `--numbers` asks."""
    if not re.fullmatch(r"[-+.\deE]+", printed):
        return False
    value = Decimal(str(sp.N(expected, PRECISION)))
    value = Context(prec=TRUSTED).plus(value) if abs(value) > Decimal(10) ** -TRUSTED else 0
    if numbers.startswith("digits:"):
        context = Context(prec=int(numbers.removeprefix("digits:")), rounding=ROUND_HALF_EVEN)
        return Decimal(printed) == context.plus(Decimal(value))
    with mpmath.workprec({"f32": 24, "f64": 53}[numbers]):
        return mpmath.mpf(printed) == mpmath.mpf(str(value))


def leaves(expected, printed, place=""):
    """Pairs each expected value with what is printed in its place, or with None if nothing is."""
    if isinstance(expected, dict) and isinstance(printed, dict):
        for key, value in expected.items():
            yield from leaves(value, printed.get(key), f"{place}.{key}")
    elif isinstance(expected, list) and isinstance(printed, list) and len(printed) == len(expected):
        for index, pair in enumerate(zip(expected, printed)):
            yield from leaves(*pair, f"{place}[{index}]")
    elif isinstance(expected, (dict, list)) or not isinstance(printed, (str, int)):
        yield place, expected, None
    else:
        yield place, sp.sympify(expected), str(printed)


def agrees(printed, expected, numbers):
    if printed is None:
        return False
    if numbers == "exact":
        return is_equal(printed, expected)
    if not expected.free_symbols:
        return is_rounded(printed, expected, numbers)
    ours, theirs = (sp.Poly(p, t, u, *sp.symbols("x y")) for p in (parse(printed), expected))
    spelled = lambda q: str(Context(prec=PRECISION).divide(Decimal(q.p), Decimal(q.q)))
    return all(
        is_rounded(spelled(ours.coeff_monomial(term)), theirs.coeff_monomial(term), numbers)
        for term in set(ours.monoms()) | set(theirs.monoms())
    )


def damaged(printed, numbers):
    """`printed`, made wrong by about as little as its notation can show."""
    if numbers == "exact" or parse(printed).free_symbols:
        return f"({printed}) + t^40/10^40"
    value = Decimal(printed)
    if value == 0:
        return "1e-30"
    if numbers.startswith("digits:"):
        return str(Context(prec=int(numbers.removeprefix("digits:"))).next_plus(value))
    ulp = Decimal(2) ** {"f32": -23, "f64": -52}[numbers]
    return str(Context(prec=60).fma(value, ulp, value))


def check(binary, folder, rng, arguments, expected, numbers):
    """Runs one case. Returns how many values were compared, and what was wrong."""
    command = [binary, *arguments, "--numbers", numbers, "--format", "json"]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=120)
    if run.returncode != 0:
        return 0, [f"exit {run.returncode}: {run.stderr.strip()}"]
    values = list(leaves(expected, json.loads(run.stdout)))

    def notation(place, value, printed):
        """The ends of an interval may stay exact when the entries are rounded."""
        is_end = re.search(r"\.(interval|t|u)\[.\]$", place)
        return "exact" if is_end and printed and is_equal(printed, value) else numbers

    faults = [
        f"{place}: basis-gen has {printed}, SymPy {value}"
        for place, value, printed in values
        if not agrees(printed, value, notation(place, value, printed))
    ]
    if not faults:
        place, value, printed = rng.choice(values)
        form = notation(place, value, printed)
        if agrees(damaged(printed, form), value, form):
            faults.append(f"{place}: the comparison accepts a wrong value for {printed}")
    return len(values), faults


def main(binary, seed, rounds, only=None):
    if only is not None and only not in FAMILIES:
        sys.exit(f"no family {only}; there are {', '.join(FAMILIES)}")
    totals = Counter()
    for family, (make, fields) in FAMILIES.items():
        if only not in (None, family):
            continue
        counts = Counter()
        for field, round_ in ((f, r) for f in fields for r in range(int(rounds))):
            rng = random.Random(f"{seed} {family} {field} {round_}")
            with tempfile.TemporaryDirectory() as folder:
                source = FIELDS[field](rng, Path(folder))
                arguments, expected = make(source)
                numbers = source.numbers()
                compared, faults = check(binary, folder, rng, arguments, expected, numbers)
                counts.update(cases=1, values=compared, failed=bool(faults))
                if faults:
                    print(f"basis-gen {shlex.join(arguments)} --numbers {numbers}")
                    for file in Path(folder).iterdir():
                        print(f"  with {file.name}: {file.read_text()!r}")
                    print("".join(f"  {fault[:400]}\n" for fault in faults[:3]), end="")
        print(f"{family:12} {counts['cases']:4} cases {counts['values']:6} values "
              f"{counts['failed']:3} failed   {', '.join(fields)}", flush=True)
        totals += counts
    print(f"{totals['cases'] - totals['failed']} of {totals['cases']} cases agree with SymPy "
          f"{sp.__version__} (seed {seed}); in each, a damaged value was rejected")
    sys.exit(totals["failed"] > 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
