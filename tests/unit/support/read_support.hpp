// What the tests of the readers share.
#pragma once

#include <cstdint>
#include <functional>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "dualmap/error.hpp"
#include "io/read_circuit.hpp"

namespace dualmap::read_test {

using Strings = std::vector<std::string>;
using Patterns = std::vector<std::uint64_t>;

inline Circuit read_text(std::string text) { return read_circuit(std::move(text), "in"); }

/// One line for each warning.
inline std::string warnings_of(std::string text, const std::string& file = "in") {
  std::string lines;
  Observer observer;
  observer.warning = [&](const std::string& warning) { lines += warning + '\n'; };
  (void)read_circuit(std::move(text), file, observer);
  return lines;
}

inline Strings spell(const Circuit& circuit, const std::vector<NameId>& ids) {
  Strings names;
  for (const NameId id : ids) names.emplace_back(circuit.names[id]);
  return names;
}

/// The sinks' values for 64 patterns of the sources.
inline Patterns simulate_sinks(const Aig& aig, Patterns values) {
  values.insert(values.begin(), 0);
  const auto value = [&](Literal literal) {
    return is_inverted(literal) ? ~values[node_of(literal)] : values[node_of(literal)];
  };
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
    values.push_back(value(aig.fanin0(node)) & value(aig.fanin1(node)));
  }
  Patterns sinks;
  for (const Literal sink : aig.outputs()) sinks.push_back(value(sink));
  return sinks;
}

/// Patterns that depend only on a source's name. By round, ones are rare, even or common, so that
/// wide products and sums show too.
inline Patterns patterns_by_name(const Circuit& circuit, unsigned round) {
  Patterns patterns;
  for (const std::string& name : spell(circuit, circuit.source_names)) {
    std::mt19937_64 random(std::hash<std::string>{}(name) + round);
    std::uint64_t word = random();
    for (unsigned i = 0; i < round / 2 % 5; ++i) word &= random();
    patterns.push_back(round % 2 == 0 ? word : ~word);
  }
  return patterns;
}

/// Ports, latches and boxes as text, with the simulated value of each sink.
inline Strings behaviour(const Circuit& circuit, unsigned round = 0) {
  const Patterns sinks = simulate_sinks(circuit.aig, patterns_by_name(circuit, round));
  const auto sink = [&](std::size_t index) { return " = " + std::to_string(sinks[index]); };
  const Strings sources = spell(circuit, circuit.source_names);
  Strings lines(sources.begin(), sources.begin() + circuit.num_primary_inputs);
  const Strings outputs = spell(circuit, circuit.output_names);
  for (std::size_t i = 0; i < outputs.size(); ++i) lines.push_back(outputs[i] + sink(i));
  for (const Latch& latch : circuit.latches) {
    lines.push_back("latch " + sources[latch.source] + sink(latch.data_sink) + " type " +
                    std::to_string(static_cast<int>(latch.type)) +
                    (latch.control_sink ? sink(*latch.control_sink) : "") + " initial " +
                    std::to_string(latch.initial));
  }
  for (const Box& box : circuit.boxes) {
    const BoxModel& model = circuit.box_models[box.model];
    lines.push_back("box " + model.name);
    for (const BoxPin pin : box.pins) {
      lines.push_back(pin.is_output ? model.outputs[pin.port] + " drives " + sources[pin.terminal]
                                    : model.inputs[pin.port] + sink(pin.terminal));
    }
  }
  return lines;
}

}  // namespace dualmap::read_test
