#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace furrow {

/// One end of a two-way connection between processes that carries whole messages.
class Channel {
public:
    explicit Channel(int descriptor) : descriptor_(descriptor) {}
    ~Channel();
    Channel(const Channel&) = delete;
    Channel& operator=(const Channel&) = delete;

    /// False if the other end has gone.
    [[nodiscard]] bool send(std::string_view message) const;
    /// Waits for a message. Empty if the other end has gone.
    [[nodiscard]] std::optional<std::string> receive() const;
    /// For `poll`.
    [[nodiscard]] int descriptor() const { return descriptor_; }

private:
    int descriptor_;
};

/// A forked copy of this process. It is killed when this object is destroyed or the forking thread ends, and it
/// ignores Ctrl-C, which is its parent's to handle.
class Child {
public:
    /// The child runs `body` and then ends without running destructors or flushing streams.
    explicit Child(const std::function<void(const Channel& parent)>& body);
    ~Child();
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    [[nodiscard]] const Channel& channel() const { return *channel_; }

private:
    int id_ = 0;
    std::optional<Channel> channel_;
};

}  // namespace furrow
