// No gate is shared between LUTs, and no LUT's output is inverted. So copies stay copies, and Yosys
// adds no LUT of its own.
#include "io/abc9/write_xaiger.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "logic/wide_truth.hpp"
#include "network/sop_builder.hpp"

namespace dualmap {
namespace {

void append_word(std::string& bytes, std::size_t word) {
  for (unsigned shift = 32; shift > 0;) bytes += static_cast<char>(word >> (shift -= 8) & 0xFFU);
}

class GateWriter {
 public:
  explicit GateWriter(Node first_and) : next_(first_and) {}

  /// Returns the root, which is a gate of its own.
  Literal add_lut(std::span<const Truth> table, std::span<const Literal> leaves) {
    Aig cone(static_cast<std::uint32_t>(leaves.size()));
    std::vector<Literal> pins;
    for (std::uint32_t pin = 0; pin < leaves.size(); ++pin) pins.push_back(Aig::input(pin));
    LutTruth wide = table[0];
    std::ranges::copy(table, wide.words.begin());
    SopBuilder builder(cone);
    const Literal output =
        table.size() == 1 ? builder.build(table[0], pins) : builder.build(wide, pins);

    std::vector<Literal> images = {literal_false};
    images.insert(images.end(), leaves.begin(), leaves.end());
    for (Node node = cone.first_and(); node < cone.num_nodes(); ++node) {
      images.push_back(
          add_and(translate(images, cone.fanin0(node)), translate(images, cone.fanin1(node))));
    }
    return add_and(translate(images, output), translate(images, output));
  }

  [[nodiscard]] Node num_nodes() const { return next_; }
  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  Literal add_and(Literal a, Literal b) {
    const Literal gate = literal_of(next_++);
    for (Literal delta : {gate - std::max(a, b), std::max(a, b) - std::min(a, b)}) {
      for (; delta >= 0x80; delta >>= 7U) bytes_ += static_cast<char>((delta & 0x7FU) | 0x80U);
      bytes_ += static_cast<char>(delta);
    }
    return gate;
  }

  Node next_;
  std::string bytes_;
};

}  // namespace

std::string write_xaiger(const XaigerDesign& design, const GivenGates& luts) {
  const Aig& aig = design.circuit.aig;
  std::vector<Literal> literals = {literal_false, literal_true};
  for (std::uint32_t source = 0; source < aig.num_inputs(); ++source)
    literals.push_back(Aig::input(source));

  GateWriter gates(aig.first_and());
  std::string mapping;
  append_word(mapping, luts.sizes.size());
  append_word(mapping, luts.widest);
  std::span<const Signal> inputs = luts.inputs;
  std::span<const Truth> tables = luts.tables;
  for (const unsigned size : luts.sizes) {
    std::array<Literal, max_lut_size> leaves{};
    for (unsigned pin = 0; pin < size; ++pin) leaves[pin] = literals[inputs[pin]];
    const std::size_t words = size > truth_variables ? LutTruth::num_words : 1;
    literals.push_back(gates.add_lut(tables.first(words), std::span(leaves).first(size)));
    inputs = inputs.subspan(size);
    tables = tables.subspan(words);
    append_word(mapping, node_of(literals.back()));
    append_word(mapping, size);
    for (unsigned pin = size; pin-- > 0;) append_word(mapping, node_of(leaves[pin]));
  }

  std::string file = fmt::format("aig {} {} 0 {} {}\n", gates.num_nodes() - 1, aig.num_inputs(),
                                 luts.sinks.size(), gates.num_nodes() - aig.first_and());
  const std::size_t outputs = design.circuit.output_names.size();
  for (std::size_t i = 0; i < luts.sinks.size(); ++i)
    file += fmt::format("{}\n", literals[luts.sinks[(outputs + i) % luts.sinks.size()]]);
  file += gates.bytes() + 'c' + design.extensions + 'm';
  append_word(file, mapping.size());
  return file + mapping;
}

}  // namespace dualmap
