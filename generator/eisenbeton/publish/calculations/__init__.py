"""A solved task as text and as a calculation sheet."""
