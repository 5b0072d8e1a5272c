#include "io/verilog/write_verilog.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>
#include <string>
#include <unordered_set>
#include <utility>

#include "dualmap/error.hpp"
#include "io/netlist/net_names.hpp"
#include "io/netlist/write_buffer.hpp"
#include "io/text/text_decoding.hpp"
#include "io/verilog/ports.hpp"
#include "io/verilog/syntax.hpp"

namespace dualmap {
namespace {

using Kind = BoxAnnotation::Kind;

void refuse_latches_without_cell(const Circuit& circuit) {
  for (const Latch& latch : circuit.latches) {
    const bool is_asynchronous = latch.type == LatchType::asynchronous;
    if (latch.control_sink && !is_asynchronous) continue;
    throw Error(fmt::format(
        "cannot write Verilog: latch '{}' {}, so no Xilinx cell stands for it; the format "
        "xilinx-blif keeps such latches",
        circuit.names[circuit.source_names[latch.source]],
        is_asynchronous ? "is asynchronous" : "has no clock"));
  }
}

void refuse_unreadable_parameters(const Circuit& circuit) {
  for (const Box& box : circuit.boxes) {
    for (const BoxAnnotation& annotation : box.annotations) {
      if (annotation.kind != Kind::param || verilog_constant(annotation.value)) continue;
      throw Error(fmt::format(
          "cannot write Verilog: parameter '{}' of a '{}' box is '{}', but must be bits, a number "
          "or a quoted string",
          annotation.key, circuit.box_models[box.model].name, annotation.value));
    }
  }
}

/// Of two with one key, the later counts.
std::map<std::string_view, std::string_view> annotations(const Box& box, Kind kind) {
  std::map<std::string_view, std::string_view> values;
  for (const BoxAnnotation& annotation : box.annotations) {
    if (annotation.kind == kind) values[annotation.key] = annotation.value;
  }
  return values;
}

void append_item(std::string& list, std::string_view item) {
  if (!list.empty()) list += ", ";
  list += item;
}

std::string attribute_list(const Box& box) {
  std::string list;
  for (const auto& [key, value] : annotations(box, Kind::attr)) {
    append_item(list, verilog_name(key));
    if (!value.empty()) list += "= " + verilog_constant(value).value_or(verilog_string(value));
  }
  return list;
}

std::string parameter_list(const Box& box) {
  std::string list;
  for (const auto& [key, value] : annotations(box, Kind::param)) {
    append_item(list,
                fmt::format(".{}({})", verilog_name(key), verilog_constant(value).value_or("")));
  }
  return list;
}

class VerilogWriter {
 public:
  VerilogWriter(const Circuit& circuit, const LutNetwork& netlist, std::ostream& out)
      : circuit_(circuit),
        netlist_(netlist),
        names_(circuit, netlist),
        reserved_stem_(names_.generated(0) + '_'),
        out_(out) {}

  void write(PairStyle style) {
    write_header();
    write_wires();
    for (const MergedLatch& latch : circuit_.merged_latches)
      out_ << "  // " << latch.comment() << '\n';
    for (const Latch& latch : circuit_.latches) write_latch(latch);
    write_boxes();
    for_each_lut_cell(netlist_, circuit_.name, style,
                      [&](const LutCell& cell) { write_lut(cell); });
    for (const auto& [driver, name] : names_.aliases()) {
      out_ << "  assign " << verilog_name(circuit_.names[name]) << "= " << net(driver) << ";\n";
    }
    out_ << "endmodule\n";
    out_.flush();
  }

 private:
  [[nodiscard]] std::string net(Signal signal) const {
    if (signal >= first_source_signal) return verilog_name(names_[signal]);
    return signal == 0 ? "1'b0" : "1'b1";
  }
  [[nodiscard]] std::string sink_net(std::uint32_t sink) const { return net(netlist_.sinks[sink]); }

  [[nodiscard]] std::string latch_net(std::uint32_t sink, bool is_open) const {
    return is_open ? verilog_name(open_net_name) : sink_net(sink);
  }

  /// For an instance or a spare wire. No net's name begins like these.
  std::string new_name(std::string_view kind) {
    return fmt::format("{}{}{}", reserved_stem_, kind, num_new_names_++);
  }

  /// A module has one port of each name, so a net that is both input and output is an inout.
  void write_header() {
    std::unordered_set<std::string_view> outputs;
    for (const NameId id : circuit_.output_names) outputs.insert(circuit_.names[id]);
    out_ << "module " << verilog_name(circuit_.name) << '(';
    const auto write_port = [&](std::string_view direction, std::string_view name) {
      if (!taken_.insert(name).second) return;
      out_ << (taken_.size() == 1 ? "\n  " : ",\n  ") << direction << " wire "
           << verilog_name(name);
    };
    for (const NameId id : std::span(circuit_.source_names).first(circuit_.num_primary_inputs)) {
      write_port(outputs.contains(circuit_.names[id]) ? "inout" : "input", circuit_.names[id]);
    }
    for (const NameId id : circuit_.output_names) write_port("output", circuit_.names[id]);
    out_ << "\n);\n";
  }

