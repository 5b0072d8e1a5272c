"""From the user's files to a design in RTLIL."""
