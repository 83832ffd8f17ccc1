"""The kinds of sheet that a handbook may hold, with their options parsed."""

from enum import StrEnum
from typing import NamedTuple, TypeAlias

from eisenbeton.aids.generate import TableRequest
from eisenbeton.core.messages import Fact
from eisenbeton.publish.charts.request import ChartRequest


class Examples(NamedTuple):
    names: tuple[str, ...]


class FixedPage(StrEnum):
    CONVERSION = "conversion"
    DIFFERENCES = "differences"


Subject: TypeAlias = TableRequest | ChartRequest | Examples | FixedPage


class Sheet(NamedTuple):
    """`place` says where a user's definition asks for it, for errors."""

    subject: Subject
    place: Fact | None
