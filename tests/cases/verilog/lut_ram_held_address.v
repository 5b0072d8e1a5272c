// A single-port LUT RAM that is read through its registered address.
module top(input clk, we, input [4:0] addr, input [7:0] d, output [7:0] y);
  (* ram_style = "distributed" *) reg [7:0] words [0:31];
  reg [4:0] held;
  always @(posedge clk) begin if (we) words[addr] <= d; held <= addr; end
  assign y = words[held];
endmodule
