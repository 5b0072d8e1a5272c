#include "abc9/check_result.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "check/compare_graphs.hpp"
#include "dualmap/error.hpp"
#include "io/aiger/extensions.hpp"
#include "io/aiger/header.hpp"

namespace dualmap {
namespace {

const std::string wrong_result = "the result failed its check, which is a bug in dualmap: ";

[[noreturn]] void fail_result(const std::string& cause) { throw Error(wrong_result + cause); }

/// The AIGER reader merges equal gates, so this takes the file's own numbers from the scanner. Each
/// LUT has the gates since the last root, and they read only each other and its leaves.
void check_cover(std::string_view bytes, std::size_t largest_lut, const Diagnostics& diagnostics) {
  AigerScanner scanner(bytes, diagnostics);
  const AigerHeader header = read_aiger_header(scanner);
  std::vector<std::uint64_t> outputs;
  for (std::uint32_t i = 0; i < header.outputs; ++i) {
    scanner.begin_line();
    outputs.push_back(scanner.take_number("an output literal"));
    scanner.end_line();
  }
  std::vector<std::uint64_t> fanins;
  for (std::uint32_t gate = 0; gate < header.ands; ++gate) {
    const std::uint64_t first =
        literal_of(header.inputs + 1 + gate) - scanner.take_delta("AND", gate);
    fanins.insert(fanins.end(), {first / 2, (first - scanner.take_delta("AND", gate)) / 2});
  }
  const std::optional<AigerExtension> mapping = find_aiger_extension(scanner.rest(), 'm');
  if (!mapping || !mapping->is_whole()) fail_result("it has no LUTs");
  std::size_t word = 0;
  const auto take_word = [&] {
    if (word == mapping->num_words()) fail_result("the list of LUTs is cut short");
    return mapping->integer(word++);
  };

  std::vector<bool> is_net(header.inputs + 1 + header.ands);
  std::fill_n(is_net.begin(), header.inputs + 1, true);
  Node gate = header.inputs + 1;
  std::uint32_t luts = take_word();
  for (take_word(); luts > 0; --luts) {
    const Node first = gate;
    const Node root = take_word();
    const std::uint32_t size = take_word();
    if (root < first || root >= is_net.size() || size == 0 || size > largest_lut)
      fail_result("a LUT has a wrong root or size");
    std::vector<std::uint64_t> leaves(size);
    std::ranges::generate(leaves, take_word);
    if (std::ranges::any_of(leaves, [&](auto leaf) { return leaf >= first || !is_net[leaf]; }))
      fail_result("a LUT reads a gate that is no LUT");
    for (; gate <= root; ++gate) {
      for (const std::size_t side : {0U, 1U}) {
        const std::uint64_t fanin = fanins[std::size_t{2} * (gate - header.inputs - 1) + side];
        if (fanin < first && std::ranges::find(leaves, fanin) == leaves.end())
          fail_result("a LUT's leaves do not enclose its gates");
      }
    }
    is_net[root] = true;
  }
  for (const std::uint64_t output : outputs) {
    if (output > literal_true && (output % 2 != 0 || !is_net[output / 2]))
      fail_result("an output is not driven by a LUT");
  }
}

}  // namespace

Simulation check_abc9_result(const XaigerDesign& design, std::string_view bytes,
                             const BoxLibrary& boxes, std::size_t largest_lut, bool with_proof) {
  const std::string origin = "the result";
  const Observer silent;
  const Diagnostics diagnostics(origin, silent);
  const XaigerDesign result = read_xaiger(bytes, boxes, diagnostics);
  if (result.extensions != design.extensions) fail_result("its boxes or registers differ");
  check_cover(bytes, largest_lut, diagnostics);
  return compare_graphs(design.circuit, result.circuit.aig, with_proof, wrong_result);
}

}  // namespace dualmap
