#pragma once

// Values to and from the bytes that pass between processes and into checkpoints. Both ends run the same program.

#include <cstdint>
#include <cstring>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace furrow::study {

using Bytes = std::string;

/// A struct takes part by listing its members, once for both directions:
/// `void members(auto& visit, Setting& setting) { visit(setting.key, setting.value); }`.
/// Without that it is copied whole, so it must hold no padding.
template <class Value, class Visitor>
concept ListsMembers = requires(Visitor& visit, Value& value) {
    members(visit, value);
};

class Packer {
public:
    void operator()(const auto&... values) { (put(values), ...); }
    [[nodiscard]] Bytes take() { return std::move(bytes_); }

private:
    template <class Value>
    void put(const Value& value) {
        if constexpr (ListsMembers<Value, Packer>) {
            members(*this, const_cast<Value&>(value));
        } else {
            static_assert(std::is_trivially_copyable_v<Value>);
            bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
        }
    }

    void put(const std::string& text) {
        put(text.size());
        bytes_ += text;
    }

    template <class Value>
    void put(const std::optional<Value>& maybe) {
        put(maybe.has_value());
        if (maybe) put(*maybe);
    }

    template <class Value>
    void put(const std::vector<Value>& list) {
        put(list.size());
        if constexpr (ListsMembers<Value, Packer> || !std::is_trivially_copyable_v<Value>) {
            for (const Value& value : list) put(value);
        } else if (!list.empty()) {
            bytes_.append(reinterpret_cast<const char*>(list.data()), list.size() * sizeof(Value));
        }
    }

    Bytes bytes_;
};

class Unpacker {
public:
    explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

    void operator()(auto&... values) { (get(values), ...); }

    template <class Value>
    Value next() {
        Value value{};
        get(value);
        return value;
    }

private:
    void require(std::size_t size) const {
        if (size > rest_.size()) throw std::runtime_error("A stored result is cut short.");
    }

    std::string_view take(std::size_t size) {
        require(size);
        const std::string_view part = rest_.substr(0, size);
        rest_.remove_prefix(size);
        return part;
    }

    template <class Value>
    void get(Value& value) {
        if constexpr (ListsMembers<Value, Unpacker>) {
            members(*this, value);
        } else {
            std::memcpy(&value, take(sizeof value).data(), sizeof value);
        }
    }

    void get(std::string& text) { text = take(next<std::size_t>()); }

    template <class Value>
    void get(std::optional<Value>& maybe) {
        maybe.reset();
        if (next<bool>()) maybe = next<Value>();
    }

    template <class Value>
    void get(std::vector<Value>& list) {
        const auto size = next<std::size_t>();
        require(size);
        list.resize(size);
        if constexpr (ListsMembers<Value, Unpacker> || !std::is_trivially_copyable_v<Value>) {
            for (Value& value : list) get(value);
        } else if (size > 0) {
            std::memcpy(list.data(), take(size * sizeof(Value)).data(), size * sizeof(Value));
        }
    }

    std::string_view rest_;
};

Bytes pack(const auto&... values) {
    Packer packer;
    packer(values...);
    return packer.take();
}

}  // namespace furrow::study
