#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "sim/model/indices.hpp"

namespace furrow::fleet {

/// One bit a machine, so that going through the members costs nothing for the others.
class MachineSet {
public:
    MachineSet() = default;
    explicit MachineSet(int machines) : words_(machines / word_bits + 1) {}

    void set(MachineIndex machine, bool is_member) {
        const auto index = static_cast<unsigned>(machine);
        std::uint64_t& word = words_[index / word_bits];
        word = (word & ~(one << index % word_bits)) | static_cast<std::uint64_t>(is_member) << index % word_bits;
    }

    /// Visits the members from `first` up to, but not including, `end`, in order.
    template <class Visit>
    void for_each(unsigned first, unsigned end, Visit visit) const {
        for (unsigned base = first; base < end; base += word_bits - base % word_bits) {
            std::uint64_t word = words_[base / word_bits] >> base % word_bits;
            if (end - base < word_bits) word &= (one << (end - base)) - 1;
            for (; word != 0; word &= word - 1) visit(static_cast<MachineIndex>(base) + std::countr_zero(word));
        }
    }

private:
    static constexpr unsigned word_bits = 64;
    static constexpr std::uint64_t one = 1;

    std::vector<std::uint64_t> words_;
};

}  // namespace furrow::fleet
