"""Nomograms and diagrams as sheets."""
