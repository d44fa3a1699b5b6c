#include "cli/text_output.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>

#include "cli/progress.hpp"
#include "reports/disk_file.hpp"
#include "sim/model/errors.hpp"

namespace furrow::cli {

void print_or_save(const std::string& text, const Options& options) {
    namespace fs = std::filesystem;
    if (options.output.empty()) return fmt::print("{}", text);
    if (fs::exists(options.output) && !(options.force && fs::is_regular_file(options.output))) {
        throw InputError({options.output}, "This exists already.",
                         "Choose another name, or replace a file with --force.");
    }
    if (!fs::is_directory(fs::absolute(options.output).parent_path())) {
        throw InputError({options.output}, "Its folder does not exist.", "Make the folder first.");
    }
    const std::string draft = fmt::format("{}.{}.partial", options.output, getpid());
    try {
        write_whole(draft, text);
        fs::rename(draft, options.output);
    } catch (...) {
        std::error_code ignored;
        fs::remove(draft, ignored);
        throw;
    }
    tell("Wrote " + options.output);
}

void tell_warnings(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) tell("warning: " + warning);
}

}  // namespace furrow::cli
