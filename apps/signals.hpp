// An interrupted run removes its temporary files, and then dies of the signal as a shell expects.
#pragma once

#include <filesystem>

namespace dualmap::cli {

/// Call it first. A closed pipe or a file size limit then fails the write and sends no signal.
void install_signal_handlers();

/// Call it before the file is created, under an InterruptDelay if other threads run.
void remove_on_interrupt(const std::filesystem::path& path);

/// An interrupt takes effect only once none is alive, on any thread.
class InterruptDelay {
 public:
  InterruptDelay();
  InterruptDelay(const InterruptDelay&) = delete;
  InterruptDelay& operator=(const InterruptDelay&) = delete;
  ~InterruptDelay();
};

/// While one is alive, the first Ctrl-C only asks the searches to stop. A later one ends the run.
class GentleInterrupt {
 public:
  GentleInterrupt();
  GentleInterrupt(const GentleInterrupt&) = delete;
  GentleInterrupt& operator=(const GentleInterrupt&) = delete;
  ~GentleInterrupt();

  [[nodiscard]] static bool has_come();
};

/// Ends the process as if the signal had never been caught.
void die_of(int signal);

}  // namespace dualmap::cli
