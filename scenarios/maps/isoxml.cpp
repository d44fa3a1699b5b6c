#include "scenarios/maps/isoxml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>
#include <utility>

#include "scenarios/land/rings.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/number.hpp"
#include "scenarios/text/words.hpp"
#include "scenarios/text/xml_reader.hpp"

namespace furrow::input {
namespace {

// The standard's codes, which are attribute A of PLN, LSG and PNT.
enum class PolygonType { boundary = 1, water = 3, building, road, obstacle, buffer_zone = 11, windbreak };
enum class LineType { exterior = 1, interior, fence = 7, obstacle = 9 };
constexpr int obstacle_point = 5;

bool bears_no_crop(PolygonType type) {
    using enum PolygonType;
    return type == water || type == building || type == road || type == obstacle || type == buffer_zone ||
           type == windbreak;
}

/// The ground under a line in degrees, as a rectangle for each of its segments.
std::vector<Polygon> strips_along(const Polyline& line, double metres_wide) {
    constexpr double degree = 111'195;  // Metres, on a sphere: good to half a per cent of the width.
    const double shrink = std::max(std::cos(line.front().y * std::numbers::pi / 180), 0.01);
    std::vector<Polygon> strips;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Point a = line[i - 1];
        const Point b = line[i];
        const Point along{(b.x - a.x) * shrink, b.y - a.y};
        if (norm(along) == 0) continue;
        const Point aside = Point{-along.y / shrink, along.x} * (metres_wide / 2 / degree / norm(along));
        strips.push_back({.outer = {a - aside, b - aside, b + aside, a + aside, a - aside}});
    }
    return strips;
}

class TaskReader : public XmlReader {
public:
    explicit TaskReader(std::string file) : XmlReader(std::move(file), {.encoding = "UTF-8"}) {}

    TaskData take() { return std::move(data_); }

private:
    enum class Element { other, root, partfield, polygon, line };

    struct Rings {
        std::vector<Ring> outers;
        std::vector<Ring> holes;
    };

    void open(std::string_view name, XmlAttributes attributes) override { open_.push_back(enter(name, attributes)); }

    [[nodiscard]] std::optional<double> number_in(std::string_view text) const {
        return parse_number(replaced(text, ",", "."), here(), DecimalMark::point);
    }

    [[nodiscard]] int type_of(XmlAttributes attributes) const {
        return static_cast<int>(std::clamp(number_in(attributes["A"]).value_or(0), 0.0, 255.0));
    }

    Element enter(std::string_view name, XmlAttributes attributes) {
        if (open_.empty()) {
            if (same_name(name, "ISO11783_TaskData") || same_name(name, "XFC")) return Element::root;
            refuse(fmt::format("This XML starts with {}, and is not task data.", in_quotes(name)),
                   "Give the TASKDATA.XML of the export.");
        }
        const Element parent = open_.back();
        const bool in_field = parent == Element::partfield;
        if (parent == Element::root && same_name(name, "XFR")) data_.more_files.emplace_back(attributes["A"]);
        if (parent == Element::root && same_name(name, "PFD")) return enter_partfield(attributes);
        if (in_field && same_name(name, "PLN")) {
            polygon_ = static_cast<PolygonType>(type_of(attributes));
            return Element::polygon;
        }
        if ((in_field || parent == Element::polygon) && same_name(name, "LSG")) return enter_line(attributes);
        if (in_field && same_name(name, "PNT") && type_of(attributes) == obstacle_point) ++field().thin_obstacles;
        if (parent == Element::line && same_name(name, "PNT")) add_point(attributes);
        return Element::other;
    }

    Element enter_partfield(XmlAttributes attributes) {
        if (data_.fields.size() == limits::fields) {
            refuse(fmt::format("The file passes the limit of {} fields.", limits::fields), "Export fewer.");
        }
        data_.fields.push_back({.id = std::string(attributes["A"]),
                                .code = std::string(attributes["B"]),
                                .name = std::string(attributes["C"]),
                                .parent = std::string(attributes["I"]),
                                .line = here().line});
        vertices_ = 0;
        rings_ = 0;
        return Element::partfield;
    }

