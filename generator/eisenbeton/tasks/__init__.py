"""The design tasks of `solve`, and the steps that they report."""
