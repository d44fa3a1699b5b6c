#pragma once

// Values as bytes, for processes that run the same build. `get` takes back what `put` appended, in the same order.

#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

#include "sim/model/errors.hpp"
#include "sim/model/outcome.hpp"

namespace furrow::wire {

template <class Value>
concept Plain = std::is_trivially_copyable_v<Value>;

template <class List>
concept PlainList = !Plain<List> && Plain<typename List::value_type>;

inline void require(std::string_view bytes, std::uint64_t count, std::size_t size) {
    if (count > bytes.size() / size) throw std::runtime_error("a message between processes was cut short");
}

void put(std::string& bytes, const Plain auto& value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

void get(std::string_view& bytes, Plain auto& value) {
    require(bytes, 1, sizeof value);
    std::memcpy(&value, bytes.data(), sizeof value);
    bytes.remove_prefix(sizeof value);
}

template <PlainList List>
void put(std::string& bytes, const List& list) {
    put(bytes, std::uint64_t{list.size()});
    bytes.append(reinterpret_cast<const char*>(list.data()), list.size() * sizeof(typename List::value_type));
}

template <PlainList List>
void get(std::string_view& bytes, List& list) {
    constexpr std::size_t size = sizeof(typename List::value_type);
    std::uint64_t count = 0;
    get(bytes, count);
    require(bytes, count, size);
    list.resize(count);
    if (count > 0) std::memcpy(list.data(), bytes.data(), count * size);
    bytes.remove_prefix(count * size);
}

void put_all(std::string& bytes, const auto&... values) { (put(bytes, values), ...); }
void get_all(std::string_view& bytes, auto&... values) { (get(bytes, values), ...); }

inline void put(std::string& bytes, const Outcome& o) {
    put_all(bytes, o.replication, o.failure, o.metrics, o.budgets, o.fields, o.events, o.trace_hash);
}

inline void get(std::string_view& bytes, Outcome& o) {
    get_all(bytes, o.replication, o.failure, o.metrics, o.budgets, o.fields, o.events, o.trace_hash);
}

inline std::string to_bytes(const InputError& error) {
    std::string bytes;
    put_all(bytes, error.origin().file, error.origin().line, error.cause(), error.remedy());
    return bytes;
}

inline InputError to_input_error(std::string_view bytes) {
    Origin origin;
    std::string cause;
    std::string remedy;
    get_all(bytes, origin.file, origin.line, cause, remedy);
    return {origin, cause, remedy};
}

}  // namespace furrow::wire
