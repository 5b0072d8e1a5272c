// The library in three calls:
//
//     const auto design = dualmap::Design::read("in.aig");
//     const auto mapping = dualmap::map(design, dualmap::load_architecture("versal"));
//     mapping.write("out.blif");
//
// Failures throw Error. Designs and mappings never change, so copies are cheap and threads may
// share them.
#pragma once

#include <filesystem>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "dualmap/architecture.hpp"
#include "dualmap/check.hpp"
#include "dualmap/error.hpp"
#include "dualmap/params.hpp"
#include "dualmap/stats.hpp"

namespace dualmap {

/// "MAJOR.MINOR.PATCH".
[[nodiscard]] std::string_view version();

class Design;
class Mapping;

/// Throws Error for a senseless architecture or a parameter out of range. The sites, counts and
/// depth of every result are checked by code apart from the mapper.
[[nodiscard]] Mapping map(const Design& design, const Architecture& arch = {},
                          const MapParams& params = {}, const Observer& observer = {});

/// Checks BLIF from any tool against its design: legal sites, the same ports, latches and boxes,
/// and the same function in simulation. Throws Error at the first fault, with `origin` for the
/// file.
CheckReport check(const Design& design, std::string blif, const Architecture& arch = {},
                  const std::string& origin = "result", const Observer& observer = {});

/// The same, with a proof of the function. Also throws Error if the proof is undecided.
CheckReport prove(const Design& design, std::string blif, const Architecture& arch = {},
                  const std::string& origin = "result", const Observer& observer = {});

/// Either of the two, as the options say.
CheckReport check_with(const CheckOptions& options, const Design& design, std::string blif,
                       const Architecture& arch = {}, const std::string& origin = "result",
                       const Observer& observer = {});

/// A circuit to map: logic, ports, latches and black boxes.
class Design {
 public:
  /// Reads AIGER (binary or ASCII) or BLIF, told apart by content.
  [[nodiscard]] static Design read(const std::filesystem::path& path,
                                   const Observer& observer = {});
  /// The same from memory. `origin` stands for the file name in errors and warnings.
  [[nodiscard]] static Design parse(std::string bytes, const std::string& origin = "design",
                                    const Observer& observer = {});

  /// Both again, for BLIF that may use the architecture's boxes.
  [[nodiscard]] static Design read_for(const Architecture& arch, const std::filesystem::path& path,
                                       const Observer& observer = {});
  [[nodiscard]] static Design parse_for(const Architecture& arch, std::string bytes,
                                        const std::string& origin = "design",
                                        const Observer& observer = {});

  [[nodiscard]] const std::string& name() const;

 private:
  struct Data;
  explicit Design(std::shared_ptr<const Data> data);
  friend class Mapping;
  friend CheckReport check_with(const CheckOptions&, const Design&, std::string,
                                const Architecture&, const std::string&, const Observer&);
  friend Mapping map(const Design&, const Architecture&, const MapParams&, const Observer&);

  std::shared_ptr<const Data> data_;
};

struct WriteOptions {
  Format format = Format::blif;
};

/// A mapped design. It keeps its design alive.
class Mapping {
 public:
  [[nodiscard]] const MapStats& stats() const;
  /// `later_phases` adds what the caller timed, such as writing, to the phases of stats().
  [[nodiscard]] std::string stats_json(const std::vector<PhaseTime>& later_phases = {},
                                       bool with_critical_path = false) const;
  /// The path with the least slack, from its start to its end. Empty if all logic is constant.
  [[nodiscard]] std::vector<PathStep> critical_path() const;

  /// Simulates the netlist against the design as it was read. Throws Error if they differ.
  Simulation verify() const;  // NOLINT(modernize-use-nodiscard)

  /// Throws Error if the stream fails or, before writing, if the format cannot say the netlist.
  void write(std::ostream& out, const WriteOptions& options = {}) const;
  /// The file appears whole or not at all.
  void write(const std::filesystem::path& path, const WriteOptions& options = {}) const;

 private:
  struct Data;
  explicit Mapping(std::shared_ptr<const Data> data);
  friend Mapping map(const Design&, const Architecture&, const MapParams&, const Observer&);

  std::shared_ptr<const Data> data_;
};

}  // namespace dualmap
