#include "planners/pipeline/plugin_call.hpp"

#include <pthread.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <mutex>
#include <string_view>
#include <utility>
#include <vector>

#include "sim/model/errors.hpp"

namespace furrow::pipeline {
namespace {

// A signal handler takes no context, so what it needs is global.
constexpr std::array crash_signals{SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
std::array<struct sigaction, crash_signals.size()> earlier_handlers;
std::atomic<bool> watching_for_crashes = false;
thread_local const std::string* running_plugin = nullptr;

void say_on_stderr(std::string_view text) {
    [[maybe_unused]] const auto n = write(STDERR_FILENO, text.data(), text.size());
}

void on_crash(int signal) {
    if (running_plugin != nullptr) {
        say_on_stderr("furrow: ");
        say_on_stderr(*running_plugin);
        say_on_stderr(signal == SIGABRT ? " aborted.\n" : " crashed.\n");
        _exit(1);
    }
    for (std::size_t i = 0; i < crash_signals.size(); ++i) sigaction(crash_signals[i], &earlier_handlers[i], nullptr);
    raise(signal);
}

void watch_for_crashes() {
    // SimGrid sets its own handlers in each child process that runs it.
    static std::once_flag once;
    std::call_once(once, [] { pthread_atfork(nullptr, nullptr, [] { watching_for_crashes = false; }); });

    struct sigaction ours {};
    ours.sa_handler = on_crash;
    ours.sa_flags = SA_ONSTACK;
    for (std::size_t i = 0; i < crash_signals.size(); ++i) {
        struct sigaction earlier {};
        sigaction(crash_signals[i], &ours, &earlier);
        if (earlier.sa_handler != on_crash) earlier_handlers[i] = earlier;
    }
}

/// Room for the handler to run in after a plugin has used up the thread's stack.
class CrashStack {
public:
    CrashStack() {
        const stack_t ours{.ss_sp = bytes_.data(), .ss_size = bytes_.size()};
        sigaltstack(&ours, &earlier_);
    }
    ~CrashStack() { sigaltstack(&earlier_, nullptr); }
    CrashStack(const CrashStack&) = delete;
    CrashStack& operator=(const CrashStack&) = delete;

private:
    std::vector<char> bytes_ = std::vector<char>(1U << 16U);
    stack_t earlier_{};
};

}  // namespace

InPlugin::InPlugin(const std::string& who) : outer_(std::exchange(running_plugin, &who)) {
    thread_local const CrashStack stack;
    if (!watching_for_crashes && !watching_for_crashes.exchange(true)) watch_for_crashes();
}

InPlugin::~InPlugin() { running_plugin = outer_; }

void rethrow_naming(const std::string& who) {
    try {
        throw;
    } catch (const InputError& error) {
        throw InputError(error.origin(), who + " refused its input: " + error.cause(), error.remedy());
    } catch (const Infeasible& error) {
        throw Infeasible(who + " found no plan: " + error.what());
    } catch (const std::exception& error) {
        throw std::runtime_error(who + " failed: " + error.what());
    } catch (...) {
        throw std::runtime_error(who + " failed: it threw something that is not a std::exception.");
    }
}

}  // namespace furrow::pipeline
