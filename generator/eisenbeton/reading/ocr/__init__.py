"""Page images as rows of words."""
