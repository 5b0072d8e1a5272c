// Adders between logic, a wide multiplexer, and registers with enables and both kinds of reset.
module step(input [7:0] a, b, input down, output [7:0] y);
  assign y = down ? a - b : a + (b ^ {a[0], a[7:1]});
endmodule

module top(input clk, rst, input [7:0] a, b, input [3:0] op, output [25:0] y);
  reg [7:0] total, mixed, held;
  reg less;
  wire [7:0] next;
  wire [15:0] both = {total, mixed};
  step unit(total, a & ~mixed, op[0], next);
  always @(posedge clk) begin
    if (op[1] & op[2]) mixed <= a ^ b;
    total <= next;
    less <= next < (b | held);
    if (rst) {total, mixed, less} <= 0;
  end
  always @(posedge clk or posedge rst)
    if (rst) held <= 0;
    else if (op[3] ^ op[1]) held <= total & b;
  assign y = {both[op], less, held, mixed, total};
endmodule
