// A write-first block RAM of which only one bit is read.
module top(input clk, we, input [8:0] addr, input [1:0] d, output y);
  (* ram_style = "block" *) reg [1:0] words [0:511];
  reg [1:0] q;
  always @(posedge clk) begin if (we) words[addr] <= d; q <= we ? d : words[addr]; end
  assign y = q[0];
endmodule
