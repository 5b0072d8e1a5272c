// Behavioural models of RAMB18E1 and RAMB36E1, without cascade and ECC.
//
// Both keep words of 64 data bits below 8 parity bits, and a port of any width is a mask on one
// word. Where a collision leaves the device's data undefined, the models give the inverse of what
// the source would expect: unlike x, that does no harm when the netlist rightly ignores it.
//
// cells.py expands DECLARE and LIST to the numbered parameters.

// Samples one port's pins, and holds its output latch and register.
module block_ram_port #(
    parameter READ_WIDTH = 0, WRITE_WIDTH = 0, WRITE_MODE = "", REGISTERED = 0, PRIORITY = "",
    parameter [71:0] INIT = 0, SRVAL = 0  // The parity bits stand right above the data in use.
) (
    input clk, en, rstram, rstreg, regce,
    input [14:0] address,
    input [7:0] we,
    input [71:0] in,
    output [71:0] out
);
  localparam READ_PARITY = READ_WIDTH / 9, READ_DATA = READ_WIDTH - READ_PARITY;
  localparam WRITE_PARITY = WRITE_WIDTH / 9, WRITE_DATA = WRITE_WIDTH - WRITE_PARITY;

  function [71:0] low_bits(input [63:0] data, input [7:0] parity, input integer width);
    low_bits = {parity & ~(8'hff << width / 9), data & ~({64{1'b1}} << width - width / 9)};
  endfunction

  reg [71:0] latch, register, reset_value, mask, data;
  reg [8:0] word;
  reg [5:0] read_at, write_at;
  reg active = 0, resets, strobe = 0;
  integer lane;

  initial begin
    latch = low_bits(INIT, INIT >> READ_DATA, READ_WIDTH);
    register = latch;
    reset_value = low_bits(SRVAL, SRVAL >> READ_DATA, READ_WIDTH);
    mask = 0;
  end
  assign out = REGISTERED ? register : latch;

  always @(posedge clk) begin
    if (rstreg && (regce || PRIORITY == "RSTREG")) register <= reset_value;
    else if (regce) register <= latch;
    if (en) begin
      active = 1;
      resets = rstram;
      word = address[14:6];
      read_at = READ_WIDTH ? address[5:0] & -READ_DATA : 0;
      write_at = WRITE_WIDTH ? address[5:0] & -WRITE_DATA : 0;
      for (lane = 0; lane < (WRITE_DATA + 7) / 8; lane = lane + 1)
        {mask[64 + lane], mask[8 * lane +: 8]} = {9{we[lane]}};
      mask = low_bits(mask[63:0], mask[71:64], WRITE_WIDTH);
      mask = {mask[71:64] << write_at / 8, mask[63:0] << write_at};
      data = mask & {in[71:64] << write_at / 8, in[63:0] << write_at};
      // The memory acts later in this time step, when the other port has seen its edge too.
      strobe <= !strobe;
    end
  end

  // `spoiled` has the bits that the other port's write leaves undefined.
  task read(input [71:0] stored, spoiled);
    reg [71:0] seen;
    begin
      seen = (WRITE_MODE == "WRITE_FIRST" ? stored & ~mask | data : stored) ^ spoiled;
      if (resets) latch <= reset_value;
      else if (WRITE_MODE != "NO_CHANGE" || !mask)
        latch <= low_bits(seen[63:0] >> read_at, seen[71:64] >> read_at / 8, READ_WIDTH);
    end
  endtask
endmodule