    Element enter_line(XmlAttributes attributes) {
        line_type_ = static_cast<LineType>(type_of(attributes));
        const bool is_ring = line_type_ == LineType::exterior || line_type_ == LineType::interior;
        const bool shapes_field = polygon_ && (polygon_ == PolygonType::boundary || bears_no_crop(*polygon_));
        const bool blocks = line_type_ == LineType::obstacle || line_type_ == LineType::fence;
        const bool is_bare_hole = !polygon_ && line_type_ == LineType::interior;
        if (!blocks && !is_bare_hole && !(shapes_field && is_ring)) return Element::other;
        line_.clear();
        constexpr double widest = 1000;
        line_width_ = std::clamp(number_in(attributes["C"]).value_or(0) / 1000, 0.0, widest);  // From millimetres.
        return Element::line;
    }

    void add_point(XmlAttributes attributes) {
        const auto north = number_in(attributes["C"]);
        const auto east = number_in(attributes["D"]);
        if (!north || !east || std::abs(*north) > 90 || std::abs(*east) > 180) {
            refuse(fmt::format("A point of {} has no valid position.", in_quotes(field().id)),
                   "Its C must be a latitude and its D a longitude, in degrees. Points in binary files are not read.");
        }
        if (++vertices_ > limits::field_vertices) {
            refuse(fmt::format("A boundary passes the limit of {} vertices.", limits::field_vertices), "Simplify it.");
        }
        line_.push_back({*east, *north});
    }

    void close(std::string_view /*name*/) override {
        const Element element = open_.back();
        open_.pop_back();
        if (element == Element::line) close_line();
        if (element == Element::polygon) close_polygon();
        if (element == Element::partfield)
            field().polygons = assembled(std::exchange(boundary_.outers, {}), std::exchange(boundary_.holes, {}));
    }

    /// A polygon's rings close by themselves. Any other line is a ring only if it comes back to its start.
    void close_line() {
        if (++rings_ > limits::field_rings) {
            refuse(fmt::format("A boundary passes the limit of {} rings.", limits::field_rings), "Simplify it.");
        }
        const bool in_obstacle = polygon_ && bears_no_crop(*polygon_);
        const bool closes =
            polygon_ || line_type_ == LineType::interior || (!line_.empty() && line_.front() == line_.back());
        // A fence round a field does not make it an obstacle.
        if (line_.size() < 3 || !closes || (line_type_ == LineType::fence && !in_obstacle)) return add_open_line();

        if (line_type_ == LineType::interior) {
            (in_obstacle ? obstacle_ : boundary_).holes.push_back(std::move(line_));
        } else if (line_type_ == LineType::exterior && !in_obstacle) {
            boundary_.outers.push_back(std::move(line_));
        } else if (in_obstacle) {
            obstacle_.outers.push_back(std::move(line_));
        } else {
            add_obstacles(assembled({line_}, {}));
        }
    }

    void add_open_line() {
        if (polygon_ == PolygonType::boundary && line_type_ == LineType::exterior) return;
        if (line_.size() >= 2 && line_width_ > 0) return add_obstacles(strips_along(line_, line_width_));
        ++field().thin_obstacles;
    }

    /// An obstacle with only interior rings is those rings, seen from the field.
    void close_polygon() {
        if (obstacle_.outers.empty()) std::swap(obstacle_.outers, obstacle_.holes);
        if (polygon_ == PolygonType::buffer_zone && !obstacle_.outers.empty()) ++field().buffer_zones;
        add_obstacles(assembled(std::exchange(obstacle_.outers, {}), std::exchange(obstacle_.holes, {})));
        polygon_.reset();
    }

    void add_obstacles(const std::vector<Polygon>& more) {
        field().obstacles.insert(field().obstacles.end(), more.begin(), more.end());
    }

    Partfield& field() { return data_.fields.back(); }

    std::vector<Element> open_;
    TaskData data_;
    Rings boundary_;
    Rings obstacle_;
    std::optional<PolygonType> polygon_;  ///< That is open.
    Polyline line_;
    LineType line_type_ = LineType::exterior;
    double line_width_ = 0;
    std::size_t vertices_ = 0;
    std::size_t rings_ = 0;
};

}  // namespace

TaskData parse_isoxml(std::string_view text, const std::string& file) {
    TaskReader reader(file);
    reader.feed(text, true);
    return reader.take();
}

}  // namespace furrow::input
