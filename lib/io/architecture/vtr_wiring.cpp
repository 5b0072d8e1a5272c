#include "io/architecture/vtr_wiring.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "base/parse_number.hpp"

namespace dualmap {
namespace {

/// Of the copies of a block, the pins of a port, and the pins on one side of a link.
constexpr unsigned most_vtr_pins = 4096;

/// "name", "name[3]" or "name[3:0]".
struct Selection {
  explicit Selection(std::string_view text) : name(text.substr(0, text.find('['))) {
    if (name.size() == text.size()) return;
    const std::string_view inside = text.substr(name.size() + 1, text.size() - name.size() - 2);
    const auto a = parse_number<unsigned>(inside.substr(0, inside.find(':')));
    const auto b = parse_number<unsigned>(inside.substr(inside.find(':') + 1));
    const bool is_valid = a && b && text.ends_with(']');
    low = is_valid ? std::min(*a, *b) : most_vtr_pins;
    high = is_valid ? std::max(*a, *b) : most_vtr_pins;
  }

  std::string_view name;
  unsigned low = 0;
  std::optional<unsigned> high;
};

std::vector<std::string_view> split_words(std::string_view text) {
  constexpr std::string_view separators = " \t\r\n{}";
  std::vector<std::string_view> words;
  for (auto start = text.find_first_not_of(separators); start != std::string_view::npos;) {
    words.push_back(text.substr(start, text.find_first_of(separators, start) - start));
    start = text.find_first_not_of(separators, start + words.back().size());
  }
  return words;
}

XmlElement find_named(XmlElement parent, std::string_view name, bool is_block) {
  return parent.find_child([&](XmlElement child) {
    const std::string_view tag = tag_of(child);
    const bool is_port = tag == "input" || tag == "output" || tag == "clock";
    return value_of(child, "name") == name && (is_block ? tag == "pb_type" : is_port);
  });
}

}  // namespace

unsigned vtr_count(XmlElement element, const char* attribute, const XmlFile& xml) {
  const std::string_view text = value_of(element, attribute);
  const unsigned count = text.empty() ? 1 : parse_number<unsigned>(text).value_or(0);
  if (count >= 1 && count <= most_vtr_pins) return count;
  xml.fail(element,
           fmt::format("{} is '{}', but must be from 1 to {}", attribute, text, most_vtr_pins));
}

VtrWiring::VtrWiring(XmlElement block, XmlElement mode, const XmlFile& xml)
    : block_(block), mode_(mode), xml_(xml) {
  for (const XmlElement interconnect : mode.children("interconnect")) {
    for (const XmlElement link : interconnect) add_link(link);
  }
}

std::vector<VtrWiring::Place> VtrWiring::expand(std::string_view word, XmlElement link) const {
  const auto fail = [&] { xml_.fail(link, fmt::format("there are no pins '{}'", word)); };
  const Selection copies(word.substr(0, word.find('.')));
  const Selection bits(word.substr(word.find('.') + 1));
  XmlElement child = find_named(mode_, copies.name, true);
  XmlElement owner = copies.name == value_of(block_, "name") ? block_ : child;
  XmlElement port = find_named(owner, bits.name, false);
  if (!port) fail();
  const unsigned num_copies = owner == block_ ? 1 : vtr_count(owner, "num_pb", xml_);
  const unsigned num_bits = vtr_count(port, "num_pins", xml_);
  if (copies.high >= num_copies || bits.high >= num_bits || num_copies * num_bits > most_vtr_pins)
    fail();
  std::vector<Place> places;
  for (unsigned copy = copies.low; copy <= copies.high.value_or(num_copies - 1); ++copy) {
    for (unsigned bit = bits.low; bit <= bits.high.value_or(num_bits - 1); ++bit) {
      places.push_back({owner, copy, {bits.name, bit}});
    }
  }
  return places;
}

void VtrWiring::connect(const Place& from, const Place& to) {
  if (from.block == block_) drivers_[to].insert(from.pin);
  if (to.block == block_) readers_[from].insert(to.pin);
}

void VtrWiring::add_link(XmlElement link) {
  std::vector<Place> outputs;
  for (const std::string_view word : split_words(value_of(link, "output"))) {
    const std::vector<Place> places = expand(word, link);
    outputs.insert(outputs.end(), places.begin(), places.end());
  }
  if (outputs.empty()) return;
  // Each word of a mux is one choice; the words of a direct link follow each other.
  std::size_t next = 0;
  for (const std::string_view word : split_words(value_of(link, "input"))) {
    for (const Place& input : expand(word, link)) {
      if (tag_of(link) != "complete") {
        connect(input, outputs[next++ % outputs.size()]);
        continue;
      }
      for (const Place& output : outputs) connect(input, output);
    }
  }
}

}  // namespace dualmap
