#pragma once

// What OpenStreetMap's tags mean to a farm machine, in whichever columns an export has put them.

#include <set>

#include "scenarios/maps/tags.hpp"
#include "scenarios/ways/road_limits.hpp"

namespace furrow::input {

class RoadTags {
public:
    RoadTags(const std::vector<std::string>& columns, const std::vector<std::string>& values);

    /// In lower case, with `_` for the `:` of a key; empty if absent.
    std::string_view operator[](std::string_view key) const { return tags_[key]; }
    /// The export has cut the packed tags short.
    [[nodiscard]] bool cut_short() const { return cut_short_; }

    /// Motorways are closed to farm machines and paths are too narrow, unless a sign admits them.
    [[nodiscard]] bool is_drivable() const;
    [[nodiscard]] bool is_permitted(bool private_roads) const;
    /// A railway, river, canal or motorway at ground level, which a machine crosses only by a road.
    [[nodiscard]] bool is_divide() const;
    /// A machine can leave it for a field: it is no bridge, tunnel or trunk road.
    [[nodiscard]] bool is_open_sided() const;
    /// Roads on different levels cross without meeting.
    [[nodiscard]] int level() const;

    enum class Direction { both, along, against };
    /// In Geofabrik's exports F and T are "from" and "to"; elsewhere they are false and true.
    [[nodiscard]] Direction direction(bool is_geofabrik) const;

    /// Of a road, or of a point on one. A limit that cannot be read is none, and is added to `unreadable`.
    [[nodiscard]] RoadLimits limits(const TrackSpeeds& tracks, bool private_roads,
                                    std::set<std::string>& unreadable) const;

private:
    [[nodiscard]] std::string_view first_of(std::initializer_list<std::string_view> keys) const;
    [[nodiscard]] std::string_view access() const;
    [[nodiscard]] bool is_set(std::string_view key) const;
    [[nodiscard]] bool is_for_farming() const;
    [[nodiscard]] bool exempts_farming(const std::string& key) const;
    [[nodiscard]] Speed track_speed(const TrackSpeeds& tracks) const;
    [[nodiscard]] bool is_shut_barrier(bool private_roads) const;

    Tags tags_;
    std::string class_;        ///< `highway`, or Geofabrik's `fclass`, without `_link`.
    bool classified_ = false;  ///< The layer says which of its lines are roads.
    bool cut_short_ = false;
};

}  // namespace furrow::input
