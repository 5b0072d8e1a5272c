"""Marks the pairs of a finished netlist, for --pair."""
