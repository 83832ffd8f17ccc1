"""Checking a copy of a table: locate, identify, judge, diagnose."""
