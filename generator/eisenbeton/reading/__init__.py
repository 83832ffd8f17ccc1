"""The tolerant reader: any file that holds tables becomes grids of text cells."""
