#include "io/blif/write_blif.hpp"

#include <fmt/format.h>

#include <array>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "io/blif/design.hpp"
#include "io/blif/write_sites.hpp"
#include "io/netlist/net_names.hpp"
#include "io/netlist/write_buffer.hpp"

namespace dualmap {
namespace {

constexpr std::size_t line_width = 100;
constexpr std::string_view no_control = "NIL";

class BlifWriter {
 public:
  BlifWriter(const Circuit& circuit, const LutNetwork& netlist, std::ostream& out)
      : circuit_(circuit), netlist_(netlist), names_(circuit, netlist), out_(out) {}

  /// Plain BLIF without a style.
  void write(std::optional<PairStyle> style, unsigned threads) {
    out_ << ".model " << circuit_.name << '\n';
    const auto name_of = [&](NameId id) { return circuit_.names[id]; };
    write_ports(".inputs", std::span(circuit_.source_names).first(circuit_.num_primary_inputs),
                name_of);
    write_ports(".outputs", circuit_.output_names, name_of);
    for (const MergedLatch& latch : circuit_.merged_latches)
      out_ << "# " << latch.comment() << '\n';
    for (const Latch& latch : circuit_.latches) write_latch(latch);
    for (const Box& box : circuit_.boxes) write_box(box);
    if (!style) {
      write_blif_sites(netlist_, names_, threads, out_);
    } else {
      for_each_lut_cell(netlist_, circuit_.name, *style,
                        [&](const LutCell& cell) { write_cell(cell); });
    }
    write_wires();
    out_ << ".end\n";
    if (!style) {
      for (const BoxModel& model : circuit_.box_models) write_box_model(model);
    }
    out_.flush();
  }

 private:
  template <class Ports, class NameOf>
  void write_ports(std::string_view directive, const Ports& ports, NameOf name_of) {
    if (ports.empty()) return;
    out_ << directive;
    std::size_t column = directive.size();
    for (const auto& port : ports) {
      const std::string_view name = name_of(port);
      if (column > directive.size() && column + name.size() + 3 > line_width) {
        out_ << " \\\n";
        column = 0;
      }
      out_ << ' ' << name;
      column += name.size() + 1;
    }
    out_ << '\n';
  }

  [[nodiscard]] std::string_view source_net(std::uint32_t source) const {
    return names_[first_source_signal + source];
  }

  std::string_view pin_net(std::uint32_t sink) { return signal_net(netlist_.sinks[sink]); }

  /// The net on a pin of a latch, box or cell. Notes the constants that must then be defined.
  std::string_view signal_net(Signal driver) {
    if (driver < first_source_signal) constant_needed_[driver] = true;
    return names_[driver];
  }

  void write_latch(const Latch& latch) {
    out_ << ".latch " << (latch.is_data_open ? open_net_name : pin_net(latch.data_sink)) << ' '
         << source_net(latch.source) << ' ';
    if (latch.type != LatchType::unspecified) {
      for (const auto& [keyword, type] : blif_latch_types) {
        if (type == latch.type) out_ << keyword << ' ';
      }
      write_control(latch);
      out_ << ' ';
    }
    out_ << static_cast<char>('0' + latch.initial) << '\n';
  }

  void write_control(const Latch& latch) {
    const std::optional<std::uint32_t> sink = latch.control_sink;
    if (!sink) {
      out_ << no_control;
    } else if (latch.is_control_open) {
      out_ << open_net_name;
    } else if (const std::string_view net = pin_net(*sink); net != no_control) {
      out_ << net;
    } else {
      control_named_nil_ = netlist_.sinks[*sink];
      out_ << names_.generated(*control_named_nil_);
    }
  }

  void write_box(const Box& box) {
    const BoxModel& model = circuit_.box_models[box.model];
    out_ << ".subckt " << model.name;
    for (const BoxPin& pin : box.pins) {
      out_ << ' ' << (pin.is_output ? model.outputs : model.inputs)[pin.port] << '='
           << (pin.is_output ? source_net(pin.terminal) : pin_net(pin.terminal));
    }
    for (const std::uint32_t port : box.open_inputs)
      out_ << ' ' << model.inputs[port] << '=' << open_net_name;
    out_ << '\n';
    for (const BoxAnnotation& annotation : box.annotations) write_annotation(annotation);
  }

  void write_annotation(const BoxAnnotation& annotation) {
    using Kind = BoxAnnotation::Kind;
    if (annotation.kind == Kind::cname) {
      out_ << ".cname";
    } else {
      out_ << (annotation.kind == Kind::attr ? ".attr " : ".param ") << annotation.key;
    }
    if (!annotation.value.empty()) out_ << ' ' << annotation.value;
    out_ << '\n';
  }

  void write_box_model(const BoxModel& model) {
    const auto name_of = [](const std::string& name) { return std::string_view(name); };
    out_ << "\n.model " << model.name << '\n';
    write_ports(".inputs", model.inputs, name_of);
    write_ports(".outputs", model.outputs, name_of);
    out_ << ".blackbox\n.end\n";
  }

  void write_cell(const LutCell& cell) {
    out_ << ".subckt " << cell.type;
    for (const LutCell::Pin& pin : cell.pins)
      out_ << ' ' << pin.name << '=' << signal_net(pin.signal);
    out_ << fmt::format("\n.param INIT {:0{}b}\n", cell.init, cell.init_width);
    if (!cell.lutnm.empty()) out_ << ".attr LUTNM \"" << cell.lutnm << "\"\n";
  }

  void write_wires() {
    // ABC crashes on a model without gates, so such a model gets a spare constant.
    if (netlist_.luts.empty() && names_.aliases().empty() && !constant_needed_[1]) {
      constant_needed_[0] = true;
    }
    for (Signal constant = 0; constant < first_source_signal; ++constant) {
      if (constant_needed_[constant]) write_wire(constant, names_[constant]);
    }
    if (names_.needs_open_net()) write_wire(0, open_net_name);
    for (const auto& [driver, name] : names_.aliases()) write_wire(driver, circuit_.names[name]);
    if (control_named_nil_) write_wire(*control_named_nil_, names_.generated(*control_named_nil_));
  }

  void write_wire(Signal driver, std::string_view net) {
    if (driver < first_source_signal) {
      out_ << ".names " << net << (driver == 0 ? "\n" : "\n1\n");
    } else {
      out_ << ".names " << names_[driver] << ' ' << net << "\n1 1\n";
    }
  }

  const Circuit& circuit_;
  const LutNetwork& netlist_;
  NetNames names_;
  WriteBuffer out_;
  std::array<bool, first_source_signal> constant_needed_{};
  // A net called NIL would read as "no control", so latches see it through a buffer.
  std::optional<Signal> control_named_nil_;
};

}  // namespace

void write_blif(const Circuit& circuit, const LutNetwork& netlist, std::ostream& out,
                unsigned threads) {
  BlifWriter(circuit, netlist, out).write(std::nullopt, threads);
}

void write_xilinx_blif(const Circuit& circuit, const LutNetwork& netlist, PairStyle style,
                       std::ostream& out) {
  BlifWriter(circuit, netlist, out).write(style, 1);
}

}  // namespace dualmap
