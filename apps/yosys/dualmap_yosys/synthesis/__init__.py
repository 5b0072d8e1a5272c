"""From the elaborated design to gates and Xilinx cells, by the script of Yosys."""
