#include "datapath/words/word.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <string_view>

#include "base/parse_number.hpp"
#include "dualmap/error.hpp"

namespace dualmap {
namespace {

/// Null for a name that is no bit of a bus of this word.
Literal* find_word_pin(Word& word, std::string_view name, bool is_output) {
  if (name == "CI")
    return is_output || word.kind == WordKind::mul || is_division(word.kind) ? nullptr
                                                                             : &word.carry;
  if (name.size() < 4 || name[1] != '[' || name.back() != ']') return nullptr;
  const auto bit = parse_number<unsigned>(name.substr(2, name.size() - 3));
  Bus* bus = is_output        ? (name[0] == 'Y' ? &word.outputs : nullptr)
             : name[0] == 'A' ? &word.a
             : name[0] == 'B' ? &word.b
             : name[0] == 'G' ? &word.given
                              : nullptr;
  if (bus == nullptr || !bit || *bit >= widest_word) return nullptr;
  if (*bit >= bus->size()) bus->resize(*bit + 1, bus == &word.given ? no_literal : literal_false);
  return &(*bus)[*bit];
}

}  // namespace

Bus Word::operands(std::size_t width) const {
  Bus nets = {carry};
  for (const Bus* bus : {&a, &b}) {
    const bool is_cut = is_sum(kind) || (kind == WordKind::shl && bus == &a);
    const std::size_t size = is_cut ? std::min(width, bus->size()) : bus->size();
    nets.insert(nets.end(), bus->begin(), bus->begin() + static_cast<std::ptrdiff_t>(size));
  }
  return nets;
}

Word read_word(const Circuit& circuit, std::uint32_t index, WordKind kind) {
  const Box& box = circuit.boxes[index];
  const BoxModel& model = circuit.box_models[box.model];
  Word word{.kind = kind, .box = index};
  for (const BoxPin& pin : box.pins) {
    const std::string& name = (pin.is_output ? model.outputs : model.inputs)[pin.port];
    Literal* place = find_word_pin(word, name, pin.is_output);
    if (place == nullptr) {
      throw Error(fmt::format("a {} has no {} '{}'; its buses have bits such as A[0], up to {}",
                              model.name, pin.is_output ? "output" : "input", name,
                              widest_word - 1));
    }
    *place = pin.is_output ? Aig::input(pin.terminal) : circuit.aig.outputs()[pin.terminal];
  }
  if (word.given.empty()) return word;
  word.given.resize(word.outputs.size(), no_literal);
  for (std::size_t bit = 0; bit < word.given.size(); ++bit) {
    if (word.outputs[bit] == literal_false) word.given[bit] = literal_false;
    if (word.given[bit] == no_literal)
      throw Error(fmt::format("a {} has pins G, but none for its Y[{}]", model.name, bit));
  }
  return word;
}

}  // namespace dualmap
