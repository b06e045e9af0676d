"""Opens a mesh with trimesh, and prints as JSON what a crack or a bad face would change."""

import json
import sys

import numpy
import trimesh

path = sys.argv[1]
# Without `process`, trimesh mends nothing: an OBJ file must share its vertices itself.
mesh = trimesh.load_mesh(path, process=False)
if path.endswith(".stl"):
    # STL repeats each vertex. Only copies that are exactly equal count as one.
    vertices, numbers = numpy.unique(mesh.vertices, axis=0, return_inverse=True)
    mesh = trimesh.Trimesh(vertices, numbers.reshape(-1)[mesh.faces], process=False)

_, uses = numpy.unique(mesh.edges_sorted, axis=0, return_counts=True)
json.dump(
    {
        "open_edges": int((uses == 1).sum()),
        "crowded_edges": int((uses > 2).sum()),
        "degenerate_faces": int((~mesh.nondegenerate_faces()).sum()),
        "euler_number": int(mesh.euler_number),
        "consistent_winding": bool(mesh.is_winding_consistent),
        "area": float(mesh.area),
    },
    sys.stdout,
)
