#include "signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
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
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

void on_interrupt(int signal) {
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

void die_of(int signal) {
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

}  // namespace dualmap::cli
