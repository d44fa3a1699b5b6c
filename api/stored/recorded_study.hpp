#pragma once

#include <string>
#include <vector>

#include "api/studies.hpp"
#include "reports/manifest.hpp"

namespace furrow::api {

/// The study that a folder's manifest records, with its input files found again.
///
/// They are where the study read them, or else they have moved with the folder. The end of each recorded path is then
/// looked for in the folder and in those above it. A file counts only if it has the recorded hash.
class RecordedStudy {
public:
    /// Throws an `InputError` whose cause starts with `refusal` if an input has gone or changed.
    RecordedStudy(std::string folder, Manifest manifest, std::string refusal);

    /// `planners` are the caller's own.
    [[nodiscard]] Inquiry inquiry(const Registry& planners) const;

    /// Throws `InputError` if a file that has now been read differs from the study's of that name. A scenario that was
    /// found elsewhere may have other files beside it.
    void require_recorded(const std::vector<InputFile>& read) const;

private:
    [[noreturn]] void refuse(const std::string& why) const;
    [[nodiscard]] bool lies_at(const InputFile& input, const std::string& path) const;
    [[nodiscard]] std::string look_for(const InputFile& input) const;
    void follow_moves();

    std::string folder_;
    Manifest manifest_;
    std::string refusal_;
    std::vector<InputFile> found_;  ///< The manifest's inputs, with the paths that they have now.
};

}  // namespace furrow::api
