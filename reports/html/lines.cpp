#include "reports/html/lines.hpp"

namespace furrow::html {

Polyline simplified(const Polyline& line, double tolerance) {
    if (line.size() <= 2) return line;
    Polyline kept{line.front()};
    std::size_t from = 0;
    std::vector<std::size_t> ends{line.size() - 1};
    while (!ends.empty()) {
        std::size_t farthest = from;
        double greatest = tolerance;
        for (std::size_t i = from + 1; i < ends.back(); ++i) {
            const double off = distance(line[i], nearest_on_segment(line[from], line[ends.back()], line[i]));
            if (off > greatest) {
                greatest = off;
                farthest = i;
            }
        }
        if (farthest != from) {
            ends.push_back(farthest);
        } else {
            from = ends.back();
            ends.pop_back();
            kept.push_back(line[from]);
        }
    }
    return kept;
}

void write_line(JsonStream& json, const Polyline& line, double resolution) {
    json.begin_array();
    Point last;
    for (const Point point : simplified(line, resolution)) {
        const Point whole{std::round(point.x / resolution), std::round(point.y / resolution)};
        json.number(whole.x - last.x).number(whole.y - last.y);
        last = whole;
    }
    json.end_array();
}

}  // namespace furrow::html
