"""Continuous beams of equal spans under a uniform load, by the three-moment equation.

The whole load q = g + p and the span are 1, and the live load p stands on the worst spans.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from eisenbeton.mechanics.numeric import Array, Real

MOST_SPANS = 12


class Effects(NamedTuple):
    """Moments over q·l², and the reaction of the end support over q·l. Two spans have no inner one."""

    end_span: Array
    first_support: Array
    inner_span: Array
    end_reaction: Array


@cache
def _support_moments(spans: int, loaded: tuple[int, ...]) -> tuple[float, float]:
    """Over the first two inner supports, with these spans under a load of 1 and the others empty."""
    loads = np.isin(np.arange(spans), loaded).astype(float)
    stiffness = 4 * np.eye(spans - 1) + np.eye(spans - 1, k=1) + np.eye(spans - 1, k=-1)
    moments = [*np.linalg.solve(stiffness, -(loads[:-1] + loads[1:]) / 4).tolist(), 0.0]
    return moments[0], moments[1]


def _of_one_beam(spans: int, live_share: Real) -> Array:
    def moments(live: tuple[int, ...]) -> list[Real]:
        pairs = zip(_support_moments(spans, tuple(range(spans))), _support_moments(spans, live), strict=True)
        return [(1 - live_share) * dead + live_share * alone for dead, alone in pairs]

    even, odd = tuple(range(0, spans, 2)), tuple(range(1, spans, 2))
    reaction = 0.5 + moments(even)[0]
    left, right = moments(odd)
    inner = left + (0.5 + right - left) ** 2 / 2 if spans > 2 else np.nan
    return np.array(np.broadcast_arrays(reaction**2 / 2, moments((0, *odd))[0], inner, reaction))


def worst_effects(spans: Real, live_share: Real) -> Effects:
    """nan where `spans` is no whole number from 2 to `MOST_SPANS`."""
    counts, shares = np.broadcast_arrays(spans, live_share)
    found = np.full((len(Effects._fields), *counts.shape), np.nan)
    for count in range(2, MOST_SPANS + 1):
        if (chosen := counts == count).any():
            found[:, chosen] = _of_one_beam(count, shares[chosen])
    return Effects(*found)
