"""Reviews of small files, and their cells by what was read there."""

from pathlib import Path

from eisenbeton.crosscheck.review.choices import Choices, Reading
from eisenbeton.crosscheck.review.outcome import Outcome, judge
from eisenbeton.crosscheck.review.review import Review
from eisenbeton.crosscheck.review.source import read_source
from support.files import HEAD, table

SAVED = Path(__file__).parents[1] / "crosscheck" / "files"
# With n = 20, ξ = 20/32 = 0.625 at γ = 12; K1 = 0.2313 at 15; ϱ = 0.820 at 17, as Pasternak prints them.
ERRORS = {"r2c1": "0.652", "r5c3": "0.2813", "r7c2": "0.280"}
# A sine, which none of our tables holds. sin 18° is 0.3090.
SINES = """angle\tsine
10\t0.1736
12\t0.2079
14\t0.2419
16\t0.2756
18\t0.3690
20\t0.3420
22\t0.3746
24\t0.4067
26\t0.4384
28\t0.4695
30\t0.5000
32\t0.5299
"""
SINE = """title = "Sines"
[key]
name = "angle"
from = 10
to = 32
step = 2
[[columns]]
name = "sine"
formula = "sin(angle * pi / 180)"
decimals = 4
"""


def as_text(separator="\t", **wrong):
    return "".join(separator.join(row) + "\n" for row in (HEAD, *table(**wrong)))


def review_of(content, name="table.txt", **chosen):
    choices = Choices(**chosen)
    data = content.encode() if isinstance(content, str) else content
    return Review.of(read_source(data, name, Reading(), choices), choices)


def place_of(review, read):
    (name,) = (name for name, place in review.draft.places.items() if place.cell.text == read)
    return name


def decided(review, says):
    for read, text in says.items():
        review = review.with_decision(place_of(review, read), text)
    return review


def outcome_of(review):
    return Outcome(review, judge(review).findings)


def standings(review):
    return {entry.read: entry.standing.value for entry in outcome_of(review).stops}
