<?xml version="1.0"?>
<!-- A cluster of four cells that can each be split in two, and a hard adder. -->
<architecture>
  <models>
    <model name="adder">
      <input_ports><port name="a"/><port name="b"/></input_ports>
      <output_ports><port name="sum"/></output_ports>
    </model>
  </models>
  <complexblocklist>
    <pb_type name="cluster">
      <input name="I" num_pins="16" equivalent="full"/>
      <output name="O" num_pins="8"/>
      <pb_type name="cell" num_pb="4">
        <input name="in" num_pins="6"/>
        <output name="out" num_pins="2"/>
        <mode name="whole">
          <pb_type name="big" blif_model=".names" num_pb="1" class="lut">
            <input name="in" num_pins="6" port_class="lut_in"/>
            <output name="out" num_pins="1" port_class="lut_out"/>
          </pb_type>
          <interconnect>
            <direct name="i" input="cell.in[5:0]" output="big.in"/>
            <direct name="o" input="big.out" output="cell.out[0]"/>
          </interconnect>
        </mode>
        <mode name="split">
          <pb_type name="half" blif_model=".names" num_pb="2" class="lut">
            <input name="in" num_pins="5" port_class="lut_in"/>
            <output name="out" num_pins="1" port_class="lut_out"/>
          </pb_type>
          <interconnect>
            <direct name="i0" input="cell.in[4:0]" output="half[0].in"/>
            <direct name="i1" input="cell.in[4:0]" output="half[1].in"/>
            <direct name="o" input="half[1:0].out" output="cell.out"/>
          </interconnect>
        </mode>
      </pb_type>
      <interconnect>
        <complete name="crossbar" input="cluster.I" output="cell[3:0].in"/>
        <direct name="outs" input="cell[3:0].out" output="cluster.O"/>
      </interconnect>
    </pb_type>
  </complexblocklist>
</architecture>
