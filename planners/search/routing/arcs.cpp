#include "planners/search/routing/arcs.hpp"

namespace furrow::routing {

Arcs::Arcs(int places, std::function<Arc(int, int)> measure, bool with_effort)
    : places_(places), measure_(std::move(measure)), with_effort_(with_effort) {
    constexpr std::size_t most_places = 4200;  // 141 MB a table
    if (places_ > most_places) return;
    lengths_.reserve(places_ * places_);
    if (with_effort) efforts_.reserve(places_ * places_);
    for (int from = 0; from < places; ++from) {
        for (int to = 0; to < places; ++to) {
            const Arc arc = measure_(from, to);
            lengths_.push_back(arc.length);
            if (with_effort) efforts_.push_back(arc.effort);
            if (symmetric_ && to < from) symmetric_ = arc.length == lengths_[cell(to, from)];
        }
    }
}

}  // namespace furrow::routing
