#pragma once

// What the text of each flag means. All of these throw `InputError`.

#include <optional>
#include <string>
#include <vector>

#include "cli/options.hpp"
#include "reports/readable.hpp"
#include "sim/study/lab.hpp"

namespace furrow::cli {

Engine engine_of(const Options& options);
std::uint64_t replications_of(const Options& options);
std::optional<Seconds> time_limit_of(const Options& options);
Readable readable_of(const Options& options, const Scenario& scenario);

/// A date must come to the same span for every choice.
std::optional<double> deadline_of(const Options& options, const study::Lab& lab,
                                  const std::vector<study::Choice>& choices);

/// A share strictly between 0 and 1; empty if `text` is.
std::optional<double> share_of(const std::string& text, const std::string& flag);

/// "I/N". Shards may be counted from 1 or from 0: 0/N is N/N.
study::Shard parse_shard(const std::string& text);
std::string shard_text(study::Shard shard);

/// Refuses --time-limit with --shard.
void require_same_plan_in_every_shard(const Options& options);
void require_room_for(std::uint64_t replications);

enum class Paths { absolute, from_here, names_only };

/// The command and each flag that bears on its result, in a fixed order.
std::vector<std::string> essential_arguments(const Options& options, Paths paths);

/// "furrow" and the words, quoted for a shell.
std::string shell_command(const std::vector<std::string>& words);

}  // namespace furrow::cli
