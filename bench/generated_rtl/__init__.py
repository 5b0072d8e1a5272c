"""Small random Verilog designs, a judge of the netlists that a flow makes of them, and a shrinker.

    generator, choices, block      a design for each seed, and what its blocks are built with
    logic, products, memories,
    sequential                     the kinds of block
    judge, stimulus, icarus, cells the verdict on a netlist
    shrinker                       a smaller design with the same failure
"""
