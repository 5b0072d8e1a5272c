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

constexpr int not_delayed = -1;
constexpr int none_pending = 0;

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): a handler has no other state.
std::atomic<const Temporary*> temporaries{nullptr};
std::atomic<int> delayed_signal{not_delayed};
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

void on_interrupt(int signal) {
  int state = none_pending;
  if (delayed_signal.compare_exchange_strong(state, signal) || state != not_delayed) return;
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
  temporaries = new Temporary{path.native(), temporaries};
}

InterruptDelay::InterruptDelay() { delayed_signal = none_pending; }

InterruptDelay::~InterruptDelay() {
  if (const int signal = delayed_signal.exchange(not_delayed); signal != none_pending) {
    on_interrupt(signal);
  }
}

void die_of(int signal) {
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

}  // namespace dualmap::cli
