// What pugixml lacks for VTR's architecture files: names in any letter case, errors with lines,
// and a bound on nesting, so that callers may recurse.
#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "io/text/diagnostics.hpp"

namespace dualmap {

using XmlElement = pugi::xml_node;

/// The names of its elements and attributes are in lower case.
class XmlFile {
 public:
  /// Takes decoded text.
  XmlFile(std::string text, const Diagnostics& diagnostics);

  [[nodiscard]] XmlElement root() const { return document_.document_element(); }
  [[noreturn]] void fail(XmlElement element, const std::string& cause) const;

 private:
  [[noreturn]] void fail_at(std::ptrdiff_t offset, const std::string& cause) const;
  void prepare(XmlElement element, unsigned depth);

  std::string text_;
  const Diagnostics& diagnostics_;
  pugi::xml_document document_;
};

[[nodiscard]] inline std::string_view tag_of(XmlElement element) { return element.name(); }

/// Empty if there is no such attribute.
[[nodiscard]] inline std::string_view value_of(XmlElement element, const char* attribute) {
  return element.attribute(attribute).value();
}

}  // namespace dualmap
