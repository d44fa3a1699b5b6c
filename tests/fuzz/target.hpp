#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

#include "sim/model/errors.hpp"

namespace furrow::fuzz {

/// Refusing the text with an `InputError` is right. Any other exception, and any broken promise, is a crash.
template <class Read>
int survive(const std::uint8_t* bytes, std::size_t size, Read read) {
    try {
        read(std::string(bytes, bytes + size));
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}

inline void promise(bool kept) {
    if (!kept) std::abort();
}

}  // namespace furrow::fuzz
