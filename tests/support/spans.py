"""A continuous beam by the stiffness method, which shares no code with the package."""

from itertools import product

import numpy as np

_ALONG = np.linspace(0, 1, 4001)


def analysed(loads):
    """The moments along each span of length 1, sagging positive, and the first support's reaction."""
    count, element = len(loads), np.array([[4.0, 2.0], [2.0, 4.0]])
    fixed = [load * np.array([1, -1]) / 12 for load in loads]
    stiffness, unbalanced = np.zeros((count + 1, count + 1)), np.zeros(count + 1)
    for span in range(count):
        stiffness[span : span + 2, span : span + 2] += element
        unbalanced[span : span + 2] -= fixed[span]
    turns = np.linalg.solve(stiffness, unbalanced)
    moments = []
    for span, load in enumerate(loads):
        left, right = element @ turns[span : span + 2] + fixed[span]
        moments.append(-left * (1 - _ALONG) + right * _ALONG + load * _ALONG * (1 - _ALONG) / 2)
    return moments, loads[0] / 2 + moments[0][-1]


def envelope(spans, live_share):
    """End span, first inner support, second span and end reaction, over every pattern of live load."""
    cases = [analysed(loads) for loads in product((1 - live_share, 1), repeat=spans)]
    return (
        max(moments[0].max() for moments, _ in cases),
        min(moments[0][-1] for moments, _ in cases),
        max(moments[1].max() for moments, _ in cases),
        max(reaction for _, reaction in cases),
    )
