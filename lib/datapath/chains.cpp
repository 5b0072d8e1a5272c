#include "datapath/chains.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <string>
#include <utility>

#include "network/xilinx_boxes.hpp"
#include "target/sink_uses.hpp"
#include "target/site_rule.hpp"

namespace dualmap {
namespace {

// In positions. The shortest chains are always gates, and longer ones only on trial.
constexpr std::size_t always_gates = 2;
constexpr std::size_t short_chain = 8;
constexpr std::size_t lookahead_bits = 4;

bool is_variable(Literal net) { return node_of(net) != 0; }

/// The carry ripples within a block, and skips from block to block.
void add_adder_gates(Draft& draft, std::span<const AdderBit> bits, Literal carry,
                     std::size_t block_bits) {
  for (std::size_t first = 0; first < bits.size(); first += block_bits) {
    const Literal entering = carry;
    Literal passes = literal_true;
    Literal makes = literal_false;
    const auto block = bits.subspan(first, std::min(block_bits, bits.size() - first));
    for (const AdderBit& bit : block) {
      const Literal differs = draft.add_xor(bit.a, bit.b);
      const Literal both = draft.add_and(bit.a, bit.b);
      draft.replace(bit.sum, draft.add_xor(differs, carry));
      passes = draft.add_and(passes, differs);
      makes = draft.add_or(both, draft.add_and(differs, makes));
      carry = &bit == &block.back() ? draft.add_or(makes, draft.add_and(passes, entering))
                                    : draft.add_or(both, draft.add_and(differs, carry));
      draft.replace(bit.carry_out, carry);
    }
  }
}

}  // namespace

ChainBuilder::ChainBuilder(const Circuit& circuit, const Architecture& arch, unsigned lut_size)
    : adders_(take_adders(circuit)),
      has_slice_(arch.slice),
      seat_(carry_seat(arch.slice.value_or(Slice{}).placer)),
      position_inputs_(std::min(SiteRule(arch).private_seat_inputs(seat_.is_private), lut_size)) {
  for (const Chain& chain : adders_.chains) layouts_.push_back(lay_out(chain));
}

/// Their S and DI must fit one site, and only their last carry may be read.
bool ChainBuilder::fit_one_position(Bits bits) const {
  std::set<Node> inputs = {0};
  for (const AdderBit& bit : bits) {
    if (is_read(bit.sum) || (&bit != &bits.back() && is_read(bit.carry_out))) return false;
    inputs.insert({node_of(bit.a), node_of(bit.b)});
  }
  return inputs.size() - 1 <= position_inputs_;
}

ChainBuilder::Layout ChainBuilder::lay_out(Bits chain) const {
  Literal carry = chain.front().carry_in;
  std::size_t next = 0;
  for (; next < chain.size() && !is_variable(carry); ++next) {
    const auto [low, high] = std::minmax(chain[next].a, chain[next].b);
    if (is_variable(low)) break;
    if (low != carry) carry = high;
  }
  Layout layout{.folded = chain.first(next), .carry_in = carry, .positions = {}};
  while (next < chain.size()) {
    std::size_t size = 1;
    while (next + size < chain.size() && fit_one_position(chain.subspan(next, size + 1))) ++size;
    layout.positions.push_back(chain.subspan(next, size));
    next += size;
  }
  // Where even unused positions take sites, a last cell for one position is not worth them.
  layout.in_cells = layout.positions.size();
  if (seat_.seats_constants && layout.in_cells % carry_cell_bits == 1) --layout.in_cells;
  return layout;
}

/// How unwelcome a net is on DI: 0 if it is there anyway, up to 4 for a LUT of its own.
unsigned ChainBuilder::data_cost(Literal net) const {
  if (!is_variable(net) || adders_.is_on_pin[net]) return 0;
  if (node_of(net) < adders_.first_gate) return is_inverted(net) ? 2 : 0;
  return adders_.readers[node_of(net)] > 1 ? 3 : 4;
}

/// Of equals, a constant.
Literal ChainBuilder::cheaper_operand(const AdderBit& bit, bool inverted) const {
  return std::ranges::min(invert_if(bit.a, inverted), invert_if(bit.b, inverted), {},
                          [&](Literal net) { return std::pair(data_cost(net), is_variable(net)); });
}

std::vector<ChainForm> ChainBuilder::usual_forms() const {
  std::vector<ChainForm> forms;
  forms.reserve(layouts_.size());
  for (const Layout& layout : layouts_)
    forms.push_back({.in_gates = !has_slice_ || layout.positions.size() <= always_gates});
  return forms;
}

std::vector<ChainChange> ChainBuilder::changes_of_kind(std::span<const ChainForm> forms) const {
  std::vector<ChainChange> changes;
  std::vector<ChainChange> counters;
  std::vector<ChainChange> short_ones;
  for (std::size_t index = 0; index < forms.size(); ++index) {
    if (forms[index].in_gates) continue;
    const Chain& chain = adders_.chains[index];
    const std::size_t positions = layouts_[index].positions.size();
    std::size_t plain_cost = 0;
    std::size_t inverted_cost = positions / 2;
    std::size_t full_bits = 0;
    for (const AdderBit& bit : chain) {
      full_bits += std::size_t{is_variable(bit.a) && is_variable(bit.b)};
      if (!is_read(bit.sum)) continue;
      plain_cost += data_cost(cheaper_operand(bit, false));
      inverted_cost += data_cost(cheaper_operand(bit, true));
    }
    if (inverted_cost < plain_cost && !forms[index].inverted)
      changes.push_back({index, &ChainForm::inverted});
    if (2 * full_bits <= chain.size()) {
      counters.push_back({index, &ChainForm::in_gates});
    } else if (positions <= short_chain) {
      short_ones.push_back({index, &ChainForm::in_gates});
    }
  }
  changes.insert(changes.end(), counters.begin(), counters.end());
  changes.insert(changes.end(), short_ones.begin(), short_ones.end());
  return changes;
}

std::vector<ChainChange> ChainBuilder::changes_for_leaving_carries(
    std::span<const ChainForm> forms) const {
  std::vector<ChainChange> changes;
  for (std::size_t index = 0; seat_.is_private && index < forms.size(); ++index) {
    if (forms[index].in_gates) continue;
    const Layout& layout = layouts_[index];
    const Literal last = layout.positions[layout.in_cells - 1].back().carry_out;
    const bool leaves = layout.in_cells % carry_cell_bits == 0 &&
                        (is_read(last) || layout.in_cells < layout.positions.size());
    if (leaves && is_read_inverted(last) && !forms[index].inverted)
      changes.push_back({index, &ChainForm::inverted});
    if (leaves || std::ranges::any_of(std::span(layout.positions).first(layout.in_cells - 1),
                                      [&](Bits bits) { return is_read(bits.back().carry_out); }))
      changes.push_back({index, &ChainForm::carry_from_sum});
  }
  return changes;
}

/// Returns the cell's last carry.
Literal ChainBuilder::add_carry_cell(Draft& draft, std::span<const Bits> positions,
                                     Draft::Pin carry_in, ChainForm form) const {
  std::array<Literal, carry_cell_bits> selects{};
  std::array<Literal, carry_cell_bits> data{};
  for (std::size_t index = 0; index < positions.size(); ++index) {
    selects[index] = literal_true;
    for (const AdderBit& bit : positions[index]) {
      const Literal differs = draft.add_xor(bit.a, bit.b);
      const Literal operand = cheaper_operand(bit, form.inverted);
      const bool is_first = &bit == positions[index].data();
      data[index] = is_first ? operand : draft.add_mux(differs, data[index], operand);
      selects[index] = draft.add_and(selects[index], differs);
    }
  }
  const bool shows_last_carry = seat_.is_private && positions.size() < carry_cell_bits;
  const bool shows_inverse = is_read_inverted(positions.back().back().carry_out);
  if (shows_last_carry) selects[positions.size()] = literal_of(0, shows_inverse != form.inverted);

  std::vector<Draft::Pin> inputs = {{carry_in.name == "CI" ? "CYINIT" : "CI", literal_false},
                                    std::move(carry_in)};
  std::vector<std::string> names;
  for (std::size_t index = 0; index < carry_cell_bits; ++index) {
    inputs.push_back({fmt::format("S[{}]", index), selects[index]});
    inputs.push_back({fmt::format("DI[{}]", index), data[index]});
    names.insert(names.end(), {fmt::format("O[{}]", index), fmt::format("CO[{}]", index)});
  }
  const std::vector<Literal> outputs = draft.add_cell("CARRY4", inputs, names);

  for (std::size_t index = 0; index < positions.size(); ++index) {
    const Literal sum = outputs[2 * index];
    const Literal carry = form.carry_from_sum
                              ? draft.add_mux(selects[index], invert(sum), data[index])
                              : outputs[2 * index + 1];
    draft.replace(positions[index].back().sum, invert_if(sum, form.inverted));
    draft.replace(positions[index].back().carry_out, invert_if(carry, form.inverted));
  }
  if (shows_last_carry) {
    draft.replace(positions.back().back().carry_out,
                  invert_if(outputs[2 * positions.size()], shows_inverse));
  }
  return outputs.back();
}

Circuit ChainBuilder::build(std::span<const ChainForm> forms) const {
  Draft draft = adders_.rest;
  for (std::size_t index = 0; index < forms.size(); ++index) {
    const Layout& layout = layouts_[index];
    Bits rest = adders_.chains[index];
    add_adder_gates(draft, layout.folded, rest.front().carry_in, 1);
    rest = rest.subspan(layout.folded.size());
    Literal carry = layout.carry_in;

    Draft::Pin link = {"CYINIT", invert_if(carry, forms[index].inverted)};
    const std::size_t in_cells = forms[index].in_gates ? 0 : layout.in_cells;
    for (std::size_t first = 0; first < in_cells; first += carry_cell_bits) {
      const auto own =
          std::span(layout.positions).subspan(first, std::min(carry_cell_bits, in_cells - first));
      link = {"CI", add_carry_cell(draft, own, link, forms[index])};
      carry = own.back().back().carry_out;
      rest = {&own.back().back() + 1, rest.data() + rest.size()};
    }
    add_adder_gates(draft, rest, carry, lookahead_bits);
  }
  return draft.finish();
}

}  // namespace dualmap
