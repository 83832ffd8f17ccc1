"""Pure NumPy formulas in kg and cm. Every argument may be a number or an array."""
