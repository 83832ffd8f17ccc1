"""How much input is accepted. docs/limits.md lists the same figures."""

from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import Fact, message

TABLE_ROWS = 100_000
TABLE_COLUMNS = 200
PRINTED_PAGES = 1000
FILE_BYTES = 200_000_000
TEXT_BYTES = 50_000_000
UNPACKED_BYTES = 200_000_000
MARKUP_ELEMENTS = 3_000_000
MARKUP_DEPTH = 200
PAGE_CONTENT_BYTES = 20_000_000
PAGE_CHARACTERS = 100_000
FILE_ROWS = 500_000
FILE_CELLS = 5_000_000
FILE_COLUMNS = 2000
IDENTIFIED_COLUMNS = 220
READ_PAGES = 200
IMAGE_PIXELS = 100_000_000
PAGE_WORDS = 20_000
FORMULA_CHARACTERS = 1000
FORMULA_DEPTH = 40
FORMULA_EXPONENT = 100
WORKSPACE_BYTES = 1_000_000_000
FIELD_CHARACTERS = 1000
# No section is near these sizes in kg and cm, and products of them stay within a float.
LARGEST = 1e15
SMALLEST = 1e-9


def within(count: float, limit: int, what: Fact, advice: Fact = "") -> None:
    """Refuse a `count` of `what` that is past its limit."""
    if not count <= limit:
        amount = f"{count:,.0f}" if count < LARGEST else message("errors.countless")
        raise refusal("errors.limit", count=amount, what=what, limit=f"{limit:,}", advice=advice)
