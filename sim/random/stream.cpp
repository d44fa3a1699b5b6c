#include "sim/random/stream.hpp"

#include <Random123/philox.h>

#include <algorithm>
#include <boost/random/normal_distribution.hpp>

namespace furrow {

void Stream::refill() {
    const philox4x64_ctr_t counter{{static_cast<std::uint64_t>(key_.source), key_.entity, key_.occurrence, used_}};
    const philox4x64_key_t key{{key_.seed, key_.replication}};
    const philox4x64_ctr_t bits = philox4x64(counter, key);
    std::copy_n(bits.v, block_.size(), block_.begin());
}

double Stream::normal() { return boost::random::normal_distribution<>()(*this); }

}  // namespace furrow
