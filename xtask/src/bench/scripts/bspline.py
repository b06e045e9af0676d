"""SymPy's uniform B-spline segment on [0, 1], as CSV. usage: bspline.py DEGREE"""
import sys

from sympy import Poly, Rational, Symbol, bspline_basis_set

degree = int(sys.argv[1])
t = Symbol("t")
for function in bspline_basis_set(degree, range(-degree, degree + 2), t):
    piece = next(piece for piece, holds in function.args if holds.subs(t, Rational(1, 2)))
    print(*Poly(piece, t).all_coeffs(), sep=",")
