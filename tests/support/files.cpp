#include "tests/support/files.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>

namespace furrow::test {

namespace fs = std::filesystem;

std::string source_file(const std::string& path) { return FURROW_SOURCE_DIR "/" + path; }
std::string shared_file(const std::string& path) { return FURROW_SOURCE_DIR "/../shared/" + path; }
std::string build_file(const std::string& path) { return FURROW_BINARY_DIR "/" + path; }

Scratch::Scratch() : folder_(fs::temp_directory_path() / "furrow-test-XXXXXX") {
    if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot create " + folder_);
}

Scratch::~Scratch() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
    fs::create_directories(fs::path(path(name)).parent_path());
    std::ofstream(path(name), std::ios::binary) << bytes;
    return path(name);
}

}  // namespace furrow::test
