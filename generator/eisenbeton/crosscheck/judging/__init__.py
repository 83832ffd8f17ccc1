"""The verdict on each cell of an identified table, and the cause of each error."""
