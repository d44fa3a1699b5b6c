#include "reports/manifest.hpp"

#include <fmt/core.h>
#include <openssl/evp.h>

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
    }
    return manifest;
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
    for (const InputFile& input : manifest.inputs)
        json["inputs"].push_back({{"path", input.path}, {"sha256", input.sha256}});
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

std::string what_changed(const Manifest& then, const Manifest& now) {
    if (then.version != now.version)
        return fmt::format("It was made by Furrow {}, and this is {}.", then.version, now.version);
    if (then.question != now.question) return fmt::format("It was made by another command: {}", then.question);
    for (std::size_t i = 0; i < std::min(then.inputs.size(), now.inputs.size()); ++i) {
        if (now.inputs[i].sha256.empty()) return fmt::format("{} is no longer there.", now.inputs[i].path);
        if (then.inputs[i].sha256 != now.inputs[i].sha256) {
            return fmt::format("{} has changed since it was made.", now.inputs[i].path);
        }
    }
    return then.inputs.size() == now.inputs.size() ? "" : "The scenario has changed the files that it reads.";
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