  void write_wires() {
    for (Signal signal = first_source_signal; signal < netlist_.num_signals(); ++signal) {
      if (taken_.insert(names_[signal]).second) out_ << "  wire " << net(signal) << ";\n";
    }
    if (names_.needs_open_net()) {
      taken_.insert(open_net_name);
      out_ << "  wire " << verilog_name(open_net_name) << "= 1'b0;\n";
    }
  }

  void write_lut(const LutCell& cell) {
    out_ << "  ";
    if (!cell.lutnm.empty()) out_ << "(* LUTNM = \"" << cell.lutnm << "\" *) ";
    out_ << fmt::format("{} #(.INIT({}'h{:0{}X})) {} (", cell.type, cell.init_width, cell.init,
                        (cell.init_width + 3) / 4, new_name("lut"));
    std::string_view separator;
    for (const LutCell::Pin& pin : cell.pins) {
      out_ << separator << '.' << pin.name << '(' << net(pin.signal) << ')';
      separator = ", ";
    }
    out_ << ");\n";
  }

  void write_latch(const Latch& latch) {
    const bool on_edge =
        latch.type == LatchType::rising_edge || latch.type == LatchType::falling_edge;
    const char control = on_edge ? 'C' : 'G';
    out_ << (on_edge ? "  FDRE" : "  LDCE") << " #(.INIT(1'b"
         << "01xx"[latch.initial] << ')';
    if (latch.type == LatchType::falling_edge || latch.type == LatchType::active_low) {
      out_ << ", .IS_" << control << "_INVERTED(1'b1)";
    }
    out_ << fmt::format(") {} (.{}({}), {}, .D({}), .Q({}));\n", new_name("reg"), control,
                        latch_net(latch.control_sink.value_or(0), latch.is_control_open),
                        on_edge ? ".CE(1'b1), .R(1'b0)" : ".GE(1'b1), .CLR(1'b0)",
                        latch_net(latch.data_sink, latch.is_data_open),
                        net(first_source_signal + latch.source));
  }

  void write_boxes() {
    const std::vector<VerilogPorts> ports(circuit_.box_models.begin(), circuit_.box_models.end());
    for (const Box& box : circuit_.boxes) {
      const std::string connections = connect(box, ports[box.model]);
      const std::string attributes = attribute_list(box);
      const std::string parameters = parameter_list(box);
      out_ << "  ";
      if (!attributes.empty()) out_ << "(* " << attributes << " *) ";
      out_ << verilog_name(circuit_.box_models[box.model].name);
      if (!parameters.empty()) out_ << "#(" << parameters << ") ";
      out_ << verilog_name(instance_name(box)) << '(' << connections << ");\n";
    }
  }

  /// Unlike in BLIF, nets and instances share one name space.
  std::string instance_name(const Box& box) {
    const std::string_view cname = annotations(box, Kind::cname)[""];
    std::string name(quoted_text(cname).value_or(cname));
    if (name.empty()) return new_name("box");
    std::ranges::replace_if(
        name, [](char c) { return c == ' ' || is_control(c); }, '_');
    const bool is_free = !taken_.contains(name) && !name.starts_with(reserved_stem_) &&
                         instance_names_.insert(name).second;
    return is_free ? name : new_name("box") + '_' + name;
  }

  /// Declares a spare wire for each open bit of a bus that is partly connected.
  std::string connect(const Box& box, const VerilogPorts& ports) {
    std::map<std::size_t, std::vector<std::string>> nets_by_port;
    const auto attach = [&](const BoxPin& pin, std::string name) {
      const auto [port, bit] = ports.place(pin);
      nets_by_port[port].resize(ports.ports()[port].width);
      nets_by_port[port][bit] = std::move(name);
    };
    for (const BoxPin& pin : box.pins) {
      attach(pin, pin.is_output ? net(first_source_signal + pin.terminal) : sink_net(pin.terminal));
    }
    for (const std::uint32_t port : box.open_inputs)
      attach({.port = port}, verilog_name(open_net_name));
    std::string connections;
    for (auto& [port, nets] : nets_by_port) {
      std::string bits;
      for (std::size_t bit = nets.size(); bit-- > 0;) {
        if (nets[bit].empty()) {
          nets[bit] = new_name("open");
          out_ << "  wire " << nets[bit] << ";\n";
        }
        append_item(bits, nets[bit]);
      }
      append_item(connections, fmt::format(".{}({})", verilog_name(ports.ports()[port].name),
                                           nets.size() > 1 ? '{' + bits + '}' : bits));
    }
    return connections;
  }

  const Circuit& circuit_;
  const LutNetwork& netlist_;
  NetNames names_;
  std::string reserved_stem_;
  std::size_t num_new_names_ = 0;
  std::unordered_set<std::string_view> taken_;  ///< The ports and wires declared so far.
  std::unordered_set<std::string> instance_names_;
  WriteBuffer out_;
};

}  // namespace

void write_verilog(const Circuit& circuit, const LutNetwork& netlist, PairStyle style,
                   std::ostream& out) {
  refuse_latches_without_cell(circuit);
  refuse_unreadable_parameters(circuit);
  VerilogWriter(circuit, netlist, out).write(style);
}

}  // namespace dualmap
