#include "reports/plan_geojson.hpp"

#include "reports/json_stream.hpp"
#include "reports/version.hpp"

namespace furrow {
namespace {

/// The hop between two parts of a field is driven outside it, so it is no field leg.
std::string_view feature_kind(const Leg& leg, const Field& field) {
    constexpr std::array<std::string_view, 3> names{"work", "turn", "transit"};
    const bool hop = leg.kind == LegKind::transit && field.land.size() > 1 && leg.points.size() == 2 &&
                     !contains(field.land, between(leg.points.front(), leg.points.back(), 0.5));
    return hop ? "road" : names[static_cast<std::size_t>(leg.kind)];
}

/// A tracked machine can pivot on the spot.
Length tightest_turn(const MachineType& type) {
    return type.turn_model == TurnModel::tracked ? Length{} : type.turn_radius;
}

/// One LineString.
struct Stretch {
    std::string_view kind;
    const Polyline& points;
    FieldIndex field = none;  ///< On the road, the field that the machine is bound for.
    bool unload_after = false;
};

class FeatureWriter {
public:
    FeatureWriter(const Scenario& scenario, JsonStream& json)
        : scenario_(scenario), site_(scenario.site), json_(json) {}

    void field(const Field& field) {
        begin_feature("field");
        json_.key("field").string(field.id).key("area_m2").rounded(field.area.si, 1);
        if (field.land.empty()) {
            begin_geometry("Point");
            position(field.at);
        } else if (field.land.size() == 1) {
            begin_geometry("Polygon");
            polygon(field.land.front());
        } else {
            begin_geometry("MultiPolygon");
            json_.begin_array();
            for (const Polygon& part : field.land) polygon(part);
            json_.end_array();
        }
        end_feature();
    }

    void trip(const Machine& machine, const Trip& jobs) {
        const PlaceIndex home = scenario_.home_of(scenario_.types[machine.type]);
        const Network& roads = scenario_.network_of(scenario_.types[machine.type]);
        PlaceIndex place = home;
        for (const Job& job : jobs) {
            stretch(machine, {"road", roads.route(place, job.entry), job.field});
            for (const Leg& leg : job.path->legs()) {
                stretch(machine, {feature_kind(leg, site_.fields[job.field]), leg.points, job.field, leg.unload_after});
            }
            place = job.exit;
        }
        stretch(machine, {"road", roads.route(place, home)});
    }

private:
    void stretch(const Machine& machine, const Stretch& part) {
        // A line of no length is not valid geometry.
        if (length_of(part.points) == 0) return;
        const MachineType& type = scenario_.types[machine.type];
        begin_feature(part.kind);
        if (part.field == none) {
            json_.key("field").null();
        } else {
            json_.key("field").string(site_.fields[part.field].id);
        }
        json_.key("machine").string(machine.id);
        json_.key("width_m").rounded(type.width.si, 6).key("turn_radius_m").rounded(tightest_turn(type).si, 6);
        if (part.unload_after) json_.key("unload_after").boolean(true);
        begin_geometry("LineString");
        line(part.points);
        end_feature();
    }

    void begin_feature(std::string_view kind) {
        json_.new_line().begin_object().key("type").string("Feature");
        json_.key("properties").begin_object().key("kind").string(kind);
    }

    /// Ends the properties.
    void begin_geometry(std::string_view type) {
        json_.end_object().key("geometry").begin_object().key("type").string(type).key("coordinates");
    }

    void end_feature() { json_.end_object().end_object(); }

    void polygon(const Polygon& part) {
        json_.begin_array();
        line(part.outer);
        for (const Ring& hole : part.holes) line(hole);
        json_.end_array();
    }

    void line(const Polyline& points) {
        json_.begin_array();
        for (const Point point : points) position(point);
        json_.end_array();
    }

    void position(Point point) {
        // 1e-8 degrees is at most 1.1 mm.
        const int decimals = site_.to_lon_lat ? 8 : 3;
        if (site_.to_lon_lat) point = site_.to_lon_lat(point);
        json_.begin_array().rounded(point.x, decimals).rounded(point.y, decimals).end_array();
    }

    const Scenario& scenario_;
    const Site& site_;
    JsonStream& json_;
};

}  // namespace

std::string plan_geojson(const Scenario& scenario, const Plan& plan) {
    JsonStream json;
    json.begin_object().key("type").string("FeatureCollection").key("furrow").number(results_format);
    json.key("attribution").begin_array();
    for (const std::string& credit : scenario.site.attributions) json.string(credit);
    json.end_array().key("features").begin_array();

    FeatureWriter features(scenario, json);
    for (const Field& field : scenario.site.fields) features.field(field);
    const std::vector<Machine> machines = scenario.machines();
    for (std::size_t machine = 0; machine < plan.trips.size(); ++machine) {
        for (const Trip& trip : plan.trips[machine]) features.trip(machines[machine], trip);
    }
    return json.end_array().end_object().take() + '\n';
}

}  // namespace furrow
