// Finds a few gates over given nodes, the divisors, that compute a function.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "network/subject_graph.hpp"

namespace dualmap {

/// Gates over literals that number the divisors first and these gates after them.
struct Formula {
  std::array<Gate, 3> gates{};
  unsigned num_gates = 0;
  Literal output = 0;
};

template <typename Table>
class DivisorSearch {
 public:
  explicit DivisorSearch(const std::vector<Table>& divisors) : divisors_(divisors) {}

  /// A formula of exactly `gates` gates that is 1 on `on` and 0 on `off`. The search is complete
  /// for one gate, and follows the likeliest leads for more.
  [[nodiscard]] std::optional<Formula> find(const Table& on, const Table& off,
                                            unsigned gates) const {
    if (gates == 0) return find_wire(on, off);
    if (auto found = find_or(on, off, gates)) return found;
    if (auto found = find_or(off, on, gates)) return inverse(*found);
    if (gates == 1) return find_xor(on, off);
    return gates == 2 ? find_xor_of_and(on, off) : find_mux(on, off);
  }

 private:
  static constexpr unsigned max_terms = 24;

  [[nodiscard]] Literal num_literals() const { return 2 * static_cast<Literal>(divisors_.size()); }
  [[nodiscard]] Table table(Literal literal) const {
    return divisors_[node_of(literal)].negated_if(is_inverted(literal));
  }
  static Formula inverse(Formula formula) {
    formula.output = invert(formula.output);
    return formula;
  }
  [[nodiscard]] Formula extend(Formula formula, Gate gate) const {
    formula.output = num_literals() + 2 * formula.num_gates;
    formula.gates[formula.num_gates++] = gate;
    return formula;
  }
  [[nodiscard]] Formula extend_by_or(const Formula& formula, Literal a, Literal b) const {
    return inverse(extend(formula, {invert(a), invert(b)}));
  }

  [[nodiscard]] std::optional<Formula> find_wire(const Table& on, const Table& off) const {
    const Table care = on ^ off;
    for (Literal literal = 0; literal < num_literals(); literal += 2) {
      const Table value = divisors_[node_of(literal)] & care;
      if ((value ^ on).is_zero()) return Formula{.output = literal};
      if ((value ^ off).is_zero()) return Formula{.output = invert(literal)};
    }
    return {};
  }

  /// One operand is a divisor that is 0 wherever the function is.
  [[nodiscard]] std::optional<Formula> find_or(const Table& on, const Table& off,
                                               unsigned gates) const {
    std::array<Literal, max_terms> terms{};
    unsigned count = 0;
    for (Literal literal = 0; literal < num_literals() && count + 1 < max_terms; literal += 2) {
      const Table value = divisors_[node_of(literal)] & off;
      if (value.is_zero()) terms[count++] = literal;
      if ((value ^ off).is_zero()) terms[count++] = invert(literal);
    }
    if (gates == 1) {
      for (unsigned i = 1; i < count; ++i) {
        const Table rest = on & table(invert(terms[i]));
        for (unsigned j = 0; j < i; ++j) {
          if ((rest & table(invert(terms[j]))).is_zero())
            return extend_by_or({}, terms[i], terms[j]);
        }
      }
      return {};
    }
    std::array<unsigned, max_terms> covered{};
    for (unsigned i = 0; i < count; ++i) covered[i] = (on & table(terms[i])).count();
    for (unsigned tries = gates == 2 ? 4 : 2; tries > 0; --tries) {
      const auto best = std::ranges::max_element(covered);
      if (std::exchange(*best, 0) == 0) break;
      const Literal term = terms[static_cast<std::size_t>(best - covered.begin())];
      if (auto rest = find(on & table(invert(term)), off, gates - 1)) {
        return extend_by_or(*rest, term, rest->output);
      }
    }
    return {};
  }

  [[nodiscard]] std::optional<Formula> find_xor(const Table& on, const Table& off) const {
    const Table care = on ^ off;
    const Truth on_digest = on.fold();
    const Truth off_digest = off.fold();
    digests_.clear();
    for (Node i = 0; i < divisors_.size(); ++i) {
      const Truth digest = (divisors_[i] & care).fold();
      for (Node j = 0; j < i; ++j) {
        const bool inverted = (digest ^ digests_[j]) == off_digest;
        if (!inverted && (digest ^ digests_[j]) != on_digest) continue;
        if ((((divisors_[i] ^ divisors_[j]) & care) ^ (inverted ? off : on)).is_zero()) {
          return extend({}, {literal_of(i, inverted), literal_of(j), GateKind::xor_gate});
        }
      }
      digests_.push_back(digest);
    }
    return {};
  }

  [[nodiscard]] std::optional<Formula> find_xor_of_and(const Table& on, const Table& off) const {
    const Table care = on ^ off;
    if (!(~care).is_zero()) return {};  // Not worth its cost inside a larger formula.
    for (Node i = 0; i < std::min<std::size_t>(divisors_.size(), max_terms); ++i) {
      const Table rest = on ^ divisors_[i];
      for (const bool inverted : {false, true}) {
        if (auto found = find_or(rest.negated_if(inverted), rest.negated_if(!inverted), 1)) {
          return extend(*found, {literal_of(i, inverted), found->output, GateKind::xor_gate});
        }
      }
    }
    return {};
  }

  [[nodiscard]] std::optional<Formula> find_mux(const Table& on, const Table& off) const {
    for (Literal select = 0; select < num_literals(); select += 2) {
      const Table& high = divisors_[node_of(select)];
      const auto if_true = find_wire(on & high, off & high);
      const auto if_false = if_true ? find_wire(on & ~high, off & ~high) : std::nullopt;
      if (!if_true || !if_false) continue;
      const Formula first = extend({}, {select, if_true->output});
      const Formula both = extend(first, {invert(select), if_false->output});
      return extend_by_or(both, first.output, both.output);
    }
    return {};
  }

  const std::vector<Table>& divisors_;
  mutable std::vector<Truth> digests_;
};

}  // namespace dualmap
