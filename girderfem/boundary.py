"""Where a girder's mesh is held and loaded."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from girderfem.fem.edge_loads import face_shares
from girderfem.fem.model import Part
from girderfem.fem.springs import on_springs
from girderfem.mesh.mesh import Mesh
from girderfem.models.arrays import Flags, Floats, Ints
from girderfem.models.girder.actions import Spread
from girderfem.models.girder.girder import Girder
from girderfem.models.girder.schedule import Step

ALONG, UP = np.eye(2)
# In mm: an edge this near to an opening is part of its rim.
_ON_RIM = 2.0


def with_spring_nodes(girder: Girder, mesh: Mesh) -> Mesh:
    """A node in no cell for each elastic bearing."""
    places = [(each.x, girder.elevation.outline_at(each.x).bottom) for each in girder.supports if each.stiffness]
    return replace(mesh, nodes=np.vstack([mesh.nodes, places])) if places else mesh


class Boundary:
    """A support holds the mean displacement of its plate, so the plate presses evenly and is free to rotate.

    The nodes of the springs follow those of the cells. `volumes` gives each node's share of some cells' volume.
    """

    def __init__(self, girder: Girder, mesh: Mesh, volumes: Callable[[Flags], Floats]) -> None:
        self._girder, self._mesh, self._volumes = girder, mesh, volumes
        self.is_later = girder.elevation.is_cast_later(*mesh.centres.T)
        x, y = mesh.nodes[mesh.boundary_edges[:, :2]].mean(axis=1).T
        self._outer = mesh.boundary_edges[~girder.elevation.in_opening(x, y, _ON_RIM)]
        end = mesh.nodes[:, 0].max()
        plates = {
            index: face_shares(mesh, *support.extent, top=False, edges=self._outer)
            for index, support in enumerate(girder.supports)
            if support.extent[0] < end
        }
        self._plates = {index: _sparse(shares) for index, shares in plates.items()}
        self._upright = {index: self._on_plate(index, UP, shares.sum()) for index, shares in plates.items()}
        elastic = {index: support.stiffness for index, support in enumerate(girder.supports) if support.stiffness}
        nodes = int(mesh.cells.max()) + 1 + np.arange(len(elastic))
        self.fixed = np.zeros(mesh.nodes.shape, dtype=bool)
        self.fixed[nodes, 1] = True
        # The matrix has no entry for a node in no cell unless a link names it.
        self.links = [nodes[:, None]] if elastic else []
        self.springs: dict[str, Part] = {}
        if elastic:
            self.springs["bearings"] = on_springs(
                [self._upright[i] for i in elastic], nodes.tolist(), [*elastic.values()]
            )

    @property
    def upright(self) -> list[Floats]:
        """The vertical holds of all stages."""
        return list(self._upright.values())

    def standing(self, held_by: Sequence[Sequence[int]]) -> list[int]:
        """The supports whose holds come first, in that order."""
        return sorted(index for own in held_by for index in own if index in self._upright)

    def holds(self, held_by: Sequence[Sequence[int]]) -> list[Floats]:
        """A mesh of one half is held along the girder by its line of symmetry."""
        is_whole = self._mesh.nodes[:, 0].max() > 0.75 * self._girder.length
        sideways = [self._on_plate(own[0], ALONG) for own in held_by if is_whole]
        return [*(self._upright[index] for index in self.standing(held_by)), *sideways]

    def forces(self, step: Step) -> Floats:
        """Of its loads and weights."""
        girder, downwards = self._girder, np.zeros(len(self._mesh.nodes))
        own, deck = (girder._factor("self_weight") * concrete.unit_weight for concrete in girder._concretes)
        if "girder" in step.weights:
            downwards += self._volumes(~self.is_later) * own
        if "diaphragms" in step.weights and girder.deck and girder.deck.diaphragms:
            downwards += self._volumes(girder.elevation.in_diaphragm(self._mesh.centres[:, 0])) * deck
        wet = girder._weights.deck if "deck" in step.weights else []
        edges = self._outer if step.has_hardened else self._girder_top
        return np.outer(_on_top(self._mesh, edges, [*wet, *(load.spread for load in step.loads)], downwards), -UP)

    def load_vectors(self, cases: Sequence[Sequence[Spread]], numbers: Ints) -> Floats:
        """A row over the equations for each set of loads on the finished girder. It visits the boundary alone."""
        nodes, edges = np.unique(self._outer, return_inverse=True)
        rim, vectors = replace(self._mesh, nodes=self._mesh.nodes[nodes]), np.zeros((len(cases), numbers.max() + 1))
        for vector, case in zip(vectors, cases, strict=True):
            vector[numbers[nodes, 1]] = -_on_top(rim, edges.reshape(self._outer.shape), case, np.zeros(len(nodes)))
        return vectors

    def under(self, index: int, force: float) -> Floats:
        """An upward force on a support's plate."""
        return self._on_plate(index, force * UP)

    def _on_plate(self, index: int, force: Floats, whole: float = 1.0) -> Floats:
        """Only the plate's nodes are written, or the work would grow with the square of a viaduct's length."""
        (nodes, shares), forces = self._plates[index], np.zeros(self._mesh.nodes.shape)
        forces[nodes] = np.outer(shares / whole, force)
        return forces

    @cached_property
    def _girder_top(self) -> Ints:
        """The edges under the deck."""
        mesh, early = self._mesh, ~self.is_later
        edges = replace(mesh, cells=mesh.cells[early], node_counts=mesh.node_counts[early]).boundary_edges
        x, y = np.moveaxis(mesh.nodes[edges[:, :2]], -1, 0)
        return edges[
            (np.abs(y.ravel() - self._girder.elevation.faces_at(x.ravel())[1]) < 0.1).reshape(-1, 2).all(axis=1)
        ]


def _sparse(shares: Floats) -> tuple[Ints, Floats]:
    return np.flatnonzero(shares), shares[shares != 0]


def _on_top(mesh: Mesh, edges: Ints, loads: Iterable[Spread], downwards: Floats) -> Floats:
    """Adds them to the downward forces by node."""
    for start, end, force in loads:
        downwards += force * face_shares(mesh, start, end, top=True, edges=edges)
    return downwards
