// A small datapath with carry chains, a register file, a shift register and a state machine.
module accumulator (
    input clk,
    input reset,
    input [2:0] operation,
    input [3:0] address,
    input [12:1] operand,
    output reg [11:0] total,
    output reg [7:0] checksum,
    output [1:0] flags
);
  reg [11:0] registers[0:15];
  reg [7:0] history = 0;
  reg [1:0] state = 0;
  integer i;
  initial for (i = 0; i < 16; i = i + 1) registers[i] = 37 * i;

  wire [11:0] stored = registers[address];
  wire [11:0] sum = total + (state[0] ? stored : operand);
  wire [11:0] difference = (sum ^ operand) - stored;
  assign flags = {history[7], difference < total};

  always @(posedge clk) begin
    history <= {history[6:0], ^sum};
    if (operation == 7) registers[address] <= difference;
    if (reset) begin
      total <= 0;
      checksum <= 8'h5a;
      state <= 0;
    end else begin
      case (operation)
        0: total <= sum;
        1: total <= difference;
        2: total <= sum & ~operand;
        3: total <= total | stored;
        4: total <= operand >> address[1:0];
        5: total <= {total[10:0], total[11]} ^ operand;
        default: state <= state + {flags[0], 1'b1};
      endcase
      checksum <= {checksum[6:0], 1'b0} ^ (checksum[7] ? 8'h1d : 8'h00) ^ sum[7:0];
    end
  end
endmodule
