#include "cover/build_network.hpp"

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

namespace dualmap {
namespace {

/// Works in two steps. It first drafts LUTs that are 0 where all inputs are, so that a function and
/// its inverse meet in one hash table; a draft's literal is twice its signal. Then it emits the
/// drafts that are still needed, in their final polarity.
class NetworkBuilder {
 public:
  explicit NetworkBuilder(const Cover& cover)
      : cover_(cover), images_(cover.graph.num_nodes(), no_literal) {
    netlist_.num_sources = cover.graph.first_gate - 1;
    first_lut_ = netlist_.first_lut_signal();
  }

  LutNetwork build(std::span<const InnerNet> inner_nets) && {
    draft_luts();
    find_uses();
    take_names(inner_nets);
    emit_luts();
    carry_pairs();
    connect_sinks();
    return std::move(netlist_);
  }

 private:
  struct Use {
    bool live = false;
    bool polarity_fixed = false;
    bool inverted = false;
    Signal signal = 0;
    Signal opposite = 0;  // A second LUT, for sinks that need the other polarity.
  };

  void draft_luts() {
    const SubjectGraph& graph = cover_.graph;
    images_[0] = literal_false;
    for (Node node = 1; node < graph.first_gate; ++node) {
      images_[node] = literal_of(first_source_signal + node - 1);
    }
    const auto count = static_cast<std::size_t>(
        std::count_if(cover_.refs.begin() + graph.first_gate, cover_.refs.end(),
                      [](std::uint32_t refs) { return refs > 0; }));
    netlist_.luts.reserve(count + graph.outputs.size());
    std::vector<Signal> table(std::bit_ceil(2 * count + 1));
    for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
      if (cover_.refs[node] == 0) continue;
      const Cut& cut = cover_.cuts[node];
      std::array<Literal, max_lut_size> inputs{};
      std::ranges::transform(cut.inputs.ids, inputs.begin(), [&](Node n) { return images_[n]; });
      images_[node] = draft(make_cut(cut.truth, inputs, cut.inputs.size()), table);
    }
  }

  Literal draft(const Cut& cut, std::vector<Signal>& table) {
    const bool inverted = (cut.truth & 1U) != 0;
    if (cut.is_wire()) return literal_of(cut.inputs.ids[0], inverted);
    const Truth truth = negate_if(cut.truth, inverted);
    std::uint64_t hash = truth;
    for (const Signal input : cut.inputs.ids)
      hash = (hash ^ hash >> 32U ^ input) * 0x9E3779B97F4A7C15;
    for (std::size_t slot = hash >> 32U;; ++slot) {
      Signal& entry = table[slot & (table.size() - 1)];
      if (entry == 0) entry = add_lut(cut.inputs, truth);
      const Lut& lut = netlist_.lut(entry);
      if (lut.truth == truth && lut.inputs == cut.inputs) return literal_of(entry, inverted);
    }
  }

  Signal add_lut(const Support& inputs, Truth truth) {
    netlist_.luts.emplace_back(inputs, truth);
    return netlist_.num_signals() - 1;
  }

  void find_uses() {
    uses_.resize(netlist_.num_signals());
    for (Signal signal = 0; signal < first_lut_; ++signal) {
      uses_[signal] = {.live = true, .polarity_fixed = true, .signal = signal};
    }
    uses_[0].opposite = 1;
    for (const Literal output : cover_.graph.outputs) {
      const Literal literal = translate(images_, output);
      uses_[node_of(literal)].live = true;
      request_polarity(literal);
    }
    for (Signal signal = netlist_.num_signals(); signal-- > first_lut_;) {
      if (!uses_[signal].live) continue;
      for (const Signal input : netlist_.lut(signal).inputs.ids) uses_[input].live = true;
    }
  }

