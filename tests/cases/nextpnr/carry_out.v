// A carry that leaves the chain: 17 sites, one of them for that carry.
module top(input clk, input [31:0] a, b, output reg y);
  always @(posedge clk) y <= a < b;
endmodule
