"""The reasons not to take a check at face value."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from girderfem.models.analytical.rules import scopes
from girderfem.models.analytical.walk.basis import FACTORS
from girderfem.models.analytical.walk.site import WIDEST_SPACING, Site
from girderfem.models.girder.plausibility import input_warnings
from girderfem.models.girder.tendon import Tendon
from girderfem.postprocess.check.findings import Verdict
from girderfem.postprocess.wording import stretch_list

_LEAST_SLENDER = 2.5
# In depths. At one depth, an end reaction is about a tenth off; at three, 3 %.
_CLOSEST_SUPPORTS = 3


def check_warnings(site: Site, verdict: Verdict, sections: Sequence[float]) -> list[str]:
    governing = (verdict.route.governing, *[verdict.bending] * (verdict.governed_by == "bending"))
    of_verdict = [
        f"Of {each.name}, on which the verdict rests: {caution}." for each in governing for caution in each.cautions
    ]
    chosen = [f"Only x = {', '.join(f'{x:g}' for x in sections)} mm was checked; other sections may be weaker."]
    return [
        *chosen * bool(sections),
        *of_verdict,
        *_of_basis(site),
        *_of_girder(site),
        *_of_bridge(site),
        *input_warnings(site.girder),
    ]


def _of_basis(site: Site) -> Iterator[str]:
    girder, settings = site.girder, site.girder.check
    if not site.basis.design:
        if settings and (given := settings._given_of(*FACTORS)):
            yield f"check.{', check.'.join(given)}: partial factors act only in a design check, so these were not used."
        return
    unset = [name for name in ("gamma_g", "gamma_q") if not (settings and settings._has(name))]
    if girder.combination and settings and (settings.gamma_g, settings.gamma_q, settings.gamma_p) != (1, 1, 1):
        yield "The load factors of [check] act on top of the combination's."
    if unset and not girder.combination:
        kinds = {"gamma_g": "self-weight and permanent loads", "gamma_q": "the scaled loads"}
        keys = " and ".join(f"check.{name}" for name in unset)
        yield (
            f"No factor acts on {', nor on '.join(kinds[name] for name in unset)}; set {keys} unless they are design "
            "loads."
        )
    if girder.concrete._has("fcm"):
        yield (
            f"The concrete is given by its mean; fck is taken as fcm - 8 = {site.basis.fck:g} MPa, and the steel's "
            "strengths as characteristic."
        )


def _of_girder(site: Site) -> Iterator[str]:
    girder, stations = site.girder, [station for each in site.grid.values() for station in each]
    for index, row in enumerate(girder.stirrups):
        if any(
            row.spacing > WIDEST_SPACING * part.outline.height for part in girder.elevation.between(row.start, row.end)
        ):
            yield (
                f"stirrups.{index}: a crack can pass between stirrups {row.spacing:g} mm apart, so they do not count "
                f"where that is over {WIDEST_SPACING:g} times the depth."
            )
    if girder.cracks:
        yield "cracks: the analytical models know nothing of discrete cracks and their notches."
    if taken := max(station.narrowing for station in stations):
        yield f"Ducts take up to {taken:g} mm from the web, in every model."
    short = [
        (stretch.left.x, stretch.right.x)
        for stretch, grid in site.grid.items()
        if not scopes.from_end_support(site, middle := grid[len(grid) // 2])
        and scopes.shear_span(middle) < _LEAST_SLENDER * middle.final_side.d
    ]
    if short:
        yield (
            f"x = {stretch_list(short)} mm has a/d below {_LEAST_SLENDER:g}, where sectional models do not hold. They "
            "leave out the direct strut, and a truss may count more stirrups than the span has; use --nonlinear."
        )
    if bare := [station.x for station in stations if not station.layers]:
        yield (
            f"There is no bar or tendon between x = {min(bare):.0f} and {max(bare):.0f} mm; the shear models that need "
            "one skip those sections."
        )
    for index, tendon in enumerate(girder.tendons):
        if _transfers_in_a_span(site, tendon):
            yield (
                f"tendons.{index}: its transmission length reaches into a span. The prestress there is reduced, but "
                "the anchorage is not checked."
            )
    if len(girder._final_supports) > 2 and (site.traffic or any(not load.permanent for load in girder._acting_loads)):
        yield "The forces are those of the uncracked girder, with no redistribution."


def _of_bridge(site: Site) -> Iterator[str]:
    girder, supports = site.girder, sorted(support.x for support in site.girder._final_supports)
    close = [(a, b) for a, b in pairwise(supports) if b - a < _CLOSEST_SUPPORTS * girder.elevation.outline_at(a).height]
    if close and len(supports) > 2:
        yield (
            f"Beam theory overrates how the close supports at x = {stretch_list(close)} mm clamp the girder, so the "
            "spans' forces may be too low; compare its reactions with those of the linear analysis."
        )
    if girder._staging.last:
        yield "Only the last stage is checked; the linear analysis gives the stresses in the others."
    if girder.deck:
        yield "The deck is taken as fully bonded; the shear in its joint with the girder is not checked."
    if girder.deck and girder.deck.diaphragms:
        yield "A diaphragm is checked in bending only over a pier, and elsewhere in shear as if of the girder."


def _transfers_in_a_span(site: Site, tendon: Tendon) -> bool:
    length, (first, last) = tendon.transmission_length, (site.stretches[0].clear[0], site.stretches[-1].clear[1])
    return bool(length) and (tendon.points[0][0] + length > first or tendon.points[-1][0] - length < last)
