#include "sim/study/interrupt.hpp"

#include <unistd.h>

#include <string_view>

namespace furrow::study {
namespace {

/// A signal handler can reach nothing but a global.
volatile std::sig_atomic_t interrupt_seen = 0;

void quit_on_signal(int /*signal*/) {
    constexpr std::string_view message = "\nfurrow: Stopped before the end.\n";
    [[maybe_unused]] const auto written = write(STDERR_FILENO, message.data(), message.size());
    _exit(1);
}

void note_signal(int signal) {
    if (interrupt_seen != 0) quit_on_signal(signal);
    interrupt_seen = 1;
}

}  // namespace

OnInterrupt::OnInterrupt(Action action) {
    struct sigaction handling {};
    handling.sa_handler = action == Action::unwind ? note_signal : quit_on_signal;
    handling.sa_flags = SA_RESTART;
    sigaction(SIGINT, &handling, &interrupt_before_);
    sigaction(SIGTERM, &handling, &terminate_before_);
}

OnInterrupt::~OnInterrupt() {
    sigaction(SIGINT, &interrupt_before_, nullptr);
    sigaction(SIGTERM, &terminate_before_, nullptr);
}

bool interrupted() { return interrupt_seen != 0; }

void throw_if_interrupted() {
    if (interrupted()) throw Interrupted();
}

void leave_interrupts_to_parent() {
    // Blocked rather than ignored, because SimGrid installs a handler of its own.
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    sigprocmask(SIG_BLOCK, &blocked, nullptr);
    std::signal(SIGTERM, SIG_DFL);
}

}  // namespace furrow::study
