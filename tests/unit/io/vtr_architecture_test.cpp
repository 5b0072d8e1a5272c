#include "io/architecture/vtr_architecture.hpp"

#include <fmt/format.h>

#include <regex>
#include <sstream>

#include "catch.hpp"
#include "dualmap/dualmap.hpp"
#include "io/text/input_file.hpp"

namespace dualmap {
namespace {

std::string vtr_lut(const std::string& name, unsigned inputs, unsigned copies = 1) {
  return fmt::format(R"(<pb_type name="{}" blif_model=".names" num_pb="{}">
<input name="in" num_pins="{}"/><output name="out" num_pins="1"/></pb_type>)",
                     name, copies, inputs);
}

std::string vtr_link(const std::string& from, const std::string& to, const char* kind = "direct") {
  return fmt::format(R"(<{} name="l" input="{}" output="{}"/>)", kind, from, to);
}

std::string vtr_mode(const std::string& name, const std::string& blocks, const std::string& links) {
  return fmt::format("<mode name='{}'>{}<interconnect>{}</interconnect></mode>\n", name, blocks,
                     links);
}

/// Ten sites of ten pins, each with a mode for one LUT, and further modes.
std::string vtr_file(const std::string& modes, unsigned widest = 6) {
  return fmt::format(
      R"(<?xml version="1.0"?><!-- <pb_type> in a comment -->
<architecture><models><model name="adder">
<input_ports><port name="a"/><port name="cin"/></input_ports>
<output_ports><port name="sumout"/></output_ports></model></models>
<complexblocklist><pb_type name="io"/><pb_type name="clb"><input name="I" num_pins="40"/>
<pb_type name="fle" num_pb="10"><input name="in" num_pins="10"/><output name="out" num_pins="4"/>
{}{}</pb_type></pb_type></complexblocklist></architecture>)",
      vtr_mode("one", vtr_lut("big", widest),
               vtr_link(fmt::format("fle.in[{}:0]", widest - 1), "big.in") +
                   vtr_link("big.out", "fle.out[0]")),
      modes);
}

std::string vtr_pair(const std::string& name, unsigned size, const std::string& first,
                     const std::string& second) {
  return vtr_mode(name, vtr_lut("half", size, 2),
                  vtr_link(first, "half[0].in") + vtr_link(second, "half[1:1].in") +
                      vtr_link("half.out", "fle.out[1:0]"));
}

std::string vtr_tuple(const std::string& text) {
  const Architecture arch = parse_vtr_architecture(text, "chip.xml");
  return fmt::format("{},{},{},{},{} at {}", arch.k_single, arch.k_out, arch.k_union, arch.s_min,
                     arch.s_max, arch.dual_cost);
}

std::string vtr_case(const std::string& name) {
  return read_file(DUALMAP_SOURCE_DIR "/tests/cases/vtr/" + name);
}

std::string vtr_edit(std::string text, const std::string& old_text, const std::string& new_text) {
  return text.replace(text.find(old_text), old_text.size(), new_text);
}

}  // namespace

TEST_CASE("the tuple of a VTR file follows from the pins that its LUTs share") {
  CHECK(vtr_tuple(vtr_file(vtr_pair("two", 5, "fle.in[4:0]", "fle.in[4:0]"))) == "6,5,5,0,5 at 1");
  CHECK(vtr_tuple(vtr_file(vtr_pair("two", 5, "fle.in[4:0]", "fle.in[7:3]"))) == "6,5,8,0,5 at 1");
  CHECK(vtr_tuple(vtr_file(vtr_pair("two", 3, "fle.in[2:0]", "fle.in[1:0] fle.in[3]"), 4)) ==
        "4,3,4,0,3 at 1");
  CHECK(vtr_tuple(vtr_file(vtr_mode("two", vtr_lut("half", 5, 2),
                                    vtr_link("fle.in[6:0]", "half.in", "complete") +
                                        vtr_link("half.out", "fle.out[1:0]")))) ==
        "6,5,7,0,5 at 1");
  CHECK(vtr_tuple(vtr_file("")) == "6,1,1,0,1 at 2");
  // LUTs that feed only an adder are no use to general logic.
  CHECK(vtr_tuple(vtr_file(vtr_mode("sum", vtr_lut("quarter", 4, 4),
                                    vtr_link("fle.in", "quarter.in", "complete")))) ==
        "6,1,1,0,1 at 2");
}

