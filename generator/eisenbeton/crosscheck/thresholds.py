"""Every threshold of the checker. `scripts/benchmark identify differences` shows what a change does.

Evidence and prices are natural logarithms of odds: 2.3 is ten to one, and 7 a thousand to one.
"""

from typing import NamedTuple

# Layout

# A key column rises or falls in this share of its steps; the rest may be damage or a fresh start.
KEY_ORDER = 0.7
# Keys are steady if this share of them follow an even step.
KEY_STEADINESS = 0.5
# A column repeats the key if this share of its cells do.
ECHO = 0.5
# A heading differs from the row below it by this many times the step between the rows that follow.
HEADING_JUMP = 4

# When a number agrees with a formula

# A slide rule or hand rounding leaves a sound cell this far off: units of the last digit, or a share.
LOOSE_UNITS, LOOSE_SHARE = 1.6, 0.003
# The least share of sound cells in a table that is still to be recognised.
SOUND_SHARE = 0.4
# One cell that agrees to the digit outweighs a loose one by no more than this.
MOST_DIGIT_BONUS = 3.0
# The rows that are weighed, and those among them that parameters may be fitted on.
WEIGHED_ROWS, FITTED_ROWS = 64, 16
# Parameters are scanned in steps of this share.
SCAN_STEP = 0.012
# A column is clean if this share of it runs smoothly. A scan then asks that share of it to agree.
CLEAN_COLUMN, CLEAN_AGREEMENT = 0.8, 0.6
# A scan looks at no more columns than this until one of them agrees.
SCANNED_COLUMNS = 6
# The values across a two-way table lie within this factor of its usual ones.
ACROSS_REACH = 2.5
# Its parameters are fitted to the cells within each of these distances in turn, in decades.
DESCENT_REACHES = (0.6, 0.08, 0.02)
# A smooth curve is pinned down by its level and so many more terms; further cells only repeat them.
CURVE_TERMS = 4

# What a match must show

# The evidence that remains after all prices, for a table to be recognised.
PROOF = 12.0
# The same where the user has named the table, so that no catalogue was searched.
PROOF_IF_NAMED = 4.0
# A column tells which table it is only if so many of its cells agree.
FEWEST_AGREEING = 4
# Parameters are worth rounding if they fall short of the proof by no more than this.
ROUGH_ALLOWANCE = 3.0
# The evidence in rows that the parameters were not fitted on.
PREDICTION = 6.0
# By luck of rounding, odd parameters fit a hand-computed table better than its own, by up to this share.
ROUNDING_LUCK = 0.15

# What speaks for a match, and what against

# A heading that names the column or the key.
NAMED_COLUMN = 4.0
# A heading that gives the value across for which the column agrees.
PLACED_COLUMN = 2.0
# A caption that names the table.
NAMED_TABLE = 5.0
# A column whose point stands where ours does.
SAME_SCALE = 2.0
# Each choice of layout that the file leaves open: a second key, a factor on it, other units.
OPEN_CHOICE = 1.5
# A column that the table does not explain.
UNEXPLAINED_COLUMN = 1.0
# A parameter that the file does not state: the original's own, or one that engineers commonly use.
DEFAULT_VALUE, USUAL_VALUE = 0.5, 2.5
# Any other costs this much for each of its digits, and more if no engineer would use it.
DIGIT, IMPLAUSIBLE = 2.3, 15.0


class Plausible(NamedTuple):
    """The range in kg and cm within which engineers have chosen a parameter, and their favourites."""

    low: float
    high: float
    usual: tuple[float, ...] = ()


PLAUSIBLE = {
    # The odd ones are 280/(3σb) of IS 456, rounded or cut.
    "n": Plausible(5, 30, (15, 10, 12, 20, 8, 9, 6, 18, 7, 11, 13, 14, 16, 13.33, 18.67, 18.66, 10.98, 9.33)),
    "sigma_b": Plausible(18, 220),
    "sigma_e": Plausible(500, 3600),
    "yield_stress": Plausible(1800, 6500),
    "price_ratio": Plausible(30, 300),
    "tendon_position": Plausible(0.7, 1),
    "retention": Plausible(0.7, 1),
}

# Tolerance

# However a table scatters, a cell further off than both of these is wrong.
MOST_UNITS, MOST_SHARE = 3.5, 0.005
# A table with more digits than its maker's method gave is allowed this many times its scatter.
SCATTER_REACH = 4
# A run of wrong values over this share of a column may follow another formula, and is not repaired.
LONG_RUN = 0.2

# Differences

# A cell is compared with polynomials through its neighbours, of which it needs at least the fewest.
FEWEST_NEIGHBOURS, NEIGHBOURS, MOST_NEIGHBOURS = 5, 8, 13
HIGHEST_DEGREE = 5
# Rounding scatters a cell by this many units. A column that scatters by more than the most is rough.
ROUNDING_NOISE, MOST_NOISE = 12**-0.5, 0.9
# Neighbours agree with each other if they miss their curve by no more than this many times the noise.
NEIGHBOURS_AGREE = 1.6
# A cell is suspect if it misses every such curve by this many standard errors, and by this many units.
SUSPECT_ERRORS, SUSPECT_UNITS = 5.0, 3.0
# A curve is uncertain by this share of what its highest term adds.
NEXT_TERM = 0.05
# A cell is called smooth only where an error of this many units would have shown.
SMOOTH_UNITS = 10.0
# Nothing is said of a column in which fewer than this share of the cells have agreeing neighbours.
SMOOTH_COLUMN = 0.5
