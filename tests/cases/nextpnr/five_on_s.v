// Each S wants a LUT5, and each DI a plain net: 16 sites, given a LUT1 on each DI.
module top(input clk, input [15:0] a, b, c, d, e, output reg [15:0] y);
  always @(posedge clk) y <= a + (b ^ c ^ d ^ e);
endmodule
