"""Tables of members, from a file or a DataFrame: what their columns mean, and solving their rows."""
