#include "sim/model/ways.hpp"

namespace furrow::fleet {

void Journeys::table_if_worthwhile(double look_ups) {
    constexpr int most_places = 256;  // A larger table does not stay in the processor's cache.
    const int places = network_->size();
    if (places > most_places || places * places > look_ups) return;
    bool any_slowed = false;
    for (int cell = 0; cell < places * places; ++cell) {
        const Journey journey = network_->journey(cell % places, cell / places);
        lengths_.push_back(journey.length);
        efforts_.push_back(journey.effort);
        slowed_.emplace_back(journey.slowed_empty, journey.slowed_loaded);
        any_slowed = any_slowed || journey.slowed_empty.si > 0 || journey.slowed_loaded.si > 0;
    }
    if (!any_slowed) slowed_.clear();
    places_ = places;
}

}  // namespace furrow::fleet
