"""Checking the numbers that no formula covers, by their neighbours."""
