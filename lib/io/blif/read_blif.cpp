#include "io/blif/read_blif.hpp"

#include <optional>
#include <utility>
#include <vector>

#include "io/blif/flat_view.hpp"
#include "io/blif/linker.hpp"
#include "io/blif/logic.hpp"
#include "io/blif/names.hpp"
#include "io/blif/open_nets.hpp"
#include "io/blif/parser.hpp"
#include "io/blif/timing.hpp"

namespace dualmap {
namespace {

/// Collects the sources first, as the AIG must know their number, and then builds the sinks.
class CircuitAssembler {
 public:
  CircuitAssembler(BlifDesign& design, const BlifHierarchy& hierarchy,
                   const Diagnostics& diagnostics)
      : design_(design),
        diagnostics_(diagnostics),
        view_(design, hierarchy),
        is_open_(find_open_nets(view_)),
        names_(view_, std::move(design.models[hierarchy.top].nets)),
        logic_(view_, names_, design.spaced_words, circuit_, diagnostics),
        box_models_(design.models.size()) {}

  Circuit assemble(BlifTerminals* terminals) && {
    circuit_.name = to_blif_word(view_.top().name);
    mark_outputs_of_instances();
    add_ports();
    for (const BlifScope& scope : view_.scopes()) {
      for (const BlifLatch& latch : scope.model->latches) add_latch(scope, latch);
      for (const BlifInstance& instance : scope.model->instances) {
        if (instance.is_box) add_box(scope, instance);
      }
    }
    circuit_.aig = Aig(static_cast<std::uint32_t>(circuit_.source_names.size()));
    for (std::size_t sink = 0; sink < sink_lines_.size(); ++sink) {
      const FlatNet net = nets_.sinks[sink];
      const bool is_open = net == no_net;
      circuit_.aig.add_output(is_open ? literal_false : logic_.literal(net, sink_lines_[sink]));
      if (circuit_.given_gates)
        circuit_.given_gates->sinks.push_back(is_open ? 0 : logic_.signal(net));
    }
    add_inner_nets();
    logic_.finish();
    circuit_.aig.release_hash_table();
    circuit_.names = std::move(names_).take_names();
    apply_port_times(view_.top(), circuit_, diagnostics_);
    if (terminals != nullptr) *terminals = std::move(nets_);
    return std::move(circuit_);
  }

 private:
  std::uint32_t add_source(FlatNet net) {
    const auto source = static_cast<std::uint32_t>(circuit_.source_names.size());
    circuit_.source_names.push_back(names_.net(net));
    nets_.sources.push_back(net);
    logic_.set_source(net, source);
    return source;
  }

  std::uint32_t add_sink(FlatNet net, std::uint32_t line) {
    nets_.sinks.push_back(net);
    sink_lines_.push_back(line);
    return static_cast<std::uint32_t>(sink_lines_.size() - 1);
  }

  void mark_outputs_of_instances() {
    is_instance_output_.resize(view_.num_nets());
    for (const BlifScope& scope : view_.scopes()) {
      for (const BlifLatch& latch : scope.model->latches) {
        is_instance_output_[view_.net(scope, latch.output)] = true;
      }
      for (const BlifInstance& instance : scope.model->instances) {
        if (!instance.is_box) continue;
        for (const BlifPin& pin : instance.pins) {
          if (!pin.port.is_input()) is_instance_output_[view_.net(scope, pin.actual)] = true;
        }
      }
    }
  }

  [[nodiscard]] bool is_driven(FlatNet net) const {
    return is_instance_output_[net] || logic_.is_driven(net);
  }

  void add_ports() {
    for (const auto [net, line] : view_.top().inputs) add_source(net);
    WarningSeries new_inputs(diagnostics_);
    for (const auto [net, line] : view_.top().clocks) {
      if (is_driven(net)) continue;
      new_inputs.warn(line,
                      "clock " + names_.describe(net) + " has no driver and becomes an input");
      add_source(net);
    }
    new_inputs.finish("clocks become inputs");
    circuit_.num_primary_inputs = static_cast<std::uint32_t>(circuit_.source_names.size());
    for (const auto [net, line] : view_.top().outputs) {
      circuit_.output_names.push_back(names_.net(net));
      add_sink(net, line);
    }
  }

