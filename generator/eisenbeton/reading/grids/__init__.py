"""Finding the tables among the rows, and putting their cells into columns."""
