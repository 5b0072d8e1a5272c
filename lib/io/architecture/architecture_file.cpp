// The only file that sees toml++. Unknown keys are refused: a misspelt one would otherwise give a
// netlist for the wrong device.
#include "io/architecture/architecture_file.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>
#include <limits>
#include <map>
#include <utility>

#include "dualmap/error.hpp"
#include "io/text/input_limits.hpp"
#include "io/text/letter_case.hpp"
#include "io/text/text_decoding.hpp"
#include "io/text/text_spaces.hpp"
#include "network/by_lut_size.hpp"
#include "target/validate.hpp"

namespace dualmap {
namespace {

constexpr unsigned format_version = 1;

bool is_known_key(std::string_view key) {
  constexpr auto plain_keys = std::to_array<std::string_view>(
      {"format_version", "name", "description", "delay", paired_delay_fields[0],
       paired_delay_fields[1], "pin_delay", "slice"});
  return std::ranges::count(plain_keys, key) +
             std::ranges::count(tuple_fields, key, &TupleField::name) +
             std::ranges::count(number_fields, key, &NumberField::name) +
             std::ranges::count(slice_delay_fields, key, &SliceDelayField::name) +
             std::ranges::count(memory_delay_fields, key, &MemoryDelayField::name) >
         0;
}

/// toml++ shows an invisible space as an escape at best, and a lone 0xA0 byte as bad UTF-8 on a
/// line nearby.
Error syntax_error(const toml::parse_error& error, std::string_view text, const std::string& file) {
  const std::string cause(error.description());
  const bool is_encoding = cause.find("utf-8") != std::string::npos;
  for (std::size_t line = 1; !text.empty(); ++line) {
    const std::string_view content = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(content.size() + 1, text.size()));
    const auto space = find_invisible_space(content);
    if (space && (is_encoding ? space->size == 1 : line == error.source().begin.line)) {
      return {file, line, cause + invisible_space_hint(content)};
    }
  }
  return {file, error.source().begin.line,
          is_encoding ? cause + "; save the file as UTF-8" : cause};
}

/// Typed access to a file's fields, with errors that point at their lines.
class Fields {
 public:
  Fields(std::string_view text, std::string file) : file_(std::move(file)) {
    try {
      table_ = toml::parse(text);
    } catch (const toml::parse_error& error) {
      throw syntax_error(error, text, file_);
    }
    for (const auto& [key, node] : table_) {
      const auto [entry, is_new] = nodes_.emplace(to_lower(key.str()), &node);
      if (is_new) continue;
      throw Error(file_, std::max(node.source().begin.line, entry->second->source().begin.line),
                  fmt::format("the field {} is given twice", entry->first));
    }
  }

  [[noreturn]] void fail(std::string_view key, const std::string& cause) const {
    const toml::node* node = find(key);
    throw Error(file_, node != nullptr ? node->source().begin.line : 0, cause);
  }

  void refuse_fault(const Architecture& arch) const {
    if (const auto fault = find_fault(arch)) fail(fault->field, fault->cause);
  }

  void refuse_unknown_keys() const {
    for (const auto& [key, node] : table_) {
      if (const std::string lower = to_lower(key.str()); !is_known_key(lower))
        fail(lower,
             fmt::format("unknown field '{}'{}", key.str(), invisible_space_hint(key.str())));
    }
  }

  [[nodiscard]] bool has(std::string_view key) const { return nodes_.contains(key); }

  [[nodiscard]] unsigned number(std::string_view key) const {
    if (!has(key)) fail(key, fmt::format("the field {} is missing", key));
    const auto* integer = find(key)->as_integer();
    if (integer == nullptr) fail(key, fmt::format("{} must be a whole number", key));
    const std::int64_t value = integer->get();
    if (value < 0 || value > std::numeric_limits<unsigned>::max()) {
      fail(key, fmt::format("{} is {}, which is out of range", key, value));
    }
    return static_cast<unsigned>(value);
  }

  [[nodiscard]] std::string text(std::string_view key, const std::string& fallback) const {
    if (!has(key)) return fallback;
    const auto* string = find(key)->as_string();
    if (string == nullptr) fail(key, fmt::format("{} must be a string", key));
    return string->get();
  }

  [[nodiscard]] double real(std::string_view key, double fallback) const {
    if (!has(key)) return fallback;
    const std::optional<double> value = find(key)->value<double>();
    if (!value) fail(key, fmt::format("{} must be a number", key));
    return *value;
  }

