#pragma once

// Nested values to and from the bytes that pass between processes and into checkpoints.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/model/wire.hpp"

namespace furrow::study {

using Bytes = std::string;

/// A struct takes part by listing its members, once for both directions:
/// `void members(auto& visit, Setting& setting) { visit(setting.key, setting.value); }`.
/// Without that it is copied whole, so it must hold no padding.
template <class Value, class Visitor>
concept ListsMembers = requires(Visitor& visit, Value& value) {
    members(visit, value);
};

template <class Value, class Visitor>
concept Composite = ListsMembers<Value, Visitor> || !wire::Plain<Value>;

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
            wire::put(bytes_, value);
        }
    }

    template <class Value>
    void put(const std::optional<Value>& maybe) {
        put(maybe.has_value());
        if (maybe) put(*maybe);
    }

    template <Composite<Packer> Value>
    void put(const std::vector<Value>& list) {
        put(list.size());
        for (const Value& value : list) put(value);
    }

    Bytes bytes_;
};

class Unpacker {
public:
    explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

    void operator()(auto&... values) { (get(values), ...); }
    [[nodiscard]] bool done() const { return rest_.empty(); }

    template <class Value>
    Value next() {
        Value value{};
        get(value);
        return value;
    }

private:
    template <class Value>
    void get(Value& value) {
        if constexpr (ListsMembers<Value, Unpacker>) {
            members(*this, value);
        } else {
            wire::get(rest_, value);
        }
    }

    template <class Value>
    void get(std::optional<Value>& maybe) {
        maybe.reset();
        if (next<bool>()) maybe = next<Value>();
    }

    template <Composite<Unpacker> Value>
    void get(std::vector<Value>& list) {
        const auto size = next<std::size_t>();
        wire::require(rest_, size, 1);
        list.resize(size);
        for (Value& value : list) get(value);
    }

    std::string_view rest_;
};

Bytes pack(const auto&... values) {
    Packer packer;
    packer(values...);
    return packer.take();
}

}  // namespace furrow::study
