"""Takes Verilog to a Xilinx netlist through Yosys, with dualmap as the LUT mapper.

Between the runs of Yosys the design is edited as RTLIL. No name from the sources enters a Yosys
script or a BLIF file as it stands, since neither can quote every name.
"""
