#pragma once

#include <cstdint>

#include "planners/search/routing/draft.hpp"
#include "sim/random/stream.hpp"

namespace furrow::routing {

/// Takes clients out of a draft, mostly as strings from neighbouring trips (Christiaens and Vanden Berghe 2020,
/// doi:10.1287/trsc.2019.0914).
class Ruin {
public:
    Ruin(Draft& draft, Stream& random);

    void remove_around(int client);
    /// Strings from anywhere, one of them at this client: for trades of work that nearness does not suggest.
    void remove_scattered(int client);
    /// The client's whole tour, if that is short.
    void empty_tour(int client);

private:
    /// Begins a removal, and returns how many strings it should take.
    int begin();
    /// False if the client is out already, or a string has just been taken close by.
    bool remove_string(int client);

    Draft& draft_;
    Stream& random_;
    double longest_string_ = 1;
    std::int64_t removal_ = 0;
    std::vector<std::int64_t> spared_in_;  ///< By client, the last removal that took a string from near it in its trip.
};

}  // namespace furrow::routing
