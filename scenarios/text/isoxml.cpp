#include "scenarios/text/isoxml.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <utility>

#include "scenarios/limits.hpp"
#include "scenarios/text/number.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

std::string_view attribute(const char** attributes, std::string_view name) {
    for (; *attributes != nullptr; attributes += 2) {
        if (same_name(name, attributes[0])) return trimmed(attributes[1]);
    }
    return {};
}

/// Gives each hole to the smallest outer ring that holds a point of it, since holes come in any order.
void assemble(Partfield& field, std::vector<Ring> outers, std::vector<Ring> holes) {
    std::ranges::stable_sort(outers, {}, [](const Ring& ring) { return std::abs(signed_area(ring)); });
    std::vector<std::vector<Polygon>> outlines;
    for (Ring& outer : outers) {
        outer.push_back(outer.front());
        outlines.push_back({{.outer = outer}});
        field.polygons.push_back({.outer = std::move(outer)});
    }
    for (Ring& hole : holes) {
        const auto holds_it = [&](const std::vector<Polygon>& outline) {
            const bool larger = std::abs(signed_area(outline.front().outer)) > std::abs(signed_area(hole));
            const std::size_t stride = hole.size() / 8 + 1;
            for (std::size_t i = 0; larger && i < hole.size(); i += stride) {
                if (contains(outline, hole[i])) return true;
            }
            return false;
        };
        const auto owner = std::ranges::find_if(outlines, holds_it);
        if (owner == outlines.end()) {
            ++field.stray_holes;
        } else {
            field.polygons[owner - outlines.begin()].holes.push_back(std::move(hole));
        }
    }
}

class TaskReader {
public:
    explicit TaskReader(std::string file) : file_(std::move(file)), parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
        XML_SetUserData(parser_.get(), this);
        XML_SetStartElementHandler(parser_.get(), [](void* self, const char* name, const char** attributes) {
            guarded(self, [&](TaskReader& reader) { reader.open(name, attributes); });
        });
        XML_SetEndElementHandler(
            parser_.get(), [](void* self, const char*) { guarded(self, [](TaskReader& reader) { reader.close(); }); });
        XML_SetEntityDeclHandler(parser_.get(), [](void* self, const char*, int, const char*, int, const char*,
                                                   const char*, const char*, const char*) {
            guarded(self, [](TaskReader& reader) {
                reader.refuse("Task data may not declare entities.", "Remove the DOCTYPE.");
            });
        });
    }

    TaskData read(std::string_view text) {
        const bool parsed =
            XML_Parse(parser_.get(), text.data(), static_cast<int>(text.size()), XML_TRUE) == XML_STATUS_OK;
        if (failure_) std::rethrow_exception(failure_);
        if (!parsed) {
            refuse(fmt::format("This is not valid XML: {}.", XML_ErrorString(XML_GetErrorCode(parser_.get()))),
                   "The file may be cut short. Export it again.");
        }
        return std::move(data_);
    }

private:
    enum class Element { other, root, partfield, boundary, obstacle, outer, hole };

    /// No exception may pass through Expat's C frames.
    template <class Step>
    static void guarded(void* self, Step step) {
        TaskReader& reader = *static_cast<TaskReader*>(self);
        try {
            if (!reader.failure_) step(reader);
        } catch (...) {
            reader.failure_ = std::current_exception();
            XML_StopParser(reader.parser_.get(), XML_FALSE);
        }
    }

    [[nodiscard]] Origin here() const { return {file_, static_cast<int>(XML_GetCurrentLineNumber(parser_.get()))}; }

    [[noreturn]] void refuse(const std::string& cause, const std::string& remedy) const {
        throw InputError(here(), cause, remedy);
    }

    void open(std::string_view name, const char** attributes) {
        if (open_.size() > limits::nesting) {
            refuse(fmt::format("Elements nest deeper than the limit of {} levels.", limits::nesting),
                   "Export the file again.");
        }
        open_.push_back(enter(name.substr(name.find(':') + 1), attributes));
    }

    Element enter(std::string_view name, const char** attributes) {
        if (open_.empty()) {
            if (same_name(name, "ISO11783_TaskData") || same_name(name, "XFC")) return Element::root;
            refuse(fmt::format("This XML starts with {}, and is not task data.", in_quotes(name)),
                   "Give the TASKDATA.XML of the export.");
        }
        const Element parent = open_.back();
        const std::string_view type = attribute(attributes, "A");
        if (parent == Element::root && same_name(name, "XFR")) data_.more_files.emplace_back(type);
        if (parent == Element::root && same_name(name, "PFD")) return enter_partfield(attributes);
        if (parent == Element::partfield && same_name(name, "PLN")) {
            const bool blocks_machines = type == "3" || type == "4" || type == "6";  // Water, a building, an obstacle.
            return type == "1" ? Element::boundary : blocks_machines ? Element::obstacle : Element::other;
        }
        if ((parent == Element::boundary || parent == Element::obstacle) && same_name(name, "LSG")) {
            ring_.clear();
            if (parent == Element::obstacle) return type == "1" ? Element::hole : Element::other;
            return type == "1" ? Element::outer : type == "2" ? Element::hole : Element::other;
        }
        if ((parent == Element::outer || parent == Element::hole) && same_name(name, "PNT")) add_point(attributes);
        return Element::other;
    }

    Element enter_partfield(const char** attributes) {
        if (data_.fields.size() == limits::fields) {
            refuse(fmt::format("The file passes the limit of {} fields.", limits::fields), "Export fewer.");
        }
        data_.fields.push_back({.id = std::string(attribute(attributes, "A")),
                                .code = std::string(attribute(attributes, "B")),
                                .name = std::string(attribute(attributes, "C")),
                                .line = here().line});
        vertices_ = 0;
        return Element::partfield;
    }

    void add_point(const char** attributes) {
        const auto degrees = [&](std::string_view name) {
            return parse_number(replaced(attribute(attributes, name), ",", "."), here(), DecimalMark::point);
        };
        const auto north = degrees("C");
        const auto east = degrees("D");
        if (!north || !east || std::abs(*north) > 90 || std::abs(*east) > 180) {
            refuse(fmt::format("A point of {} has no valid position.", in_quotes(data_.fields.back().id)),
                   "Its C must be a latitude and its D a longitude, in degrees. Points in binary files are not read.");
        }
        if (++vertices_ > limits::field_vertices) {
            refuse(fmt::format("A boundary passes the limit of {} vertices.", limits::field_vertices), "Simplify it.");
        }
        ring_.push_back({*east, *north});
    }

    void close() {
        const Element element = open_.back();
        open_.pop_back();
        if ((element == Element::outer || element == Element::hole) && ring_.size() >= 3) {
            (element == Element::outer ? outers_ : holes_).push_back(std::exchange(ring_, {}));
        }
        if (outers_.size() + holes_.size() > limits::field_rings) {
            refuse(fmt::format("A boundary passes the limit of {} rings.", limits::field_rings), "Simplify it.");
        }
        if (element == Element::partfield)
            assemble(data_.fields.back(), std::exchange(outers_, {}), std::exchange(holes_, {}));
    }

    std::string file_;
    std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
    std::exception_ptr failure_;
    std::vector<Element> open_;
    TaskData data_;
    Ring ring_;
    std::vector<Ring> outers_;
    std::vector<Ring> holes_;
    std::size_t vertices_ = 0;
};

}  // namespace

TaskData parse_isoxml(std::string_view text, const std::string& file) {
    return TaskReader(file).read(text.substr(std::min(text.find_first_not_of(" \t\n"), text.size())));
}

}  // namespace furrow::input
