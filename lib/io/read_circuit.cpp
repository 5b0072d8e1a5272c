// Tells the formats apart by content, since pipes have no names and suffixes lie.
#include "io/read_circuit.hpp"

#include <filesystem>
#include <new>
#include <string_view>
#include <utility>

#include "io/aiger/extensions.hpp"
#include "io/aiger/read_aiger.hpp"
#include "io/blif/read_blif.hpp"
#include "io/text/diagnostics.hpp"
#include "io/text/name_index.hpp"
#include "io/text/text_decoding.hpp"

namespace dualmap {
namespace {

bool starts_with_word(std::string_view text, std::string_view word) {
  return text.starts_with(word) && text.size() > word.size() && is_blank(text[word.size()]);
}

bool starts_like_binary_aiger(std::string_view text) {
  return starts_with_word(text, "aig") || starts_with_word(text, "aig2");
}

Circuit read_any_format(std::string bytes, const Diagnostics& diagnostics,
                        std::span<const BoxPorts> library) {
  if (starts_like_binary_aiger(bytes)) return read_aiger(bytes, diagnostics);
  if (const std::size_t end = find_ascii_aiger_extensions(bytes); end < bytes.size()) {
    return read_aiger(decode_text(bytes.substr(0, end), diagnostics) + bytes.substr(end),
                      diagnostics);
  }
  std::string text = decode_text(std::move(bytes), diagnostics);
  const std::size_t start = text.find_first_not_of(" \t\n\f\v");
  if (start == std::string::npos) diagnostics.fail(0, "the file is empty");
  const std::string_view content = std::string_view(text).substr(start);
  if (starts_with_word(content, "aag")) return read_aiger(text, diagnostics);
  if (starts_like_binary_aiger(content)) {
    diagnostics.fail(0, "binary AIGER that was saved as text, which damages it");
  }
  return read_blif(std::move(text), diagnostics, library);
}

std::string name_from_file(const std::string& file) {
  const std::string stem = std::filesystem::path(file).stem().string();
  const bool is_stream = stem.empty() || stem == "-" || stem.starts_with('<');
  return is_stream ? "top" : to_blif_word(stem);
}

}  // namespace

Circuit read_circuit(std::string bytes, const std::string& file, const Observer& observer,
                     std::span<const BoxPorts> library) {
  const Diagnostics diagnostics(file, observer);
  try {
    Circuit circuit = read_any_format(std::move(bytes), diagnostics, library);
    if (circuit.name.empty()) circuit.name = name_from_file(file);
    return circuit;
  } catch (const std::bad_alloc&) {
    diagnostics.fail(0, "not enough memory to read the design");
  }
}

}  // namespace dualmap
