#include "io/architecture/xml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/text/letter_case.hpp"

namespace dualmap {
namespace {

constexpr unsigned deepest_nesting = 64;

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

}  // namespace

XmlFile::XmlFile(std::string text, const Diagnostics& diagnostics)
    : text_(std::move(text)), diagnostics_(diagnostics) {
  lower_tags(text_);
  const pugi::xml_parse_result result =
      document_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
  if (result.status == pugi::status_no_document_element)
    diagnostics.fail(0, "the file is empty, or is not XML");
  if (!result) fail_at(result.offset, describe_fault(result, text_));
  for (const XmlElement node : document_) {
    if (node.type() == pugi::node_element && node != root())
      fail(node, "XML must have one outermost element");
  }
  prepare(root(), 1);
}

/// pugixml recurses neither to parse nor to free, so any depth gets this far.
void XmlFile::prepare(XmlElement element, unsigned depth) {
  if (depth > deepest_nesting && element.type() == pugi::node_element)
    fail(element, fmt::format("elements nest deeper than {}", deepest_nesting));
  for (pugi::xml_attribute attribute : element.attributes())
    attribute.set_name(to_lower(attribute.name()).c_str());
  for (const XmlElement child : element) prepare(child, depth + 1);
}

void XmlFile::fail(XmlElement element, const std::string& cause) const {
  fail_at(element.offset_debug(), cause);
}

void XmlFile::fail_at(std::ptrdiff_t offset, const std::string& cause) const {
  const auto before = std::string_view(text_).substr(0, static_cast<std::size_t>(offset));
  diagnostics_.fail(static_cast<std::size_t>(std::ranges::count(before, '\n')) + 1, cause);
}

}  // namespace dualmap
