#include "sim/engine/child.hpp"

#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdint>
#include <system_error>

namespace furrow {
namespace {

/// Repeats a partial `send` or `recv` until all bytes have moved.
template <class Byte, class Move>
bool move_all(Byte* bytes, std::size_t size, Move move) {
    while (size > 0) {
        const ssize_t moved = move(bytes, size);
        if (moved < 0 && errno == EINTR) continue;
        if (moved <= 0) return false;
        bytes += moved;
        size -= moved;
    }
    return true;
}

[[noreturn]] void live_as_child(pid_t parent, int descriptor, const std::function<void(const Channel&)>& body) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(1);  // The parent died before the line above took effect.
    std::signal(SIGINT, SIG_IGN);
    try {
        body(Channel(descriptor));
    } catch (...) {
        _exit(1);
    }
    _exit(0);
}

}  // namespace

Channel::~Channel() { close(descriptor_); }

bool Channel::send(std::string_view message) const {
    const auto put = [&](const char* bytes, std::size_t size) {
        return ::send(descriptor_, bytes, size, MSG_NOSIGNAL);
    };
    const std::uint64_t size = message.size();
    return move_all(reinterpret_cast<const char*>(&size), sizeof size, put) && move_all(message.data(), size, put);
}

std::optional<std::string> Channel::receive() const {
    const auto get = [&](char* bytes, std::size_t size) { return recv(descriptor_, bytes, size, 0); };
    std::uint64_t size = 0;
    if (!move_all(reinterpret_cast<char*>(&size), sizeof size, get)) return std::nullopt;
    std::string message(size, '\0');
    if (!move_all(message.data(), size, get)) return std::nullopt;
    return message;
}

Child::Child(const std::function<void(const Channel&)>& body) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
        throw std::system_error(errno, std::generic_category(), "cannot connect to a worker process");
    }
    channel_.emplace(ends[0]);
    const Channel far_end(ends[1]);
    const pid_t parent = getpid();
    id_ = fork();
    if (id_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start a worker process");
    if (id_ == 0) {
        channel_.reset();
        live_as_child(parent, ends[1], body);
    }
}

Child::~Child() {
    kill(id_, SIGKILL);
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
}

}  // namespace furrow
