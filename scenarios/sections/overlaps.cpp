#include "scenarios/sections/overlaps.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/keys/cases.hpp"
#include "scenarios/land/gdal.hpp"
#include "scenarios/land/overlay.hpp"
#include "scenarios/limits.hpp"

namespace furrow::input {
namespace {

constexpr double least_overlap = 1;           // Square metres.
constexpr double least_overlap_share = 1e-3;  // Of the smaller field: neighbours are surveyed no better.
constexpr double hair = 0.001;                // Metres by which neighbours that only touch may seem to overlap.
constexpr double nearly_all = 0.95;           // Two surveys of one edge differ by a few metres.

Parts outline_of(const Parts& land) {
    Parts outline;
    for (const Polygon& part : land) outline.push_back({.outer = part.outer});
    return outline.size() > 1 ? made_valid(outline) : outline;
}

/// A hole that is most of its polygon is no obstacle: the polygon is a headland round it.
Parts obstacles_in(const Parts& land) {
    Parts obstacles;
    for (const Polygon& part : land) {
        for (const Ring& hole : part.holes) {
            if (size_of(hole) < size_of(part.outer) / 2) obstacles.push_back({.outer = hole});
        }
    }
    return obstacles.empty() ? obstacles : made_valid(obstacles);
}

/// Whether their boxes are apart when drawn along the longest edge of `land`. Strips that lie askew have upright boxes
/// that meet, and this tells them apart far sooner than an overlay.
bool lie_side_by_side(const Parts& land, const Parts& other) {
    const Ring& ring = land.front().outer;
    Point along;
    for (std::size_t i = 1; i < ring.size(); ++i) {
        if (distance(ring[i - 1], ring[i]) > norm(along)) along = ring[i] - ring[i - 1];
    }
    const auto turned_box = [&](const Parts& parts) {
        Box span;
        for (const Polygon& part : parts) {
            for (const Point point : part.outer)
                span.include(Point{cross(along, point), dot(along, point)} * (1 / norm(along)));
        }
        return span;
    };
    return !turned_box(land).grown(-hair).meets(turned_box(other));
}

class OverlapSettler {
public:
    explicit OverlapSettler(const Origin& origin) : origin_(origin) {}

    void settle(FieldEntry& earlier, FieldEntry& later) {
        Field& first = earlier.field;
        Field& second = later.field;
        const bool from_files = earlier.file_entry != none && later.file_entry != none;
        const bool same_work = first.crop == second.crop && first.crew == second.crew && first.window == second.window;
        if (!same_work && !(from_files && earlier.file_entry == later.file_entry)) return;
        if (lie_side_by_side(first.land, second.land)) return;
        if (++overlays_ > limits::overlap_tests) {
            throw InputError(
                origin_,
                fmt::format("The fields lie over one another more than the limit of {} times.", limits::overlap_tests),
                "Choose one season or layer with `filter`, or set `keep_overlaps`.");
        }
        const double shared = shared_area(first.land, second.land);
        if (shared < std::max(least_overlap, least_overlap_share * std::min(first.area, second.area).si)) return;

        const auto lies_in = [&](const Field& inner, const Field& outer) {
            const Parts outline = outline_of(inner.land);
            return shared > inner.area.si / 2 &&
                   shared_area(outline, outline_of(outer.land)) > nearly_all * area_of(outline);
        };
        if (!from_files) {
            doubled_.add(shared, fmt::format("{} and {} ({:.3g} ha)", first.id, second.id, shared / hectare.si));
        } else if (lies_in(second, first)) {
            nest(second, first, lies_in(first, second));
        } else if (lies_in(first, second)) {
            nest(first, second, false);
        } else {
            trim(second, first);
        }
    }

    void report(Notes& notes) const {
        const auto warn = [&](const Cases& cases, std::string_view before, std::string_view after) {
            if (!cases.empty()) notes.warn(origin_, fmt::format("{}: {}.{}", before, cases.worst_first(), after));
        };
        warn(left_out_, "Left out, as their land is in another field", " An obstacle must be a hole in its field.");
        warn(trimmed_, "Cut back where they overlap another field", " `keep_overlaps` counts such land twice.");
        warn(doubled_, "These fields overlap, and the land is counted twice", "");
    }

private:
    /// A patch of another crop is a field of its own. Anything else only says again what the larger field says.
    void nest(Field& inner, Field& outer, bool is_copy) {
        if (inner.crop != outer.crop && !is_copy) return trim(outer, inner);
        left_out_.add(inner.area.si, fmt::format("{} ({:.3g} ha, in {})", inner.id, inner.area / hectare, outer.id));
        const Parts obstacles = obstacles_in(inner.land);
        inner.land.clear();
        if (!obstacles.empty() && shared_area(outer.land, obstacles) >= least_overlap) cut(outer, obstacles);
    }

    void trim(Field& giver, const Field& keeper) {
        const Area before = giver.area;
        cut(giver, keeper.land);
        const Area lost = before - giver.area;
        (giver.land.empty() ? left_out_ : trimmed_)
            .add(lost.si, fmt::format("{} ({:.3g} ha, in {})", giver.id, lost / hectare, keeper.id));
    }

    static void cut(Field& field, const Parts& land) {
        field.land = without(field.land, land);
        std::erase_if(field.land, [](const Polygon& part) { return area_of({part}) < least_overlap; });
        field.area = {area_of(field.land)};
        if (!field.land.empty()) field.at = point_inside(field.land);
    }

    const Origin& origin_;
    std::size_t overlays_ = 0;
    Cases left_out_;
    Cases trimmed_;
    Cases doubled_;
};

}  // namespace

void settle_overlaps(std::vector<FieldEntry>& fields, const Origin& origin, Notes& notes) {
    const GdalScope scope;
    OverlapSettler settler(origin);
    std::vector<std::pair<Box, FieldEntry*>> settled;
    for (FieldEntry& entry : fields) {
        if (entry.field.land.empty() || entry.source.keep_overlaps) continue;
        const Box box = box_of(entry.field.land).grown(-hair);
        for (const auto& [earlier_box, earlier] : settled) {
            if (!earlier_box.meets(box) || earlier->field.land.empty()) continue;
            settler.settle(*earlier, entry);
            if (entry.field.land.empty()) break;
        }
        if (!entry.field.land.empty()) settled.emplace_back(box, &entry);
    }
    std::erase_if(fields, [](const FieldEntry& entry) {
        return entry.field.form == Field::Form::boundary && entry.field.land.empty();
    });
    settler.report(notes);
}

}  // namespace furrow::input
