"""Makes use of the slice: carry chains and wide multiplexers."""
