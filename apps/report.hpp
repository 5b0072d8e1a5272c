#pragma once

#include <exception>
#include <memory>
#include <string>
#include <string_view>

#include "dualmap/stats.hpp"
#include "options.hpp"
#include "progress_bar.hpp"

namespace dualmap::cli {

/// The message for a failure.
[[nodiscard]] std::string describe(const std::exception& error);

/// Everything that the program says on standard error.
class Reporter {
 public:
  /// For one of several circuits that are mapped side by side: every message names `file`, and
  /// there is no progress bar. Reporters on different threads never mix their lines.
  [[nodiscard]] Reporter about(const std::string& file) const;

  void set_verbosity(Verbosity verbosity) { verbosity_ = verbosity; }

  /// Prints the library's warnings, rounds and progress. It must not outlive the reporter.
  [[nodiscard]] Observer observer() const;
  void summary(const std::string& design, const MapStats& stats, double seconds) const;
  void summary(const std::string& netlist, const CheckReport& report,
               const Architecture& arch) const;
  /// Speaks only of a search that was cut short; of an interrupt, even when quiet.
  void search_end(const std::string& design, const MapStats& stats) const;
  void critical_path(const std::string& design, const std::vector<PathStep>& steps) const;
  void simulation(const std::string& subject, const Simulation& outcome) const;
  void proof(const std::string& subject) const;
  void error(std::string_view message) const;

 private:
  /// Puts the file before a message that does not start with it.
  [[nodiscard]] std::string located(std::string_view message) const;
  [[nodiscard]] const std::string& file_or(const std::string& design) const;
  /// The way to every message: it takes the progress bar off the line first.
  void say(Verbosity least, const std::string& message) const;
  /// "SUBJECT: NEWS", unless quiet.
  void tell(const std::string& subject, std::string_view news) const;

  Verbosity verbosity_ = Verbosity::normal;
  std::string file_;
  std::unique_ptr<ProgressBar> bar_ = std::make_unique<ProgressBar>();
};

}  // namespace dualmap::cli
