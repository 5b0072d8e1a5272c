// As much of XML as VTR's architecture files use: elements and attributes. Text is passed over.
// Their names are read in any letter case, and kept in lower case.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/diagnostics.hpp"

namespace dualmap {

struct XmlElement {
  /// Empty if there is no such attribute.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;
  [[nodiscard]] std::vector<const XmlElement*> all(std::string_view child_tag) const;

  std::string tag;
  std::size_t line = 0;
  std::map<std::string, std::string, std::less<>> attributes{};
  std::vector<XmlElement> children{};
};

/// Takes decoded text, and returns its root. The nesting is bounded, so callers may recurse.
[[nodiscard]] XmlElement parse_xml(std::string text, const Diagnostics& diagnostics);

}  // namespace dualmap
