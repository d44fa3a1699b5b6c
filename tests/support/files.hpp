#pragma once

#include <string>

namespace furrow::test {

/// A file of the project, such as "scenarios/examples/silage.yaml".
std::string source_file(const std::string& path);

/// A public file beside the checkout, such as "cases/bayreuth.yaml". Tag a test that reads one with [data].
std::string shared_file(const std::string& path);

std::string build_file(const std::string& path);

/// A new folder that is removed with this object.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    [[nodiscard]] std::string path(const std::string& name) const { return folder_ + "/" + name; }
    /// Returns the file's path.
    std::string write(const std::string& name, const std::string& bytes) const;

private:
    std::string folder_;
};

}  // namespace furrow::test