TEST_CASE("only the pins that can carry a signal to a LUT count") {
  const std::string control = vtr_case("control_pins.xml");
  CHECK(vtr_tuple(control) == "6,6,8,0,6 at 1");
  CHECK(vtr_tuple(vtr_edit(control, R"(input="alm.in")", R"(input="alm.in alm.control")")) ==
        "6,1,1,0,1 at 2");
  // Each half has one pin of its own, however many it can choose from.
  CHECK(vtr_tuple(vtr_file(vtr_mode("two", vtr_lut("half", 5, 2),
                                    vtr_link("fle.in[3:0]", "half[0].in[3:0]") +
                                        vtr_link("fle.in[3:0]", "half[1].in[3:0]") +
                                        vtr_link("fle.in[9:4]", "half.in[4]", "complete") +
                                        vtr_link("half.out", "fle.out[1:0]")))) ==
        "6,5,6,0,5 at 1");
}

TEST_CASE("the crossbar of a small cluster neither widens a site nor joins two") {
  const std::string cluster = vtr_case("one_cell_cluster.xml");
  CHECK(vtr_tuple(cluster) == "6,5,5,0,5 at 1");
  CHECK(vtr_tuple(vtr_edit(cluster, R"("cell" num_pb="1")", R"("cell" num_pb="2")")) ==
        "6,5,5,0,5 at 1");
  CHECK(vtr_tuple(vtr_edit(cluster, "cell.in[4:0]", "cell.in[5:1]")) == "6,5,6,0,5 at 1");
  CHECK(vtr_tuple(vtr_case("hard_multiplier.xml")) == "6,1,1,0,1 at 2");
}

TEST_CASE("a mode that the packer may not use holds no LUT") {
  const std::string text = vtr_case("split_mode_disabled.xml");
  const auto with = [&](const std::string& attribute) {
    return vtr_edit(text, R"(disable_packing="true")", attribute);
  };
  CHECK(vtr_tuple(text) == "6,1,1,0,1 at 2");
  CHECK(vtr_tuple(with("Disable_Packing='TRUE'")) == "6,1,1,0,1 at 2");
  CHECK(vtr_tuple(with("packable='false'")) == "6,1,1,0,1 at 2");
  CHECK(vtr_tuple(vtr_edit(with("disable_packing='false'"), ".names", ".NAMES")) ==
        "6,5,5,0,5 at 1");
  CHECK(vtr_tuple(vtr_edit(with(""), R"("whole")", R"("whole" disable_packing="1")")) ==
        "5,5,5,0,5 at 1");
}

TEST_CASE("a block without modes can be closed to the packer itself") {
  const std::string closed = "<pb_type name='spare' disable_packing='true'>" +
                             vtr_lut("wide", 8, 1) + "</pb_type></complexblocklist>";
  CHECK(vtr_tuple(vtr_edit(vtr_case("control_pins.xml"), "</complexblocklist>", closed)) ==
        "6,6,8,0,6 at 1");
  CHECK_THROWS_WITH(vtr_tuple(vtr_edit(vtr_case("control_pins.xml"), R"(name="alm")",
                                       R"(name="alm" disable_packing="true")")),
                    contains_text("has a LUT for general logic"));
}

TEST_CASE("each bit of a library's bus keeps its place beside open ones") {
  const Architecture arch = parse_vtr_architecture(vtr_case("hard_multiplier.xml"), "chip.xml");
  const auto verilog = [&](const std::string& blif) {
    const Design design = Design::parse_for(arch, blif);
    const Mapping mapping = map(design, arch);
    std::ostringstream plain;
    mapping.write(plain);
    prove(design, plain.str(), arch);
    std::ostringstream out;
    mapping.write(out, {Format::verilog});
    std::string text = out.str();
    std::erase_if(text, [](char c) { return c == ' ' || c == '\\'; });
    return std::regex_replace(text, std::regex(R"(\w*open\d+)"), "-");
  };
  const std::string blif = vtr_case("partial_bus.blif");
  CHECK_THAT(verilog(blif), contains_text(".out({p3,p2,-,-})"));
  CHECK_THAT(verilog(vtr_edit(blif, "out[2]", "out[1]")), contains_text(".out({p3,-,p2,-})"));
  CHECK_THAT(verilog(vtr_edit(blif, "out[2]", "out")), contains_text(".out({p3,-,-,p2})"));
  CHECK_THAT(verilog(vtr_edit(blif, "a[0]=a0", "")), contains_text(".a({a1,-})"));
  const std::string model =
      ".model multiply\n.inputs a[0] a[1] b[0] b[1]\n.outputs out[2] out[3]\n.blackbox\n";
  CHECK_THAT(verilog(blif + model), contains_text(".out({p3,p2,-,-})"));
  CHECK_THROWS_WITH(verilog(vtr_edit(blif, "out[2]", "out[4000000000]")),
                    contains_text("has no port 'out[4000000000]'"));
}

