// An unsigned difference that wraps at nine bits feeds a multiplier.
module top(input [7:0] a, input [6:0] d, input [8:0] b, output [16:0] y);
  wire [8:0] s = a - d;
  assign y = s * b;
endmodule
