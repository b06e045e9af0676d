"""SymPy's second-derivative stencil at 0 on the integers -R..R, as CSV. usage: stencil.py R"""
import sys

from sympy import Integer, finite_diff_weights

reach = int(sys.argv[1])
nodes = [Integer(x) for x in range(-reach, reach + 1)]
print(*finite_diff_weights(2, nodes, 0)[2][-1], sep=",")