TEST_CASE("what no tuple expresses is refused by name") {
  const auto refuses = [](const std::string& text, const std::string& cause) {
    CHECK_THROWS_WITH(vtr_tuple(text), contains_text("chip.xml") && contains_text(cause));
  };
  refuses(vtr_file("", 9), "pb_type 'fle' is no site for dualmap: k_single is 9");
  refuses(vtr_file(vtr_mode("four", vtr_lut("q", 4, 4),
                            vtr_link("fle.in", "q.in", "complete") + vtr_link("q.out", "fle.out"))),
          "mode 'four' puts 4 LUTs in one site");
  refuses(vtr_file(vtr_mode("uneven", vtr_lut("p", 5) + vtr_lut("q", 3),
                            vtr_link("fle.in", "p.in q.in", "complete") +
                                vtr_link("p.out q.out", "fle.out[1:0]"))),
          "mode 'uneven' pairs LUTs of 5 and 3 inputs");
  refuses(vtr_file(vtr_pair("fives", 5, "fle.in[4:0]", "fle.in[4:0]") +
                   vtr_pair("fours", 4, "fle.in[3:0]", "fle.in[7:4]")),
          "mode 'fours' is a second way to pair");
  refuses(vtr_file(vtr_pair("two", 5, "fle.in[14:10]", "fle.in[4:0]")),
          "there are no pins 'fle.in[14:10]'");
  refuses("<architecture/>", "has a LUT");
}

TEST_CASE("faulty XML is refused with its line and cause") {
  const auto refuses = [](const std::string& text, const std::string& message) {
    CHECK_THROWS_WITH(vtr_tuple(text), contains_text("chip.xml" + message));
  };
  refuses("", ": the file is empty");
  refuses("<a>\n<b>\n</a>", ":3: '</a>' does not close");
  refuses("<a>\r\n<b></b>", ":2: the file ends inside an element");
  refuses("<a>\n<b c=d/></a>", ":2: error parsing element attribute in '<b c=d/>'");
  refuses("<a><!-- b", ":1: error parsing comment");
  refuses("<a b='&#10;'>\n</a>\n<c/>", ":3: XML must have one outermost element");
  std::string opening;
  std::string closing;
  for (int level = 0; level < 200'000; ++level) {
    opening += "<a>\n";
    closing += "</a>";
  }
  refuses(opening, ":200000: the file ends inside an element");
  refuses(opening + closing, ":65: elements nest deeper than 64");
}

TEST_CASE("a VTR file opens in any encoding, and with whatever else XML allows") {
  const std::string plain = vtr_file(vtr_pair("two", 5, "fle.in[4:0]", "fle.in[7:3]"));
  std::string utf16 = "\xFF\xFE";
  for (const char c : plain) utf16 += {c, '\0'};
  const auto with = [&](const std::string& more) {
    return vtr_edit(plain, "<models>", more + "<models>");
  };
  for (const std::string& text :
       {utf16, "\xEF\xBB\xBF" + plain, plain + "\x1A", with("<!-- caf\xE9 -- <b> -->"),
        with("<![CDATA[ </architecture> ]]>"), with("R&D &amp; &unknown; <?tool x?>"),
        with("<Layout Note='a < b > c'></LAYOUT>"),
        vtr_edit(plain, "<architecture>", "<!DOCTYPE a [<!ENTITY b 'c'>]><architecture>"),
        vtr_edit(plain, "fle.in[7:3]", "fle.in&#91;7:3&#x5D;")}) {
    CHECK(vtr_tuple(text) == "6,5,8,0,5 at 1");
  }
}

TEST_CASE("a VTR file cut short anywhere is an error") {
  const std::string text = vtr_file(vtr_pair("two", 5, "fle.in[4:0]", "fle.in[4:0]"));
  for (std::size_t length = 0; length < text.size(); ++length) {
    CAPTURE(length);
    REQUIRE_THROWS_AS(vtr_tuple(text.substr(0, length)), Error);
  }
}

TEST_CASE("BLIF may use the models of a VTR file without defining them") {
  const Architecture arch = parse_vtr_architecture(vtr_file(""), "chip.xml");
  const std::string text =
      ".model top\n.inputs x y\n.outputs s\n.names x y n\n11 1\n"
      ".subckt adder a[0]=n cin=unconn sumout[0]=s\n.end\n";
  CHECK_THROWS_WITH(Design::parse(text), contains_text("'adder' is not in the file"));
  const Design design = Design::parse_for(arch, text);
  std::ostringstream out;
  map(design, arch).write(out);
  CHECK_THAT(out.str(),
             contains_text(".model adder\n.inputs a[0] cin\n.outputs sumout[0]\n.blackbox"));
  CHECK(prove(design, out.str(), arch).luts == 1);
  CHECK(prove(design, text, arch).luts == 1);
  CHECK_THROWS_WITH(Design::parse_for(arch, ".model top\n.inputs x\n.subckt adder z=x\n"),
                    contains_text("has no port 'z'"));
}

}  // namespace dualmap
