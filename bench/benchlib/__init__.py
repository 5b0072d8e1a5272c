"""Measures dualmap and ABC over a folder of circuits.

`suite.run_suite` takes a `Plan` and returns `Result`s; `summary` compares them with the figures
from `reference`, and `report` writes tables. `bench/run.py` is the command line for all of that.
"""
