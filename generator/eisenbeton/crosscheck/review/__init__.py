"""Proofreading a checked file: what the user says the page shows, judged again by the checker."""
