"""Tests of dualmap-yosys."""
