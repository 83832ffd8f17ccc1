"""Which of our tables a layout is, and with which parameters."""
