"""Alignment charts of the form u + v·F(t) = G(t): geometry, graduation and drawing."""