  /// One number for all sizes, or a list of `fewest` to `most`, whose last serves the larger sizes.
  [[nodiscard]] std::optional<DelayTable> delays(std::string_view key, unsigned fewest,
                                                 unsigned most) const {
    if (!has(key)) return std::nullopt;
    const toml::array* list = find(key)->as_array();
    if (list != nullptr && (list->size() < fewest || list->size() > most)) {
      fail(key, fmt::format("{} lists {} values, but needs one for each {} from 1 to {}", key,
                            list->size(), key == "pin_delay" ? "pin" : "LUT size", fewest));
    }
    DelayTable by_size{};
    for (std::size_t index = 0; index < by_size.size(); ++index) {
      const toml::node* node =
          list != nullptr ? list->get(std::min(index, list->size() - 1)) : find(key);
      const std::optional<double> value = node->value<double>();
      if (!value) fail(key, fmt::format("{} must be a number or a list of numbers", key));
      if (*value == 0 && index >= truth_variables && index < most && key != "pin_delay")
        fail(key, fmt::format("{} is 0 for LUTs of size {}, but must be positive", key, index + 1));
      by_size[index] = *value;
    }
    return by_size;
  }

 private:
  [[nodiscard]] const toml::node* find(std::string_view key) const {
    const auto found = nodes_.find(key);
    return found == nodes_.end() ? nullptr : found->second;
  }

  std::string file_;
  toml::table table_;
  std::map<std::string, const toml::node*, std::less<>> nodes_;  // By their keys in lower case.
};

/// Needs a valid tuple.
void read_delays(const Fields& fields, Architecture& arch) {
  const DelayTable single =
      fields.delays("delay", arch.k_single, arch.k_single).value_or(single_delays(arch));
  store_delays(single, arch.delay, arch.wide_delay);
  arch.pin_delay =
      fields.delays("pin_delay", arch.k_single, arch.k_single).value_or(arch.pin_delay);
  for (std::size_t output = 0; output < paired_delay_fields.size(); ++output) {
    std::optional<DelayTable> paired =
        fields.delays(paired_delay_fields[output], arch.k_out, arch.k_single);
    if (!paired) continue;
    // A file need not allow for LUTs that are too large to pair.
    for (std::size_t index = arch.k_out; index < paired->size(); ++index) {
      (*paired)[index] = std::max((*paired)[index], single[index]);
    }
    store_delays(*paired, arch.paired_delay[output].emplace(), arch.wide_paired_delay[output]);
  }
}

std::optional<Slice> read_slice(const Fields& fields) {
  std::optional<SliceDelays> delays;
  const auto read = [&](std::string_view name, auto value) {
    if (!fields.has(name)) return;
    if (!fields.has("slice")) fields.fail(name, fmt::format("{} needs the field slice", name));
    if (!delays) delays.emplace();
    delays.value().*value = fields.real(name, 0);
  };
  for (const auto& [name, value] : slice_delay_fields) read(name, value);
  for (const auto& [name, value] : memory_delay_fields) read(name, value);
  if (!fields.has("slice")) return std::nullopt;
  const std::string placer = fields.text("slice", "");
  const auto* const known = std::ranges::find(placer_names, to_lower(placer));
  if (known == placer_names.end()) {
    fields.fail("slice", fmt::format("slice is '{}', but must be vivado or nextpnr", placer));
  }
  return Slice{static_cast<Placer>(known - placer_names.begin()), delays};
}

}  // namespace

std::string decode_architecture(std::string_view bytes, std::size_t most_bytes,
                                const Diagnostics& diagnostics) {
  if (bytes.size() > most_bytes)
    diagnostics.fail(
        0, fmt::format("the file is larger than an architecture's limit of {} bytes", most_bytes));
  return decode_text(std::string(bytes), diagnostics);
}

Architecture parse_architecture_file(std::string_view text, const std::string& file) {
  const Fields fields(
      decode_architecture(text, input_limits::architecture_bytes, {file, Observer{}}), file);
  if (const unsigned version = fields.number("format_version"); version != format_version) {
    fields.fail("format_version", fmt::format("format_version is {}, but this dualmap reads {}",
                                              version, format_version));
  }
  fields.refuse_unknown_keys();

  Architecture arch;
  arch.name = fields.text("name", std::filesystem::path(file).stem().string());
  arch.description = fields.text("description", "");
  for (const TupleField& field : tuple_fields) arch.*field.value = fields.number(field.name);
  fields.refuse_fault(arch);
  read_delays(fields, arch);
  for (const auto& [name, value] : number_fields) arch.*value = fields.real(name, arch.*value);
  if (!fields.has("dual_cost")) arch.dual_cost = arch.single_cost;
  arch.slice = read_slice(fields);
  fields.refuse_fault(arch);
  return arch;
}

}  // namespace dualmap
