#pragma once

// An inquiry as the words of a command line, which is how a manifest records it.

#include <optional>
#include <string>
#include <vector>

#include "api/studies.hpp"

namespace furrow::api {

/// An inquiry with its farms given by name.
struct Arguments {
    Command command = Command::run;
    std::vector<std::string> scenarios;
    std::vector<std::string> plugins;
    std::vector<std::string> settings;
    Question question;

    void for_each_path(const auto& visit) {
        for (auto* paths : {&scenarios, &question.plans, &plugins}) {
            for (std::string& path : *paths) visit(path);
        }
    }
};

enum class Paths { absolute, from_here, names_only };

/// The command and each flag that bears on its result, in a fixed order. A study resumes only under the same words,
/// so a release must not reorder them, or add any to an inquiry that an earlier one could make.
std::vector<std::string> essential_words(const Inquiry& inquiry, Paths paths);

/// Reads such words back. Empty if they are not a study's.
std::optional<Arguments> parse_essential_words(const std::vector<std::string>& words);

/// Throws `InputError` for a count that is out of range, or a part of the question that the command has no use for.
void require_well_formed(const Inquiry& inquiry);

/// "furrow" and the words, quoted for a shell.
std::string shell_command(const std::vector<std::string>& words);

}  // namespace furrow::api
