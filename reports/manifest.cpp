#include "reports/manifest.hpp"

#include <fmt/core.h>
#include <openssl/evp.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>

#include "reports/disk_file.hpp"
#include "reports/version.hpp"
#include "sim/model/errors.hpp"

namespace furrow {
namespace manifest {

using Json = nlohmann::ordered_json;

/// Calls `visit` with the key and the value of each plain member.
void each_member(auto& manifest, auto visit) {
    visit("version", manifest.version);
    visit("command", manifest.typed);
    visit("arguments", manifest.arguments);
    visit("question", manifest.question);
    visit("seed", manifest.seed);
    visit("shard", manifest.shard);
    visit("started", manifest.started);
    visit("planning_s", manifest.planning_s);
    visit("elapsed_s", manifest.elapsed_s);
    visit("jobs", manifest.jobs);
    visit("ranks", manifest.ranks);
    visit("exit_code", manifest.exit_code);
    visit("files", manifest.files);
    visit("warnings", manifest.warnings);
    visit("scenario", manifest.resolved);
}

Manifest from(const Json& json) {
    Manifest manifest;
    each_member(manifest, [&](const char* key, auto& value) { json.at(key).get_to(value); });
    if (json.contains("alternative")) manifest.alternative = json.at("alternative").get<int>();
    for (const Json& input : json.at("inputs")) {
        manifest.inputs.push_back(
            {.path = input.at("path").get<std::string>(), .sha256 = input.at("sha256").get<std::string>()});
        if (input.contains("text")) manifest.inputs.back().text = input.at("text").get<std::string>();
    }
    return manifest;
}

std::string file_name(const std::string& path) { return std::filesystem::path(path).filename(); }

/// As a sentence; empty if the two are the same.
std::string change_in(const InputFile& then, const InputFile& now) {
    if (now.sha256.empty()) return fmt::format("{} is no longer there.", now.path);
    return then.sha256 == now.sha256 ? "" : fmt::format("{} has changed since it was made.", now.path);
}

class Digest {
public:
    Digest() {
        if (EVP_DigestInit_ex(context_.get(), EVP_sha256(), nullptr) != 1)
            throw std::runtime_error("OpenSSL offers no SHA-256.");
    }

    void add(std::string_view bytes) { EVP_DigestUpdate(context_.get(), bytes.data(), bytes.size()); }

    void add(const DiskFile& file) {
        constexpr std::size_t chunk = 1U << 16U;
        for (std::uint64_t done = 0, size = file.size(); done < size; done += chunk) add(file.read(done, chunk));
    }

    std::string hexadecimal() {
        std::array<unsigned char, 32> sum{};
        EVP_DigestFinal_ex(context_.get(), sum.data(), nullptr);
        std::string text;
        for (const unsigned char byte : sum) text += fmt::format("{:02x}", byte);
        return text;
    }

private:
    std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> context_{EVP_MD_CTX_new(), EVP_MD_CTX_free};
};

}  // namespace manifest

std::string manifest_json(const Manifest& manifest) {
    manifest::Json json;
    json["furrow"] = results_format;
    manifest::each_member(manifest, [&](const char* key, const auto& value) { json[key] = value; });
    if (manifest.alternative) json["alternative"] = *manifest.alternative;
    json["inputs"] = manifest::Json::array();
    for (const InputFile& input : manifest.inputs) {
        json["inputs"].push_back({{"path", input.path}, {"sha256", input.sha256}});
        if (input.text) json["inputs"].back()["text"] = *input.text;
    }
    return json.dump(2, ' ', false, manifest::Json::error_handler_t::replace) + "\n";
}

std::optional<Manifest> read_manifest(const std::string& folder) {
    const std::string file = std::filesystem::path(folder) / manifest_name;
    if (!std::filesystem::is_regular_file(file)) return std::nullopt;
    try {
        const auto json = manifest::Json::parse(read_whole(file));
        if (json.at("furrow").get<int>() > results_format) {
            throw InputError({.file = file}, "These results are in the format of a later Furrow.", "Use that version.");
        }
        return manifest::from(json);
    } catch (const manifest::Json::exception&) {
        return std::nullopt;
    }
}

std::string sha256_of(const std::string& path) {
    namespace fs = std::filesystem;
    manifest::Digest digest;
    if (!fs::is_directory(path)) {
        digest.add(DiskFile(path, DiskFile::Mode::read));
        return digest.hexadecimal();
    }
    std::set<fs::path> files;
    for (const auto& entry : fs::recursive_directory_iterator(path)) {
        if (entry.is_regular_file()) files.insert(entry.path());
    }
    for (const fs::path& file : files) digest.add(file.lexically_relative(path).string() + sha256_of(file));
    return digest.hexadecimal();
}

std::string sha256_of_text(std::string_view text) {
    manifest::Digest digest;
    digest.add(text);
    return digest.hexadecimal();
}

bool is_plugin(const Manifest& manifest, const InputFile& file) {
    const auto names_it = [&](const std::string& flag, const std::string& value) {
        return flag == "--plugin" && manifest::file_name(value) == manifest::file_name(file.path);
    };
    return std::ranges::adjacent_find(manifest.arguments, names_it) != manifest.arguments.end();
}

const InputFile* counterpart(const std::vector<InputFile>& files, std::size_t position,
                             const std::vector<InputFile>& others) {
    const std::string name = manifest::file_name(files.at(position).path);
    const auto has_the_name = [&](const InputFile& file) { return manifest::file_name(file.path) == name; };
    auto earlier = std::count_if(files.begin(), files.begin() + position, has_the_name);
    for (const InputFile& other : others) {
        if (has_the_name(other) && earlier-- == 0) return &other;
    }
    return nullptr;
}

std::string what_changed(const Manifest& then, const Manifest& now) {
    if (then.question != now.question) return fmt::format("It was made by another command: {}", then.question);
    const bool same_version = then.version == now.version;
    for (std::size_t i = 0; i < then.inputs.size(); ++i) {
        const InputFile* same = counterpart(then.inputs, i, now.inputs);
        if (same == nullptr && same_version) return "The scenario has changed the files that it reads.";
        if (same == nullptr || (!same_version && is_plugin(then, *same))) continue;
        if (std::string change = manifest::change_in(then.inputs[i], *same); !change.empty()) return change;
    }
    const bool reads_more = same_version && now.inputs.size() > then.inputs.size();
    return reads_more ? "The scenario has changed the files that it reads." : "";
}

std::optional<std::uint64_t> named_replication(const std::string& summary, std::optional<int> alternative,
                                               const std::string& name) {
    try {
        const auto json = manifest::Json::parse(summary);
        return (alternative ? json.at("alternatives").at(*alternative) : json)
            .at(name + "_replication")
            .get<std::uint64_t>();
    } catch (const manifest::Json::exception&) {
        return std::nullopt;
    }
}

}  // namespace furrow
