#include "progress_bar.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

namespace dualmap::cli {
namespace {

constexpr const char* clear_line = "\r\x1b[K";

std::size_t terminal_columns() {
  constexpr std::size_t usual_columns = 80;
  winsize size{};
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-vararg): there is no other way to ask.
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return known ? size.ws_col : usual_columns;
}

/// A background job would draw over the shell's prompt.
bool in_background() {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  return foreground > 0 && foreground != getpgrp();
}

std::string format_bar(double fraction, std::size_t width) {
  constexpr std::size_t frame = std::string_view("mapping [] 100%").size();
  constexpr std::size_t most_cells = 40;
  const std::string percent = fmt::format("{:>3}%", static_cast<int>(100 * fraction));
  if (width <= frame) return width < percent.size() ? "" : percent;
  const std::size_t cells = std::min(width - frame, most_cells);
  const auto filled = static_cast<std::size_t>(fraction * static_cast<double>(cells));
  return fmt::format("mapping [{:<{}}] {}", std::string(filled, '#'), cells, percent);
}

void print(const std::string& text) { static_cast<void>(std::fputs(text.c_str(), stderr)); }

}  // namespace

bool ProgressBar::is_supported() {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing changes the environment.
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

void ProgressBar::update(double fraction) {
  if (fraction >= 1) {
    erase();
    return;
  }
  const Clock::time_point now = Clock::now();
  if (now < next_draw_) return;
  next_draw_ = now + redraw_interval;
  if (in_background()) return;
  // Some terminals wrap as soon as the last column is written.
  const std::size_t width = terminal_columns() - 1;
  const std::string note = note_.size() + std::string_view("100%").size() <= width ? note_ : "";
  print(clear_line + format_bar(fraction, width - note.size()) + note);
  visible_ = true;
}

void ProgressBar::erase() {
  if (visible_) print(clear_line);
  visible_ = false;
}

}  // namespace dualmap::cli
