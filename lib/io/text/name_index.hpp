#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "network/name_table.hpp"

namespace dualmap {

/// Numbers distinct names in the order of their arrival.
class NameIndex {
 public:
  /// The name's id; equal to the former size() if it is new.
  NameId intern(std::string_view name);
  /// The name's id, or no_name.
  [[nodiscard]] NameId find(std::string_view name) const;
  /// Adds `name`, or if that is taken the first free one of name_1, name_2, ...
  NameId add_unique(std::string_view name);

  std::string_view operator[](NameId id) const { return names_[id]; }
  [[nodiscard]] NameId size() const { return names_.size(); }
  [[nodiscard]] NameTable take_names() &&;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    NameId id = no_name;
  };

  [[nodiscard]] std::size_t find_slot(std::string_view name, std::uint32_t hash) const;
  void grow();

  NameTable names_;
  std::vector<Slot> slots_;                 // Open addressing.
  std::vector<std::uint32_t> last_suffix_;  // By name, so that many clashes take linear time.
};

/// Replaces with '_' what a BLIF word cannot hold: white space, '#' and a final backslash.
[[nodiscard]] std::string to_blif_word(std::string_view name);

}  // namespace dualmap
