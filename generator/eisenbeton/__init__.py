"""Historic reinforced-concrete design tables and nomograms, rebuilt from their equations."""

from eisenbeton.api import build, chart, check, solve, table
from eisenbeton.core.errors import InputError

__all__ = ["InputError", "build", "chart", "check", "solve", "table"]
