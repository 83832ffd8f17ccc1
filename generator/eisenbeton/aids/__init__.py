"""The tables, charts and examples of each paper, declared on the mechanics."""
