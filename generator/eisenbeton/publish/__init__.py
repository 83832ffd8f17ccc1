"""Everything that is written out: text, data files, HTML and PDF."""
