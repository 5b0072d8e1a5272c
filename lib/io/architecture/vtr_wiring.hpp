// The <interconnect> of one mode of a VTR block, pin by pin.
#pragma once

#include <compare>
#include <map>
#include <set>
#include <string_view>
#include <vector>

#include "io/architecture/xml.hpp"

namespace dualmap {

/// The attribute as a count, or 1 if it is absent.
[[nodiscard]] unsigned vtr_count(XmlElement element, const char* attribute, const XmlFile& xml);

struct VtrPin {
  std::string_view port;
  unsigned bit = 0;

  auto operator<=>(const VtrPin&) const = default;
};

class VtrWiring {
 public:
  /// `mode` is the block itself if that has no modes.
  VtrWiring(XmlElement block, XmlElement mode, const XmlFile& xml);

  /// The block's own pins that can drive this pin of one copy of a child.
  [[nodiscard]] std::set<VtrPin> drivers_of(XmlElement child, unsigned copy, VtrPin pin) {
    return drivers_[{child, copy, pin}];
  }
  /// Those that it can drive.
  [[nodiscard]] std::set<VtrPin> readers_of(XmlElement child, unsigned copy, VtrPin pin) {
    return readers_[{child, copy, pin}];
  }

 private:
  struct Place {
    XmlElement block;
    unsigned copy = 0;
    VtrPin pin;

    std::strong_ordering operator<=>(const Place&) const = default;
  };
  using Links = std::map<Place, std::set<VtrPin>>;

  [[nodiscard]] std::vector<Place> expand(std::string_view word, XmlElement link) const;
  void connect(const Place& from, const Place& to);
  void add_link(XmlElement link);

  XmlElement block_;
  XmlElement mode_;
  const XmlFile& xml_;
  Links drivers_;
  Links readers_;
};

}  // namespace dualmap