// HALF is the number of data pins of a port: 16 or 32.
module block_ram #(
    parameter HALF = 16, RAM_MODE = "", DOA_REG = 0, DOB_REG = 0,
    parameter READ_WIDTH_A = 0, READ_WIDTH_B = 0, WRITE_WIDTH_A = 0, WRITE_WIDTH_B = 0,
    parameter WRITE_MODE_A = "", WRITE_MODE_B = "", RSTREG_PRIORITY_A = "", RSTREG_PRIORITY_B = "",
    parameter [HALF+HALF/8-1:0] INIT_A = 0, INIT_B = 0, SRVAL_A = 0, SRVAL_B = 0,
    parameter [1024*HALF-1:0] DATA = 0,
    parameter [128*HALF-1:0] PARITY = 0
) (
    input [1:0] clk, en, rstram, rstreg, regce,  // Port A is bit 0.
    input [14:0] address_a, address_b,
    input [7:0] we_a, we_b,
    input [HALF-1:0] di_a, di_b,
    input [HALF/8-1:0] dip_a, dip_b,
    output [HALF-1:0] do_a, do_b,
    output [HALF/8-1:0] dop_a, dop_b
);
  // In simple dual-port mode A reads and B writes, and at full width each takes the other's pins.
  localparam SDP = RAM_MODE == "SDP", P = HALF / 8;
  localparam WIDE_READ = SDP && READ_WIDTH_A > HALF + P, WIDE_WRITE = SDP && WRITE_WIDTH_B > HALF + P;

  function [71:0] both(input [HALF+P-1:0] upper, lower);
    both = {upper[HALF +: P], lower[HALF +: P], upper[HALF-1:0], lower[HALF-1:0]};
  endfunction

  wire [63:0] data_a = di_a, data_b = WIDE_WRITE ? {di_b, di_a} : di_b;
  wire [7:0] parity_a = dip_a, parity_b = WIDE_WRITE ? {dip_b, dip_a} : dip_b;
  wire [71:0] out_a, out_b;
  assign {dop_a, do_a} = {out_a[64 +: P], out_a[0 +: HALF]};
  assign {dop_b, do_b} = WIDE_READ ? {out_a[64 + P +: P], out_a[HALF +: HALF]}
                                   : {out_b[64 +: P], out_b[0 +: HALF]};

  block_ram_port #(READ_WIDTH_A, SDP ? 0 : WRITE_WIDTH_A, WRITE_MODE_A, DOA_REG, RSTREG_PRIORITY_A,
                   WIDE_READ ? both(INIT_B, INIT_A) : INIT_A,
                   WIDE_READ ? both(SRVAL_B, SRVAL_A) : SRVAL_A)
      a(clk[0], en[0], rstram[0], rstreg[0], regce[0], address_a, we_a, {parity_a, data_a}, out_a);
  block_ram_port #(SDP ? 0 : READ_WIDTH_B, WRITE_WIDTH_B, WRITE_MODE_B, DOB_REG, RSTREG_PRIORITY_B,
                   INIT_B, SRVAL_B)
      b(clk[1], en[1], rstram[1], rstreg[1], regce[1], address_b, we_b, {parity_b, data_b}, out_b);

  reg [71:0] words [0:16*HALF-1];
  reg [1024*HALF-1:0] all_data;
  reg [128*HALF-1:0] all_parity;
  integer i;
  initial begin
    all_data = DATA;
    all_parity = PARITY;
    for (i = 0; i < 16 * HALF; i = i + 1) words[i] = {all_parity[8*i +: 8], all_data[64*i +: 64]};
  end

  reg meet;
  always @(a.strobe or b.strobe) begin
    meet = a.active && b.active && a.word == b.word;
    if (a.active) a.read(words[a.word], meet && WRITE_MODE_B != "READ_FIRST" ? b.mask : 72'b0);
    if (b.active) b.read(words[b.word], meet && WRITE_MODE_A != "READ_FIRST" ? a.mask : 72'b0);
    if (a.active) words[a.word] = words[a.word] & ~a.mask | a.data;
    if (b.active) words[b.word] = words[b.word] & ~b.mask | b.data;
    // Of two different writes to one bit, neither port is sure to win.
    if (meet) words[a.word] = words[a.word] ^ a.mask & b.mask & (a.data ^ b.data) & {36{2'b01}};
    {a.active, b.active, a.mask, b.mask} = 0;
  end
endmodule

module RAMB18E1 (
    input CLKARDCLK, ENARDEN, RSTRAMARSTRAM, RSTREGARSTREG, REGCEAREGCE,
    input CLKBWRCLK, ENBWREN, RSTRAMB, RSTREGB, REGCEB,
    input [13:0] ADDRARDADDR, ADDRBWRADDR,
    input [1:0] WEA,
    input [3:0] WEBWE,
    input [15:0] DIADI, DIBDI,
    input [1:0] DIPADIP, DIPBDIP,
    output [15:0] DOADO, DOBDO,
    output [1:0] DOPADOP, DOPBDOP
);
  parameter RAM_MODE = "TDP", DOA_REG = 0, DOB_REG = 0;
  parameter READ_WIDTH_A = 0, READ_WIDTH_B = 0, WRITE_WIDTH_A = 0, WRITE_WIDTH_B = 0;
  parameter WRITE_MODE_A = "WRITE_FIRST", WRITE_MODE_B = "WRITE_FIRST";
  parameter RSTREG_PRIORITY_A = "RSTREG", RSTREG_PRIORITY_B = "RSTREG";
  parameter RDADDR_COLLISION_HWCONFIG = "", SIM_COLLISION_CHECK = "", SIM_DEVICE = "";
  parameter [17:0] INIT_A = 0, INIT_B = 0, SRVAL_A = 0, SRVAL_B = 0;
  parameter [255:0] `DECLARE(INIT, 64), `DECLARE(INITP, 8);
  parameter [0:0] IS_CLKARDCLK_INVERTED = 0, IS_CLKBWRCLK_INVERTED = 0, IS_ENARDEN_INVERTED = 0,
      IS_ENBWREN_INVERTED = 0, IS_RSTRAMARSTRAM_INVERTED = 0, IS_RSTRAMB_INVERTED = 0,
      IS_RSTREGARSTREG_INVERTED = 0, IS_RSTREGB_INVERTED = 0;

  block_ram #(16, RAM_MODE, DOA_REG, DOB_REG, READ_WIDTH_A, READ_WIDTH_B, WRITE_WIDTH_A,
              WRITE_WIDTH_B, WRITE_MODE_A, WRITE_MODE_B, RSTREG_PRIORITY_A, RSTREG_PRIORITY_B,
              INIT_A, INIT_B, SRVAL_A, SRVAL_B, {`LIST(INIT, 64)}, {`LIST(INITP, 8)})
      ram({CLKBWRCLK ^ IS_CLKBWRCLK_INVERTED, CLKARDCLK ^ IS_CLKARDCLK_INVERTED},
          {ENBWREN ^ IS_ENBWREN_INVERTED, ENARDEN ^ IS_ENARDEN_INVERTED},
          {RSTRAMB ^ IS_RSTRAMB_INVERTED, RSTRAMARSTRAM ^ IS_RSTRAMARSTRAM_INVERTED},
          {RSTREGB ^ IS_RSTREGB_INVERTED, RSTREGARSTREG ^ IS_RSTREGARSTREG_INVERTED},
          {REGCEB, REGCEAREGCE},
          {1'b0, ADDRARDADDR}, {1'b0, ADDRBWRADDR}, {6'b0, WEA}, {4'b0, WEBWE},
          DIADI, DIBDI, DIPADIP, DIPBDIP, DOADO, DOBDO, DOPADOP, DOPBDOP);
endmodule

module RAMB36E1 (
    input CLKARDCLK, ENARDEN, RSTRAMARSTRAM, RSTREGARSTREG, REGCEAREGCE,
    input CLKBWRCLK, ENBWREN, RSTRAMB, RSTREGB, REGCEB,
    input CASCADEINA, CASCADEINB, INJECTDBITERR, INJECTSBITERR,
    output CASCADEOUTA, CASCADEOUTB, DBITERR, SBITERR,
    output [7:0] ECCPARITY,
    output [8:0] RDADDRECC,
    input [15:0] ADDRARDADDR, ADDRBWRADDR,
    input [3:0] WEA,
    input [7:0] WEBWE,
    input [31:0] DIADI, DIBDI,
    input [3:0] DIPADIP, DIPBDIP,
    output [31:0] DOADO, DOBDO,
    output [3:0] DOPADOP, DOPBDOP
);
  parameter RAM_MODE = "TDP", DOA_REG = 0, DOB_REG = 0;
  parameter READ_WIDTH_A = 0, READ_WIDTH_B = 0, WRITE_WIDTH_A = 0, WRITE_WIDTH_B = 0;
  parameter WRITE_MODE_A = "WRITE_FIRST", WRITE_MODE_B = "WRITE_FIRST";
  parameter RSTREG_PRIORITY_A = "RSTREG", RSTREG_PRIORITY_B = "RSTREG";
  parameter RDADDR_COLLISION_HWCONFIG = "", SIM_COLLISION_CHECK = "", SIM_DEVICE = "";
  parameter RAM_EXTENSION_A = "NONE", RAM_EXTENSION_B = "NONE";
  parameter EN_ECC_READ = "FALSE", EN_ECC_WRITE = "FALSE";
  parameter [35:0] INIT_A = 0, INIT_B = 0, SRVAL_A = 0, SRVAL_B = 0;
  parameter [255:0] `DECLARE(INIT, 128), `DECLARE(INITP, 16);
  parameter [0:0] IS_CLKARDCLK_INVERTED = 0, IS_CLKBWRCLK_INVERTED = 0, IS_ENARDEN_INVERTED = 0,
      IS_ENBWREN_INVERTED = 0, IS_RSTRAMARSTRAM_INVERTED = 0, IS_RSTRAMB_INVERTED = 0,
      IS_RSTREGARSTREG_INVERTED = 0, IS_RSTREGB_INVERTED = 0;

  block_ram #(32, RAM_MODE, DOA_REG, DOB_REG, READ_WIDTH_A, READ_WIDTH_B, WRITE_WIDTH_A,
              WRITE_WIDTH_B, WRITE_MODE_A, WRITE_MODE_B, RSTREG_PRIORITY_A, RSTREG_PRIORITY_B,
              INIT_A, INIT_B, SRVAL_A, SRVAL_B, {`LIST(INIT, 128)}, {`LIST(INITP, 16)})
      ram({CLKBWRCLK ^ IS_CLKBWRCLK_INVERTED, CLKARDCLK ^ IS_CLKARDCLK_INVERTED},
          {ENBWREN ^ IS_ENBWREN_INVERTED, ENARDEN ^ IS_ENARDEN_INVERTED},
          {RSTRAMB ^ IS_RSTRAMB_INVERTED, RSTRAMARSTRAM ^ IS_RSTRAMARSTRAM_INVERTED},
          {RSTREGB ^ IS_RSTREGB_INVERTED, RSTREGARSTREG ^ IS_RSTREGARSTREG_INVERTED},
          {REGCEB, REGCEAREGCE},
          ADDRARDADDR[14:0], ADDRBWRADDR[14:0], {4'b0, WEA}, WEBWE,
          DIADI, DIBDI, DIPADIP, DIPBDIP, DOADO, DOBDO, DOPADOP, DOPBDOP);
endmodule