  /// The first request decides. Says whether the LUT computes this very literal.
  bool request_polarity(Literal literal) {
    Use& use = uses_[node_of(literal)];
    if (!std::exchange(use.polarity_fixed, true)) use.inverted = is_inverted(literal);
    return use.inverted == is_inverted(literal);
  }

  void take_names(std::span<const InnerNet> inner_nets) {
    for (const InnerNet& net : inner_nets) {
      const Literal literal = translate(images_, net.literal);
      if (literal == no_literal) continue;
      if (node_of(literal) >= first_lut_ && request_polarity(literal)) {
        NameId& name = netlist_.luts[node_of(literal) - first_lut_].name;
        if (name == no_name) name = net.name;
      } else if (is_inverted(literal) != uses_[node_of(literal)].inverted) {
        opposite_names_.push_back({literal, net.name});
      }
    }
  }

  void emit_luts() {
    std::size_t count = 0;
    for (Signal signal = first_lut_; signal < uses_.size(); ++signal) {
      Use& use = uses_[signal];
      if (!use.live) continue;
      Lut lut = netlist_.lut(signal);
      lut.truth = negate_if(lut.truth, use.inverted);
      for (unsigned i = 0; i < max_lut_size; ++i) {
        const Use& input = uses_[lut.inputs.ids[i]];
        lut.inputs.ids[i] = input.signal;
        lut.truth = input.inverted ? flip_variable(lut.truth, i) : lut.truth;
      }
      use.signal = first_lut_ + static_cast<Signal>(count);
      netlist_.luts[count++] = lut;
    }
    netlist_.luts.resize(count);
  }

  void carry_pairs() {
    for (Node node = cover_.graph.first_gate; node < cover_.graph.num_nodes(); ++node) {
      if (cover_.partners[node] <= node) continue;
      const Signal a = uses_[node_of(images_[node])].signal;
      const Signal b = uses_[node_of(images_[cover_.partners[node]])].signal;
      if (a < first_lut_ || b < first_lut_ || a == b) continue;
      if (netlist_.lut(a).partner != no_partner || netlist_.lut(b).partner != no_partner) continue;
      netlist_.luts[a - first_lut_].partner = b - first_lut_;
      netlist_.luts[b - first_lut_].partner = a - first_lut_;
      const bool a_is_second = !cover_.site_outputs.empty() && cover_.site_outputs[node] != 0;
      netlist_.luts[(a_is_second ? a : b) - first_lut_].site_output = 1;
    }
  }

  void connect_sinks() {
    netlist_.sinks.reserve(cover_.graph.outputs.size());
    for (const Literal output : cover_.graph.outputs) {
      const Literal literal = translate(images_, output);
      Use& use = uses_[node_of(literal)];
      const bool matches = use.inverted == is_inverted(literal);
      if (!matches && use.opposite == 0) use.opposite = add_opposite(use.signal);
      netlist_.sinks.push_back(matches ? use.signal : use.opposite);
    }
    for (const InnerNet& net : opposite_names_) {
      const Signal signal = uses_[node_of(net.literal)].opposite;
      if (signal < first_lut_ || netlist_.lut(signal).name != no_name) continue;
      netlist_.luts[signal - first_lut_].name = net.name;
    }
  }

  /// A LUT is copied rather than followed by an inverter, which would add a level.
  Signal add_opposite(Signal signal) {
    if (!netlist_.is_lut(signal)) return add_lut({{signal}}, ~variable_truth[0]);
    const Lut lut = netlist_.lut(signal);
    return add_lut(lut.inputs, ~lut.truth);
  }

  const Cover& cover_;
  std::vector<Literal> images_;  // Each node's draft literal.
  std::vector<Use> uses_;        // Indexed by draft signal.
  std::vector<InnerNet> opposite_names_;
  LutNetwork netlist_;
  Signal first_lut_ = 0;
};

}  // namespace

LutNetwork build_network(const Cover& cover, std::span<const InnerNet> inner_nets) {
  return NetworkBuilder(cover).build(inner_nets);
}

}  // namespace dualmap
