#include "cli/framework/interrupt.hpp"

#include <ctime>

#include <unistd.h>

#include "cli/framework/command.hpp"

namespace oasolve::cli {
namespace {

constexpr std::array signals{SIGINT, SIGTERM};
constexpr long seconds_of_patience = 3;

std::atomic<Interrupt*> current = nullptr;

}  // namespace

void Interrupt::on_signal(int signal) {
  Interrupt* self = current;
  if (self == nullptr) return;
  if (int none = 0; self->signal_.compare_exchange_strong(none, signal)) {
    self->signalled_at_ = std::time(nullptr);
    self->stop_.request();
  } else if (signal == SIGINT && self->stop_.requested() &&
             std::time(nullptr) - self->signalled_at_ >= seconds_of_patience) {
    _exit(static_cast<int>(Status::incomplete));
  }
}

Interrupt::Interrupt(std::optional<double> time_limit) : stop_(nullptr, time_limit) {
  current = this;
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &action, &before_[i]);
}

Interrupt::~Interrupt() {
  for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &before_[i], nullptr);
  current = nullptr;
}

std::string_view Interrupt::cause() const {
  return by_time_limit() ? "the time limit" : signal_ == SIGINT ? "Ctrl-C" : "SIGTERM";
}

}  // namespace oasolve::cli
