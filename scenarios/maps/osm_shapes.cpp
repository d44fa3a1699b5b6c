#include "scenarios/maps/osm_shapes.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>

namespace furrow::input {
namespace {

using OsmKind = OsmElement::Kind;

/// Where nodes lie. All of a small file's are kept as they pass. A country has too many, so its file is read once more
/// for those that are needed.
class NodeIndex {
public:
    void offer(const OsmElement& node) {
        constexpr std::size_t most_kept = 4'000'000;  // 64 MB
        if (!node.at || too_many_) return;
        spots_.push_back(spot_of(node.id, *node.at));
        too_many_ = spots_.size() > most_kept;
    }

    void need(const std::vector<OsmNode>& nodes) {
        for (const OsmNode& node : nodes) {
            if (!node.at) needed_.push_back(node.id);
        }
    }

    void complete(const OsmScan& scan) {
        if (too_many_) {
            spots_.clear();
            std::ranges::sort(needed_);
            scan([&](const OsmElement& element) {
                if (element.at && std::ranges::binary_search(needed_, element.id))
                    spots_.push_back(spot_of(element.id, *element.at));
            });
        }
        needed_ = std::vector<std::int64_t>();
        std::ranges::stable_sort(spots_, {}, &Spot::id);
    }

    /// The stretches of a way whose nodes are known, however short.
    [[nodiscard]] std::vector<Polyline> stretches_of(const std::vector<OsmNode>& nodes) const {
        std::vector<Polyline> stretches;
        bool after_gap = true;
        for (const OsmNode& node : nodes) {
            const std::optional<Point> at = node.at ? node.at : find(node.id);
            if (at && after_gap) stretches.emplace_back();
            if (at) stretches.back().push_back(*at);
            after_gap = !at;
        }
        return stretches;
    }

    /// Empty unless all its nodes are known.
    [[nodiscard]] Polyline whole_line(const std::vector<OsmNode>& nodes) const {
        const std::vector<Polyline> stretches = stretches_of(nodes);
        return stretches.size() == 1 && stretches.front().size() == nodes.size() ? stretches.front() : Polyline();
    }

private:
    struct Spot {
        std::int64_t id;
        std::int32_t x;
        std::int32_t y;
    };

    static Spot spot_of(std::int64_t id, Point at) {
        const auto steps = [](double degrees) { return static_cast<std::int32_t>(std::lround(degrees * osm_steps)); };
        return {id, steps(at.x), steps(at.y)};
    }

    [[nodiscard]] std::optional<Point> find(std::int64_t id) const {
        const auto found = std::ranges::lower_bound(spots_, id, {}, &Spot::id);
        if (found == spots_.end() || found->id != id) return std::nullopt;
        return Point{found->x / osm_steps, found->y / osm_steps};
    }

    std::vector<Spot> spots_;
    std::vector<std::int64_t> needed_;
    bool too_many_ = false;
};

/// Joins ways end to end. Empty if one is missing, or if they do not all close.
std::optional<std::vector<Ring>> rings_from(const std::vector<Polyline>& ways) {
    using End = std::pair<double, double>;
    std::multimap<End, std::size_t> ways_at;
    for (std::size_t i = 0; i < ways.size(); ++i) {
        if (ways[i].size() < 2) return std::nullopt;
        for (const Point end : {ways[i].front(), ways[i].back()}) ways_at.emplace(End(end.x, end.y), i);
    }
    std::vector<Ring> rings;
    std::vector<bool> used(ways.size());
    for (std::size_t first = 0; first < ways.size(); ++first) {
        if (used[first]) continue;
        used[first] = true;
        Ring& ring = rings.emplace_back(ways[first]);
        while (ring.back() != ring.front()) {
            const auto next = ways_at.find({ring.back().x, ring.back().y});
            if (next == ways_at.end()) return std::nullopt;
            const std::size_t number = next->second;
            ways_at.erase(next);
            if (used[number]) continue;
            used[number] = true;
            Polyline way = ways[number];
            if (way.front() != ring.back()) std::ranges::reverse(way);
            ring.insert(ring.end(), way.begin() + 1, way.end());
        }
    }
    return rings;
}

class AreaReader {
public:
    AreaReader(const OsmScan& scan, const OsmChoice& chosen) : chosen_(chosen) {
        scan([&](const OsmElement& element) { note(element); });
        if (!members_.empty()) scan([&](const OsmElement& element) { note_member(element); });
        nodes_.complete(scan);
    }

