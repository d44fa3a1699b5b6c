#pragma once

#include <csignal>
#include <stdexcept>

namespace furrow::study {

/// The user or a batch system asked the study to stop.
class Interrupted : public std::runtime_error {
public:
    Interrupted() : std::runtime_error("Stopped before the end.") {}
};

/// Sets what SIGINT and SIGTERM do while it lives.
class OnInterrupt {
public:
    enum class Action {
        unwind,  ///< The executor throws `Interrupted` at its next step. A second signal ends the process.
        quit,    ///< For work that cannot be stopped in good order: the process exits with code 1.
    };

    explicit OnInterrupt(Action action);
    ~OnInterrupt();
    OnInterrupt(const OnInterrupt&) = delete;
    OnInterrupt& operator=(const OnInterrupt&) = delete;

private:
    struct sigaction interrupt_before_ {};
    struct sigaction terminate_before_ {};
};

[[nodiscard]] bool interrupted();
void throw_if_interrupted();

/// For a worker, whose parent decides when it stops. Ctrl-C reaches every process of the terminal.
void leave_interrupts_to_parent();

}  // namespace furrow::study
