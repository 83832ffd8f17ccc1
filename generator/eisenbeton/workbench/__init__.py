"""The workbench: the commands as pages in a browser on the same computer."""