    void take_all(const OsmTaker& take) {
        for (auto& [id, relation] : relations_) {
            if (is_bare(relation)) adopt_outer_tags(relation);
            if (chosen_(relation)) take(area_of_relation(relation));
        }
        for (const auto& [id, way] : closed_ways_) {
            OsmShape area{.id = id, .tags = way.tags};
            Ring ring = nodes_.whole_line(way.nodes);
            area.clipped = ring.empty();
            if (!area.clipped) area.shape.polygons.push_back({.outer = std::move(ring)});
            take(std::move(area));
        }
    }

private:
    static bool is_closed(const std::vector<OsmNode>& nodes) {
        return nodes.size() >= 4 && nodes.front().id == nodes.back().id && nodes.front().at == nodes.back().at;
    }

    /// Until 2017, the tags of a multipolygon were often on its outer way.
    static bool is_bare(const OsmElement& relation) {
        return std::ranges::all_of(relation.tags.all(), [](const Tags::Tag& tag) {
            return tag.first == "type" || tag.first == "source" || tag.first == "created_by";
        });
    }

    void note(const OsmElement& element) {
        if (element.kind == OsmKind::node) return nodes_.offer(element);
        if (element.kind == OsmKind::way) {
            if (!is_closed(element.nodes) || !chosen_(element)) return;
            closed_ways_.emplace(element.id, element);
            return nodes_.need(element.nodes);
        }
        if (element.tags["type"] != "multipolygon" || !(is_bare(element) || chosen_(element))) return;
        relations_.emplace(element.id, element);
        for (const OsmMember& member : element.members) members_.try_emplace(member.id);
    }

    void note_member(const OsmElement& element) {
        const auto member = element.kind == OsmKind::way ? members_.find(element.id) : members_.end();
        if (member == members_.end() || !member->second.nodes.empty()) return;
        member->second = element;
        nodes_.need(element.nodes);
    }

    void adopt_outer_tags(OsmElement& relation) {
        for (const OsmMember& member : relation.members) {
            if (member.inner || !chosen_(members_[member.id])) continue;
            relation.tags = members_[member.id].tags;
            closed_ways_.erase(member.id);
        }
    }

    OsmShape area_of_relation(const OsmElement& relation) {
        std::vector<Polyline> outers;
        std::vector<Polyline> inners;
        std::set<std::int64_t> seen;
        for (const OsmMember& member : relation.members) {
            if (!seen.insert(member.id).second) continue;
            const std::vector<OsmNode>& nodes = member.nodes.empty() ? members_[member.id].nodes : member.nodes;
            (member.inner ? inners : outers).push_back(nodes_.whole_line(nodes));
        }
        OsmShape area{.kind = OsmKind::relation, .id = relation.id, .tags = relation.tags};
        auto outer_rings = rings_from(outers);
        auto inner_rings = rings_from(inners);
        if (outer_rings && inner_rings)
            area.shape.polygons = assembled(std::move(*outer_rings), std::move(*inner_rings));
        area.clipped = area.shape.polygons.empty();
        return area;
    }

    const OsmChoice& chosen_;
    NodeIndex nodes_;
    std::map<std::int64_t, OsmElement> relations_;
    std::map<std::int64_t, OsmElement> members_;
    std::map<std::int64_t, OsmElement> closed_ways_;
};

}  // namespace

void take_osm_lines(const OsmScan& scan, const OsmChoice& chosen, const OsmTaker& take) {
    NodeIndex nodes;
    scan([&](const OsmElement& element) {
        if (element.kind == OsmKind::node) nodes.offer(element);
        if (element.kind == OsmKind::way && chosen(element)) nodes.need(element.nodes);
    });
    nodes.complete(scan);
    std::unordered_set<std::int64_t> ways_taken;  // An answer of Overpass can hold a way twice.
    scan([&](const OsmElement& element) {
        if (element.kind == OsmKind::relation || !chosen(element)) return;
        if (element.kind == OsmKind::way && !ways_taken.insert(element.id).second) return;
        OsmShape found{.kind = element.kind, .id = element.id, .tags = element.tags};
        if (element.at) found.shape.points.push_back(*element.at);
        std::vector<Polyline>& lines = found.shape.lines = nodes.stretches_of(element.nodes);
        // A way that only runs out of the extract has lost nothing within it.
        found.clipped = element.kind == OsmKind::way && lines.size() != 1;
        std::erase_if(lines, [](const Polyline& line) { return line.size() < 2; });
        take(std::move(found));
    });
}

void take_osm_areas(const OsmScan& scan, const OsmChoice& chosen, const OsmTaker& take) {
    AreaReader(scan, chosen).take_all(take);
}

}  // namespace furrow::input
