// Prints the outputs of each cycle under seeded random inputs.
module bench;
  reg clk = 0;
  reg reset = 1;
  reg [18:0] stimulus = 0;
  wire [11:0] total;
  wire [7:0] checksum;
  wire [1:0] flags;
  integer seed = 1;
  integer cycle;

  accumulator unit (
      .clk(clk), .reset(reset), .operation(stimulus[2:0]), .address(stimulus[6:3]),
      .operand(stimulus[18:7]), .total(total), .checksum(checksum), .flags(flags));

  initial begin
    for (cycle = 0; cycle < 300; cycle = cycle + 1) begin
      #5 clk = 1;
      #5 clk = 0;
      // Until the shift register has filled, it holds what the first, unknown total left there.
      if (cycle > 10) $display("%h %h %b", total, checksum, flags);
      reset = cycle % 100 == 99;
      stimulus = $random(seed);
    end
  end
endmodule
