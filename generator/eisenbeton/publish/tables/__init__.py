"""Tables as pages and exports."""
