#include <algorithm>
#include <cmath>
#include <map>

#include "dualmap/error.hpp"
#include "harness.hpp"
#include "io/read_circuit.hpp"

namespace dualmap::fuzz {
namespace {

void check_word(std::string_view word) {
  require(!word.empty() && word.back() != '\\', "a name is a BLIF word");
  for (const char c : word) {
    require(c != '#' && c != ' ' && c != '\0' && (c < '\t' || c > '\r'), "a name is one word");
  }
}

void check_graph(const Aig& aig) {
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
    require(node_of(aig.fanin0(node)) < node_of(aig.fanin1(node)), "fanins are sorted");
    require(node_of(aig.fanin1(node)) < node, "an AND follows its fanins");
  }
  for (const Literal sink : aig.outputs()) require(node_of(sink) < aig.num_nodes(), "sinks exist");
}

void check_names(const Circuit& circuit) {
  const Aig& aig = circuit.aig;
  require(circuit.source_names.size() == aig.num_inputs(), "each source has a name");
  require(circuit.output_names.size() <= aig.outputs().size(), "each output is a sink");
  check_word(circuit.name);
  std::map<std::string_view, Literal> signals;
  const auto claim = [&](NameId name, Literal literal, bool may_repeat) {
    require(name < circuit.names.size() && node_of(literal) < aig.num_nodes(), "named nets exist");
    check_word(circuit.names[name]);
    const auto [entry, is_new] = signals.emplace(circuit.names[name], literal);
    require(is_new || (may_repeat && entry->second == literal), "a name means one signal");
  };
  for (Node i = 0; i < aig.num_inputs(); ++i) claim(circuit.source_names[i], Aig::input(i), false);
  for (std::size_t i = 0; i < circuit.output_names.size(); ++i) {
    claim(circuit.output_names[i], aig.outputs()[i], true);
  }
  for (const InnerNet& net : circuit.inner_nets) claim(net.name, net.literal, false);
}

/// The sources or the sinks. Ports own the first; latches and boxes own one each of the rest.
class Terminals {
 public:
  Terminals(std::size_t ports, std::size_t all) : owned_(ports, true) {
    require(ports <= all, "each port is a terminal");
    owned_.resize(all, false);
  }
  void claim(std::uint32_t terminal) {
    require(terminal < owned_.size() && !owned_[terminal], "a terminal has one owner");
    owned_[terminal] = true;
  }
  void check_all_owned() const {
    for (const bool owned : owned_) require(owned, "every terminal has an owner");
  }

 private:
  std::vector<bool> owned_;
};

void check_terminals(const Circuit& circuit) {
  Terminals sources(circuit.num_primary_inputs, circuit.aig.num_inputs());
  Terminals sinks(circuit.output_names.size(), circuit.aig.outputs().size());
  for (const Latch& latch : circuit.latches) {
    require(latch.initial <= 3, "an initial value is 0 to 3");
    sources.claim(latch.source);
    sinks.claim(latch.data_sink);
    if (latch.control_sink) sinks.claim(*latch.control_sink);
  }
  for (const Box& box : circuit.boxes) {
    require(box.model < circuit.box_models.size(), "a box has a model");
    const BoxModel& model = circuit.box_models[box.model];
    check_word(model.name);
    for (const BoxPin pin : box.pins) {
      const auto& ports = pin.is_output ? model.outputs : model.inputs;
      require(pin.port < ports.size(), "a pin has a port");
      check_word(ports[pin.port]);
      (pin.is_output ? sources : sinks).claim(pin.terminal);
    }
  }
  sources.check_all_owned();
  sinks.check_all_owned();
}

void check_open_pins(const Circuit& circuit) {
  const auto& sinks = circuit.aig.outputs();
  bool has_open_pin = false;
  for (const Latch& latch : circuit.latches) {
    has_open_pin = has_open_pin || latch.is_data_open || latch.is_control_open;
    require(!latch.is_data_open || sinks[latch.data_sink] == literal_false, "an open input is 0");
    require(!latch.is_control_open ||
                (latch.control_sink && sinks[*latch.control_sink] == literal_false),
            "an open control is 0");
  }
  for (const Box& box : circuit.boxes) {
    for (const std::uint32_t port : box.open_inputs) {
      has_open_pin = true;
      require(port < circuit.box_models[box.model].inputs.size(), "an open pin has a port");
    }
  }
  if (!has_open_pin) return;
  const auto is_open_net = [&](NameId name) { return circuit.names[name] == open_net_name; };
  require(std::ranges::none_of(circuit.source_names, is_open_net), "the open net is no source");
  for (const InnerNet& net : circuit.inner_nets)
    require(!is_open_net(net.name), "the open net has no logic");
  for (std::size_t i = 0; i < circuit.output_names.size(); ++i) {
    require(!is_open_net(circuit.output_names[i]) || sinks[i] == literal_false,
            "the open net is 0");
  }
}

void check_times(const Circuit& circuit) {
  const auto& arrivals = circuit.input_arrivals;
  const auto& required = circuit.output_required;
  require(arrivals.empty() || arrivals.size() == circuit.num_primary_inputs,
          "each input has an arrival");
  require(required.empty() || required.size() == circuit.output_names.size(),
          "each output has an entry");
  for (const double time : arrivals) require(std::isfinite(time), "arrivals are finite");
  for (const auto& time : required)
    require(std::isfinite(time.value_or(0)), "required times are finite");
}

}  // namespace

void read_and_check(std::string_view bytes) {
  try {
    const Circuit circuit = read_circuit(std::string(bytes), "in");
    check_graph(circuit.aig);
    check_names(circuit);
    check_terminals(circuit);
    check_open_pins(circuit);
    check_times(circuit);
  } catch (const Error& error) {
    require(error.file() == "in" && !error.cause().empty(), "an error has a file and a cause");
    require(error.cause().find('\n') == std::string::npos, "a cause is one line");
  }
}

}  // namespace dualmap::fuzz
