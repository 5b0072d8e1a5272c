#include "io/aiger/read_aiger.hpp"

#include <array>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/depth_first.hpp"
#include "io/aiger/boxes.hpp"
#include "io/aiger/choices.hpp"
#include "io/aiger/header.hpp"
#include "io/aiger/symbols.hpp"
#include "io/aiger/timing.hpp"

namespace dualmap {
namespace {

/// The file's literals are "raw". Each variable that it defines gets a slot: 0 for the constant,
/// then the inputs, latches and ANDs in file order. In a binary file, slot and variable are equal.
class AigerReader {
 public:
  AigerReader(std::string_view bytes, const Diagnostics& diagnostics)
      : diagnostics_(diagnostics),
        scanner_(bytes, diagnostics),
        header_(read_aiger_header(scanner_)) {}

  Circuit read() && {
    read_graph();
    refuse_aiger_boxes(scanner_.rest(), header_, diagnostics_);
    read_aiger_times(scanner_.rest(), circuit_, diagnostics_);
    if (header_.binary) {
      circuit_.choices = read_aiger_choices(scanner_.rest(), images_, circuit_.aig.first_and());
      circuit_.choices.file = diagnostics_.file();
    }
    return std::move(circuit_);
  }

  BareAiger read_bare() && {
    read_graph();
    return {std::move(circuit_), scanner_.rest()};
  }

 private:
  void read_graph() {
    circuit_.aig = Aig(header_.sources());
    circuit_.aig.reserve(header_.ands);
    circuit_.num_primary_inputs = header_.inputs;
    images_.assign(std::size_t{circuit_.aig.first_and()} + header_.ands, no_literal);
    for (Node node = 0; node < circuit_.aig.first_and(); ++node) images_[node] = literal_of(node);

    if (!header_.binary) read_inputs();
    sinks_.resize(header_.primary_outputs() + header_.latches);
    if (header_.compact) {
      read_compact_sinks();
    } else {
      for (std::uint32_t i = 0; i < header_.latches; ++i) read_latch(i);
      for (std::uint32_t i = 0; i < header_.primary_outputs(); ++i) read_output(i);
    }
    if (header_.binary) {
      read_binary_gates();
    } else {
      read_ascii_gates();
    }
    circuit_.aig.release_hash_table();
    for (const Use sink : sinks_) circuit_.aig.add_output(translate(images_, slot_literal(sink)));
    read_aiger_symbols(scanner_, header_, circuit_, diagnostics_);
  }

  struct Use {
    Literal raw = 0;
    std::uint32_t line = 0;
  };
  struct Gate {
    Literal raw = 0;
    Use left;
    Use right;
  };

  Use take_literal(const char* what) {
    const std::uint64_t raw = scanner_.take_number(what);
    if (raw / 2 > header_.max_variable) {
      scanner_.fail("literal " + std::to_string(raw) + " is above the header's maximum of " +
                    std::to_string(2 * header_.max_variable + 1));
    }
    return {static_cast<Literal>(raw), static_cast<std::uint32_t>(scanner_.line())};
  }

  /// Where the slot of an ASCII file's variable is kept; 0 until it is defined.
  Node& slot_of(Node variable) {
    return variable < dense_slots_.size() ? dense_slots_[variable] : sparse_slots_[variable];
  }

  Literal take_definition(const char* what) {
    const Literal raw = take_literal(what).raw;
    if (raw <= literal_true || is_inverted(raw)) {
      scanner_.fail(std::string(what) + " must be even and above 0, not " + std::to_string(raw));
    }
    Node& slot = slot_of(node_of(raw));
    if (slot != 0) scanner_.fail("literal " + std::to_string(raw) + " is defined twice");
    slot = ++last_slot_;
    return raw;
  }

  Literal slot_literal(Use use) {
    if (use.raw <= literal_true) return use.raw;
    const Node slot = header_.binary ? node_of(use.raw) : slot_of(node_of(use.raw));
    if (slot == 0 || slot >= images_.size()) {
      diagnostics_.fail(use.line, "literal " + std::to_string(use.raw) + " is never defined");
    }
    return literal_of(slot, is_inverted(use.raw));
  }

  void read_inputs() {
    dense_slots_.resize(2 * images_.size());
    for (std::uint32_t i = 0; i < header_.inputs; ++i) {
      scanner_.begin_line();
      take_definition("an input literal");
      scanner_.end_line();
    }
  }

  Latch& add_latch(std::uint32_t index) {
    Latch& latch = circuit_.latches.emplace_back();
    latch.source = header_.inputs + index;
    latch.data_sink = header_.primary_outputs() + index;
    latch.initial = 0;
    return latch;
  }

