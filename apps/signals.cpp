#include "signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>
#include <string>

namespace dualmap::cli {
namespace {

/// A list that only grows and is never freed, so that a handler may walk it at any moment.
struct Temporary {
  std::string path;
  const Temporary* next = nullptr;
};

/// In place of the number of delays, once an interrupt has taken effect.
constexpr int dying = -1;

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): a handler has no other state.
std::atomic<const Temporary*> temporaries{nullptr};
std::atomic<int> delays{0};
std::atomic<int> pending_signal{0};
std::atomic<int> gentle_runs{0};
std::atomic<std::int64_t> first_interrupt{0};  // In milliseconds.
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

/// Wrappers such as timeout send one Ctrl-C to the process and again to its group.
bool takes_gently() {
  constexpr std::int64_t echo_milliseconds = 300;
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = 1 + std::int64_t{time.tv_sec} * 1000 + time.tv_nsec / 1'000'000;
  std::int64_t first = 0;
  if (gentle_runs > 0 && first_interrupt.compare_exchange_strong(first, now)) return true;
  return first_interrupt != 0 && now - first_interrupt < echo_milliseconds;
}

void on_interrupt(int signal) {
  if (signal == SIGINT && pending_signal == 0 && takes_gently()) return;
  pending_signal = signal;
  if (int none = 0; !delays.compare_exchange_strong(none, dying)) return;
  for (const Temporary* file = temporaries; file != nullptr; file = file->next) {
    unlink(file->path.c_str());
  }
  die_of(signal);
}

}  // namespace

void install_signal_handlers() {
  for (const int signal : {SIGPIPE, SIGXFSZ}) static_cast<void>(std::signal(signal, SIG_IGN));
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU}) {
    // What the caller ignores, as nohup does, stays ignored.
    if (std::signal(signal, SIG_IGN) != SIG_IGN)
      static_cast<void>(std::signal(signal, on_interrupt));
  }
}

void remove_on_interrupt(const std::filesystem::path& path) {
  auto* const file = new Temporary{path.native(), temporaries};
  while (!temporaries.compare_exchange_weak(file->next, file)) {
  }
}

InterruptDelay::InterruptDelay() {
  for (int count = delays; count == dying || !delays.compare_exchange_weak(count, count + 1);) {
    if (count == dying) pause();  // Another thread is about to end the process.
  }
}

InterruptDelay::~InterruptDelay() {
  if (--delays == 0 && pending_signal != 0) on_interrupt(pending_signal);
}

GentleInterrupt::GentleInterrupt() { ++gentle_runs; }
GentleInterrupt::~GentleInterrupt() { --gentle_runs; }
bool GentleInterrupt::has_come() { return first_interrupt != 0; }

void die_of(int signal) {
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

}  // namespace dualmap::cli
