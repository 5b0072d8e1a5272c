"""--verify: simulates the netlist beside the design as first read, in many runs at once."""
