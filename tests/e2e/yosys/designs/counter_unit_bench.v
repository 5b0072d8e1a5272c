// Prints the outputs for seeded inputs.
module bench;
  reg clk = 0, rst = 0;
  reg [19:0] in = 0;
  wire [25:0] y;
  integer cycle, seed = 1;
  top unit(.clk(clk), .rst(rst), .a(in[7:0]), .b(in[15:8]), .op(in[19:16]), .y(y));
  initial
    for (cycle = 0; cycle < 300; cycle = cycle + 1) begin
      #1 in = $random(seed);
      rst = cycle % 100 < 2;
      #1 clk = 1;
      #1 clk = 0;
      if (cycle > 1) $display("%b", y);
    end
endmodule
