"""Cubic segments. Don't edit [by hand."""
import numpy as np

SHAPE = (4, 4)
BEZIER = np.array([[1, 0, 0, 0],
                   [-3, 3, 0, 0],
                   [3, -6, 3, 0],
                   [-1, 3, -3, 1]], dtype=np.float64)

def bspline(t, points):
    m = np.array([-1, 3, -3, 1, 3, -6, 3, 0, -3, 0, 3, 0, 1, 4, 1, 0]).reshape(4, 4) / 5.0
    return np.array([t**3, t**2, t, 1]) @ m @ points  # it's (t) first
