#include "proof/linear_forms.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace dualmap {
namespace {

constexpr std::size_t widest_form = 1024;

class FormNumbering {
 public:
  explicit FormNumbering(Node first_gate) : entries_(first_gate) {}

  std::vector<Literal> number_outputs(const Aig& aig) {
    std::vector<Literal> images(aig.num_nodes());
    for (Node node = 0; node < aig.num_nodes(); ++node) {
      images[node] = aig.is_and(node) ? number_and(translate(images, aig.fanin0(node)),
                                                   translate(images, aig.fanin1(node)))
                                      : literal_of(node);
    }
    std::vector<Literal> outputs = aig.outputs();
    for (Literal& output : outputs) output = translate(images, output);
    return outputs;
  }

 private:
  using Form = std::vector<Node>;
  using Operands = std::pair<Literal, Literal>;
  struct Entry {
    std::optional<Operands> operands{};  // Of an AND.
    const Form* form = nullptr;          // Of an XOR.
  };

  Literal number_and(Literal a, Literal b) {
    const Operands operands = std::minmax(a, b);
    if (const Literal folded = fold_and(operands.first, operands.second); folded != no_literal)
      return folded;
    const std::optional<Operands> left = entries_[node_of(a)].operands;
    const std::optional<Operands> right = entries_[node_of(b)].operands;
    // Neither both nor none.
    if (is_inverted(a) && is_inverted(b) && left &&
        right == Operands(invert(left->first), invert(left->second))) {
      if (const std::optional<Literal> parity = number_xor(left->first, left->second))
        return *parity;
    }
    const auto [known, is_new] = ands_.try_emplace(operands, static_cast<Node>(entries_.size()));
    if (is_new) entries_.push_back({.operands = operands});
    return literal_of(known->second);
  }

  std::optional<Literal> number_xor(Literal a, Literal b) {
    const auto form_of = [&](Node node) {
      return entries_[node].form != nullptr ? *entries_[node].form : Form{node};
    };
    Form form;
    std::ranges::set_symmetric_difference(form_of(node_of(a)), form_of(node_of(b)),
                                          std::back_inserter(form));
    if (form.size() > widest_form) return {};
    if (form.size() == 1) return literal_of(form.front(), is_inverted(a ^ b));
    const auto [known, is_new] =
        xors_.try_emplace(std::move(form), static_cast<Node>(entries_.size()));
    if (is_new) entries_.push_back({.form = &known->first});
    return literal_of(known->second, is_inverted(a ^ b));
  }

  std::vector<Entry> entries_;
  std::map<Operands, Node> ands_;
  std::map<Form, Node> xors_;
};

}  // namespace

bool are_equal_but_for_xors(const Aig& a, const Aig& b) {
  FormNumbering numbering(a.first_and());
  const std::vector<Literal> outputs = numbering.number_outputs(a);
  return numbering.number_outputs(b) == outputs;
}

}  // namespace dualmap
