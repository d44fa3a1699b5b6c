#pragma once

#include <stdexcept>
#include <string>

namespace furrow {

/// Where a value came from: a file, or a command-line flag with no line.
struct Origin {
    std::string file;
    int line = 0;  ///< From 1; 0 when there is none.

    bool operator==(const Origin&) const = default;
};

/// The user can mend this by changing the input. Exit code 2.
class InputError : public std::runtime_error {
public:
    /// Reads "file:line: cause\n  remedy". Both parts are whole sentences.
    InputError(const Origin& origin, const std::string& cause, const std::string& remedy);

    [[nodiscard]] const Origin& origin() const { return origin_; }
    [[nodiscard]] const std::string& cause() const { return cause_; }
    [[nodiscard]] const std::string& remedy() const { return remedy_; }

private:
    Origin origin_;
    std::string cause_;
    std::string remedy_;
};

/// The input is valid, but no plan or fleet meets its limits. Exit code 3.
class Infeasible : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace furrow
