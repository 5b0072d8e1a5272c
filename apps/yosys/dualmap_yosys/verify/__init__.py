"""Compares the netlist with its sources, and finds the inference at fault."""
