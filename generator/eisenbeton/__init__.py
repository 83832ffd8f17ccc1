"""Historic reinforced-concrete design tables and nomograms, rebuilt from their equations."""

from eisenbeton.api import build, chart, check, table
from eisenbeton.core.errors import InputError
from eisenbeton.solving import solve

__all__ = ["InputError", "build", "chart", "check", "solve", "table"]
