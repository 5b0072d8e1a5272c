#include "io/abc9/read_xaiger.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "io/aiger/boxes.hpp"
#include "io/aiger/extensions.hpp"
#include "io/aiger/read_aiger.hpp"
#include "io/aiger/timing.hpp"

namespace dualmap {
namespace {

class XaigerReader {
 public:
  XaigerReader(BareAiger file, const BoxLibrary& library, const Diagnostics& diagnostics)
      : comment_(file.comment),
        circuit_(std::move(file.circuit)),
        library_(library),
        diagnostics_(diagnostics) {}

  XaigerDesign read() && {
    if (!circuit_.latches.empty()) fail("the file has latches, which abc9 never writes");
    std::string kept;
    for (const char letter : {'r', 's', 'a', 'h', 'i'}) {
      const std::optional<AigerExtension> extension = find_aiger_extension(comment_, letter);
      if (!extension) continue;
      if (!extension->is_whole()) fail(fmt::format("extension '{}' is cut short", letter));
      if (letter == 'a' || letter == 'i') continue;
      constexpr std::size_t head = 1 + AigerExtension::word_size;
      kept.append(extension->bytes.data() - head, head + extension->bytes.size());
    }
    const std::optional<AigerExtension> hierarchy = find_aiger_extension(comment_, 'h');
    if (!hierarchy) fail("extension 'h', which lists the boxes, is missing");
    read_ports(*hierarchy);
    read_boxes(*hierarchy);
    check_registers();
    read_aiger_times(comment_, circuit_, diagnostics_);
    return {std::move(circuit_), std::move(kept)};
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { diagnostics_.fail(0, cause); }

  void read_ports(const AigerExtension& hierarchy) {
    if (hierarchy.num_words() < words_in_head || hierarchy.integer(version_word) != 1 ||
        hierarchy.declared_size !=
            AigerExtension::word_size *
                (words_in_head + std::size_t{words_in_box} * hierarchy.integer(boxes_word)))
      fail("extension 'h' has an unknown version or a wrong size");
    std::vector<Literal> sinks = circuit_.aig.outputs();
    const std::uint32_t outputs = hierarchy.integer(outputs_word);
    circuit_.num_primary_inputs = hierarchy.integer(inputs_word);
    if (hierarchy.integer(sources_word) != circuit_.aig.num_inputs() ||
        hierarchy.integer(sinks_word) != sinks.size() || outputs > sinks.size() ||
        circuit_.num_primary_inputs > circuit_.aig.num_inputs())
      fail("extension 'h' and the header count the ports differently");
    std::rotate(sinks.begin(), sinks.end() - outputs, sinks.end());
    for (std::size_t i = 0; i < sinks.size(); ++i) circuit_.aig.set_output(i, sinks[i]);
    circuit_.output_names.erase(circuit_.output_names.begin(),
                                circuit_.output_names.end() - outputs);
  }

  std::uint32_t model_of(std::uint32_t type) {
    const auto listed = library_.find(type);
    if (listed == library_.end()) fail(fmt::format("the library has no box of number {}", type));
    const auto [model, is_new] =
        models_.emplace(type, static_cast<std::uint32_t>(circuit_.box_models.size()));
    if (is_new) circuit_.box_models.push_back(listed->second);
    return model->second;
  }

  void read_boxes(const AigerExtension& hierarchy) {
    const char* const miscount = "the boxes' pins and the ports do not add up to the header's";
    std::uint32_t source = circuit_.num_primary_inputs;
    auto sink = static_cast<std::uint32_t>(circuit_.output_names.size());
    for (std::size_t word = words_in_head; word < hierarchy.num_words(); word += words_in_box) {
      Box& box = circuit_.boxes.emplace_back();
      box.model = model_of(hierarchy.integer(word + box_type_word));
      const BoxModel& model = circuit_.box_models[box.model];
      if (hierarchy.integer(word + box_inputs_word) != model.inputs.size() ||
          hierarchy.integer(word + box_outputs_word) != model.outputs.size())
        fail(fmt::format("box {} has other pins in the library", quote(model.name)));
      for (std::uint32_t port = 0; port < model.inputs.size(); ++port)
        box.pins.push_back({false, port, sink++});
      for (std::uint32_t port = 0; port < model.outputs.size(); ++port)
        box.pins.push_back({true, port, source++});
      if (source > circuit_.aig.num_inputs() || sink > circuit_.aig.outputs().size())
        fail(miscount);
    }
    if (source != circuit_.aig.num_inputs() || sink != circuit_.aig.outputs().size())
      fail(miscount);
  }

  /// Either extension is a count, and a word for each register.
  void check_registers() const {
    const std::size_t most =
        std::min<std::size_t>(circuit_.num_primary_inputs, circuit_.output_names.size());
    for (const char letter : {'r', 's'}) {
      const std::optional<AigerExtension> list = find_aiger_extension(comment_, letter);
      if (!list) continue;
      const std::size_t count = list->num_words() == 0 ? 0 : list->integer(0);
      if (count > most || list->declared_size != (count + 1) * AigerExtension::word_size)
        fail(fmt::format("extension '{}' has a wrong count of registers", letter));
    }
  }

  std::string_view comment_;
  Circuit circuit_;
  const BoxLibrary& library_;
  const Diagnostics& diagnostics_;
  std::map<std::uint32_t, std::uint32_t> models_;  // By the library's number.
};

}  // namespace

XaigerDesign read_xaiger(std::string_view bytes, const BoxLibrary& library,
                         const Diagnostics& diagnostics) {
  if (!bytes.starts_with("aig ")) diagnostics.fail(0, "this is not binary AIGER");
  return XaigerReader(read_bare_aiger(bytes, diagnostics), library, diagnostics).read();
}

}  // namespace dualmap
