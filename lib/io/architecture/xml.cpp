// The only file that sees pugixml, which knows offsets instead of lines and tells letter cases
// apart. Neither its parser nor its destructor recurses, so only our copy needs a bound on nesting.
#include "io/architecture/xml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <pugixml.hpp>

#include "io/text/letter_case.hpp"

namespace dualmap {
namespace {

constexpr std::size_t deepest_nesting = 64;

/// So that </Mode> closes <mode>. The keywords after <! need their capitals.
void lower_tags(std::string& text) {
  for (std::size_t start = text.find('<'); start != std::string::npos;) {
    const std::size_t end = std::min(text.find_first_of(" \t\n<>!\"'", start + 1), text.size());
    std::ranges::copy(to_lower(std::string_view(text).substr(start, end - start)), &text[start]);
    start = text.find('<', end);
  }
}

std::string describe_fault(const pugi::xml_parse_result& fault, std::string_view text) {
  const auto offset = static_cast<std::size_t>(fault.offset);
  std::string_view tag = text.substr(std::min(text.rfind('<', offset), offset));
  tag = tag.substr(0, std::min(tag.find('>'), tag.size()) + 1);
  if (fault.status != pugi::status_end_element_mismatch)
    return fmt::format("{} in {}", to_lower(fault.description()), quote(tag));
  if (!text.substr(0, offset).ends_with("</")) return "the file ends inside an element";
  return fmt::format("{} does not close the element that is open", quote(tag));
}

struct XmlCopier {
  /// Offsets must not fall from one call to the next.
  std::size_t line_at(std::ptrdiff_t offset) {
    const std::string_view passed =
        text.substr(counted, static_cast<std::size_t>(offset) - counted);
    counted += passed.size();
    return line += static_cast<std::size_t>(std::ranges::count(passed, '\n'));
  }

  std::vector<XmlElement> copy_children(pugi::xml_node parent, std::size_t depth) {
    std::vector<XmlElement> elements;
    for (const pugi::xml_node node : parent) {
      if (node.type() != pugi::node_element) continue;
      XmlElement& element =
          elements.emplace_back(XmlElement{node.name(), line_at(node.offset_debug())});
      if (depth >= deepest_nesting)
        diagnostics.fail(line, fmt::format("elements nest deeper than {}", deepest_nesting));
      for (const pugi::xml_attribute attribute : node.attributes())
        element.attributes[to_lower(attribute.name())] = attribute.value();
      element.children = copy_children(node, depth + 1);
    }
    return elements;
  }

  std::string_view text;
  const Diagnostics& diagnostics;
  std::size_t counted = 0;
  std::size_t line = 1;
};

}  // namespace

std::string_view XmlElement::operator[](std::string_view attribute) const {
  const auto found = attributes.find(attribute);
  return found == attributes.end() ? std::string_view() : found->second;
}

std::vector<const XmlElement*> XmlElement::all(std::string_view child_tag) const {
  std::vector<const XmlElement*> found;
  for (const XmlElement& child : children) {
    if (child.tag == child_tag) found.push_back(&child);
  }
  return found;
}

XmlElement parse_xml(std::string text, const Diagnostics& diagnostics) {
  lower_tags(text);
  pugi::xml_document document;
  const pugi::xml_parse_result result =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (result.status == pugi::status_no_document_element)
    diagnostics.fail(0, "the file is empty, or is not XML");
  XmlCopier copier{text, diagnostics};
  if (!result) diagnostics.fail(copier.line_at(result.offset), describe_fault(result, text));
  std::vector<XmlElement> roots = copier.copy_children(document, 0);
  if (roots.size() > 1) diagnostics.fail(roots[1].line, "XML must have one outermost element");
  return std::move(roots[0]);
}

}  // namespace dualmap