  void add_latch(const BlifScope& scope, const BlifLatch& written) {
    Latch& latch = circuit_.latches.emplace_back();
    latch.source = add_source(view_.net(scope, written.output));
    const auto add_pin = [&](LocalNet local, bool& is_open) {
      const FlatNet net = view_.net(scope, local);
      is_open = is_open_[net];
      return add_sink(is_open ? no_net : net, written.line);
    };
    latch.data_sink = add_pin(written.input, latch.is_data_open);
    if (written.control != no_net)
      latch.control_sink = add_pin(written.control, latch.is_control_open);
    latch.type = written.type;
    latch.initial = written.initial;
  }

  std::uint32_t box_model(std::uint32_t index) {
    std::optional<std::uint32_t>& known = box_models_[index];
    if (known) return *known;
    known = static_cast<std::uint32_t>(circuit_.box_models.size());
    const BlifModel& written = design_.models[index];
    BoxModel& model = circuit_.box_models.emplace_back();
    model.name = to_blif_word(written.name);
    for (const auto port : written.inputs)
      model.inputs.push_back(to_blif_word(written.nets[port.net]));
    for (const auto port : written.outputs)
      model.outputs.push_back(to_blif_word(written.nets[port.net]));
    return *known;
  }

  void add_box(const BlifScope& scope, const BlifInstance& instance) {
    Box& box = circuit_.boxes.emplace_back();
    box.model = box_model(instance.model);
    box.pins.reserve(instance.pins.size());
    for (const BlifPin& pin : instance.pins) {
      const FlatNet net = view_.net(scope, pin.actual);
      if (pin.port.is_input() && is_open_[net]) {
        box.open_inputs.push_back(pin.port.input);
      } else if (!pin.port.is_input() || (pin.port.is_output() && !is_driven(net))) {
        // An inout pin drives a net that nothing else drives, and reads any other.
        box.pins.push_back({true, pin.port.output, add_source(net)});
      } else {
        box.pins.push_back({false, pin.port.input, add_sink(net, instance.line)});
      }
    }
    box.annotations = instance.annotations;
    for (BoxAnnotation& note : box.annotations) {
      if (note.kind == BoxAnnotation::Kind::cname) note.value = names_.box(scope, note.value);
    }
  }

  /// This also builds the gates that no sink reads, so that a loop among them is found.
  void add_inner_nets() {
    std::vector<bool> is_output(view_.num_nets());
    for (const auto port : view_.top().outputs) is_output[port.net] = true;
    for (const BlifScope& scope : view_.scopes()) {
      for (const BlifGate& gate : scope.model->gates) {
        const FlatNet net = view_.net(scope, gate.output);
        const Literal literal = logic_.literal(net, gate.line);
        if (is_output[net] || node_of(literal) == 0) continue;
        const NameId name = names_.net(net);
        circuit_.inner_nets.push_back({literal, name});
        if (circuit_.given_gates)
          circuit_.given_gates->names.emplace_back(logic_.signal(net), name);
      }
    }
  }

  const BlifDesign& design_;
  const Diagnostics& diagnostics_;
  Circuit circuit_;
  BlifFlatView view_;
  std::vector<bool> is_open_;  // By flat net.
  BlifNames names_;
  BlifLogic logic_;
  std::vector<std::optional<std::uint32_t>> box_models_;  // By model of the design.
  std::vector<bool> is_instance_output_;                  // Driven by a latch or a box.
  BlifTerminals nets_;
  std::vector<std::uint32_t> sink_lines_;
};

void warn_of_rival_top(const BlifDesign& design, const BlifHierarchy& hierarchy,
                       const Diagnostics& diagnostics) {
  if (!hierarchy.rival_top) return;
  const BlifModel& rival = design.models[*hierarchy.rival_top];
  diagnostics.warn(rival.line, "model " + quote(design.models[hierarchy.top].name) +
                                   " is taken as the top, but nothing instantiates " +
                                   quote(rival.name) + " either; to map that one, put it first");
}

}  // namespace

Circuit read_blif(std::string text, const Diagnostics& diagnostics,
                  std::span<const BoxPorts> library, BlifTerminals* terminals) {
  BlifDesign design = parse_blif(text, diagnostics);
  std::string().swap(text);
  const BlifHierarchy hierarchy = link_blif(design, library, diagnostics);
  warn_of_rival_top(design, hierarchy, diagnostics);
  Circuit circuit = CircuitAssembler(design, hierarchy, diagnostics).assemble(terminals);
  design.spaced_words.warn(diagnostics);
  return circuit;
}

}  // namespace dualmap
