#pragma once

#include <stdexcept>
#include <string>

namespace furrow::pipeline {

/// Marks this thread as being inside a plugin, so that even a crash names it.
class InPlugin {
public:
    /// `who` must outlive this object.
    explicit InPlugin(const std::string& who);
    ~InPlugin();
    InPlugin(const InPlugin&) = delete;
    InPlugin& operator=(const InPlugin&) = delete;

private:
    const std::string* outer_;
};

/// Throws the exception being handled again, as the same kind of error, with `who` in its message.
[[noreturn]] void rethrow_naming(const std::string& who);

template <class Call>
auto call_plugin(const std::string& who, Call call) {
    try {
        const InPlugin inside(who);
        return call();
    } catch (...) {
        rethrow_naming(who);
    }
}

}  // namespace furrow::pipeline
