"""What is kept of each step: one value per cell and per point of steel, in single precision."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from girderfem.fem.materials import steel as steel_slot
from girderfem.fem.materials.concrete import parameters as slot
from girderfem.fem.nonlinear.load_path import Step
from girderfem.models.arrays import Flags, Floats
from girderfem.postprocess.nonlinear.cracking_girder import CrackingGirder
from girderfem.postprocess.solved_girder import CONCRETE


class SteelState(NamedTuple):
    stress: Floats
    plastic_strain: Floats
    rupture: Floats


class Snapshot(NamedTuple):
    """By cell: the width of its widest crack, the angle of that crack's line from x in radians within ±π/2,
    whether it has ever cracked, and its crushing from 0 at the peak stress to 1. `stress` is by integration point.
    """

    load_factor: float
    travel: float
    residual: float
    iterations: int
    converged: bool
    reactions: Floats
    displacements: Floats
    stress: Floats
    width: Floats
    angle: Floats
    cracked: Flags
    crushing: Floats
    steel: Mapping[str, SteelState]


def snapshot(model: CrackingGirder, step: Step) -> Snapshot:
    stress, _, state = step.responses[CONCRETE]
    widths, cells = state[:, slot.WIDTH : slot.WIDTH + 2], model.concrete.point_cells
    first_axis = np.arctan2(state[:, slot.SIN_2A], state[:, slot.COS_2A]) / 2
    angle = (first_axis + np.where(widths[:, 0] >= widths[:, 1], np.pi, np.pi / 2)) % np.pi - np.pi / 2
    width, starts = widths.max(axis=1), np.searchsorted(cells, np.arange(len(model.mesh.cells)))
    widest = np.lexsort((-width, cells))[starts] if len(cells) > len(starts) else starts
    steel = {}
    for name, member in model.members.items():
        response = step.responses[member.part]
        columns = (response.stress[:, 0], *response.state.T[[steel_slot.PLASTIC_STRAIN, steel_slot.RUPTURE]])
        steel[name] = SteelState(*(_single(column[member.span]) for column in columns))
    return Snapshot(
        step.load_factor,
        step.travel,
        step.residual,
        step.iterations,
        step.converged,
        step.reactions,
        _single(step.displacements),
        _single(stress),
        _single(width[widest]),
        _single(angle[widest]),
        np.maximum.reduceat(state[:, slot.CRACKING], starts) > 0,
        _single(np.maximum.reduceat(state[:, slot.CRUSHING], starts)),
        steel,
    )


def cell_stresses(model: CrackingGirder, step: Snapshot) -> Floats:
    """Each cell's mean of sigma_x, sigma_y and tau."""
    cells = model.concrete.point_cells
    return np.column_stack([np.bincount(cells, column) / np.bincount(cells) for column in step.stress.T[:3]])


def _single(values: Floats) -> Floats:
    return values.astype(np.float32)