  void read_latch(std::uint32_t index) {
    Latch& latch = add_latch(index);
    scanner_.begin_line();
    const Literal own =
        header_.binary ? Aig::input(latch.source) : take_definition("a latch literal");
    sinks_[latch.data_sink] = take_literal("the next state of a latch");
    const std::uint64_t reset = scanner_.take_optional_number().value_or(0);
    if (reset > 1 && reset != own) {
      scanner_.fail("reset value " + std::to_string(reset) +
                    " is not 0, 1 or the latch's own literal " + std::to_string(own));
    }
    latch.initial = static_cast<std::uint8_t>(reset == own ? 2 : reset);
    latch.is_uninitialized = reset == own;
    scanner_.end_line();
  }

  void read_output(std::uint32_t index) {
    scanner_.begin_line();
    sinks_[index] = take_literal("an output literal");
    scanner_.end_line();
  }

  /// The latches' next states, then the outputs. After the first, each is its distance from the one
  /// before, with the sign in the lowest bit.
  void read_compact_sinks() {
    std::int64_t raw = 0;
    for (std::uint32_t i = 0; i < sinks_.size(); ++i) {
      const bool is_latch = i < header_.latches;
      const char* kind = is_latch ? "compact latch" : "compact output";
      const std::uint32_t index = is_latch ? i : i - header_.latches;
      const auto code = static_cast<std::int64_t>(scanner_.take_delta(kind, index));
      const std::int64_t step = code % 2 == 0 ? code / 2 : -(code / 2);
      raw = i == 0 ? code : raw + step;
      if (raw < 0 || raw / 2 > header_.max_variable)
        scanner_.fail_in(kind, index, "a literal is out of range");
      sinks_[is_latch ? add_latch(index).data_sink : index].raw = static_cast<Literal>(raw);
    }
  }

  void read_binary_gates() {
    constexpr const char* kind = "AND gate";
    const auto image = [&](std::uint64_t raw) {
      return images_[raw / 2] ^ static_cast<Literal>(raw % 2);
    };
    for (std::uint32_t gate = 0; gate < header_.ands; ++gate) {
      const Node slot = circuit_.aig.first_and() + gate;
      const std::uint64_t first = scanner_.take_delta(kind, gate);
      const std::uint64_t second = first + scanner_.take_delta(kind, gate);
      const Literal raw = literal_of(slot);
      if (first == 0 || second > raw) scanner_.fail_in(kind, gate, "a fanin is out of range");
      images_[slot] = circuit_.aig.add_and(image(raw - first), image(raw - second));
    }
  }

  void read_ascii_gates() {
    std::vector<Gate> gates(header_.ands);
    for (Gate& gate : gates) {
      scanner_.begin_line();
      gate.raw = take_definition("an AND gate's literal");
      gate.left = take_literal("an AND gate's first fanin");
      gate.right = take_literal("an AND gate's second fanin");
      scanner_.end_line();
    }
    const Node first_and = circuit_.aig.first_and();
    const auto fanins = [&](Node slot) {
      const Gate& gate = gates[slot - first_and];
      return std::array{slot_literal(gate.left), slot_literal(gate.right)};
    };
    const auto fanin_at = [&](Node slot, unsigned side) {
      return slot >= first_and && side < 2 ? node_of(fanins(slot)[side]) : DepthFirstWalk::no_input;
    };
    const auto refuse_loop = [&](Node slot, unsigned) {
      const Gate& gate = gates[slot - first_and];
      diagnostics_.fail(gate.left.line,
                        "combinational loop through literal " + std::to_string(gate.raw));
    };
    const auto build = [&](Node slot) {
      if (slot < first_and) return;
      const auto [left, right] = fanins(slot);
      images_[slot] = circuit_.aig.add_and(translate(images_, left), translate(images_, right));
    };
    DepthFirstWalk walk(images_.size());
    for (Node root = first_and; root < images_.size(); ++root)
      walk.visit(root, fanin_at, refuse_loop, build);
  }

  const Diagnostics& diagnostics_;
  AigerScanner scanner_;
  AigerHeader header_;
  Circuit circuit_;
  std::vector<Use> sinks_;
  std::vector<Literal> images_;  // By slot.
  Node last_slot_ = 0;
  std::vector<Node> dense_slots_;
  std::unordered_map<Node, Node> sparse_slots_;  // Only for a numbering with wide gaps.
};

}  // namespace

Circuit read_aiger(std::string_view bytes, const Diagnostics& diagnostics) {
  return AigerReader(bytes, diagnostics).read();
}

BareAiger read_bare_aiger(std::string_view bytes, const Diagnostics& diagnostics) {
  return AigerReader(bytes, diagnostics).read_bare();
}

}  // namespace dualmap
