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
[[nodiscard]] unsigned vtr_count(const XmlElement& element, std::string_view attribute,
                                 const Diagnostics& diagnostics);

struct VtrPin {
  std::string_view port;
  unsigned bit = 0;

  auto operator<=>(const VtrPin&) const = default;
};

class VtrWiring {
 public:
  /// `mode` is the block itself if that has no modes.
  VtrWiring(const XmlElement& block, const XmlElement& mode, const Diagnostics& diagnostics);

  /// The block's own pins that can drive this pin of one copy of a child.
  [[nodiscard]] std::set<VtrPin> drivers_of(const XmlElement& child, unsigned copy,
                                            VtrPin pin) const;
  /// Those that it can drive.
  [[nodiscard]] std::set<VtrPin> readers_of(const XmlElement& child, unsigned copy,
                                            VtrPin pin) const;

 private:
  struct Place {
    const XmlElement* block = nullptr;
    unsigned copy = 0;
    VtrPin pin;

    auto operator<=>(const Place&) const = default;
  };
  using Links = std::map<Place, std::set<VtrPin>>;

  [[nodiscard]] std::vector<Place> expand(std::string_view word, const XmlElement& link) const;
  void connect(const Place& from, const Place& to);
  void add_link(const XmlElement& link);

  const XmlElement& block_;
  const XmlElement& mode_;
  const Diagnostics& diagnostics_;
  Links drivers_;
  Links readers_;
};

}  // namespace dualmap
