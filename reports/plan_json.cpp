#include "reports/plan_json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "sim/model/metrics.hpp"

namespace furrow {
namespace {

/// Writes text directly: a district's plan has several hundred thousand numbers, and one leg a line keeps it readable.
class PlanWriter {
public:
    explicit PlanWriter(const Scenario& scenario) : scenario_(scenario), machines_(scenario.machines()) {}

    std::string write(const Plan& plan) && {
        out_ += "{\"furrow_plan\": 1";
        member("\n \"scenario\"", scenario_.name);
        if (plan.predicted) member("\n \"predicted\"", *plan.predicted);
        write_notes(plan.notes);
        out_ += ",\n \"machines\": [";
        for (std::size_t i = 0; i < plan.trips.size(); ++i) {
            out_ += i == 0 ? "\n  {\"id\": " : ",\n  {\"id\": ";
            put(machines_.at(i).id);
            member(" \"trips\"", plan.trips[i]);
            out_ += '}';
        }
        return std::move(out_) + "]}\n";
    }

private:
    void write_notes(const PlanNotes& notes) {
        member("\n \"warnings\"", notes.warnings);
        member("\n \"remarks\"", notes.remarks);
        if (!notes.front.empty()) {
            member("\n \"front\"", notes.front);
            member("\n \"chosen\"", notes.chosen);
        }
        member("\n \"proofs\"", notes.proofs);
        member("\n \"curves\"", notes.curves);
    }

    template <class Value>
    void member(std::string_view quoted_key, const Value& value) {
        ((out_ += ',') += quoted_key) += ": ";
        put(value);
    }

    template <class Item>
    void put(const std::vector<Item>& items) {
        out_ += '[';
        for (const Item& item : items) {
            if (&item != items.data()) out_ += ',';
            put(item);
        }
        out_ += ']';
    }

    /// The shortest digits that read back as the same number.
    void put(double value) {
        if (!std::isfinite(value)) {
            out_ += "null";
            return;
        }
        std::array<char, 32> digits{};
        out_.append(digits.data(), std::to_chars(digits.begin(), digits.end(), value == 0 ? 0 : value).ptr);
    }

    void put(const std::string& text) {
        out_ += '"';
        for (const char letter : text) {
            if (letter == '"' || letter == '\\') out_ += '\\';
            const auto code = static_cast<unsigned char>(letter);
            out_ += code < ' ' ? fmt::format("\\u{:04x}", code) : std::string(1, letter);
        }
        out_ += '"';
    }

    void put(Point point) {
        out_ += '[';
        put(point.x);
        out_ += ',';
        put(point.y);
        out_ += ']';
    }

    void put(const Goals& goals) {
        for (std::size_t i = 0; i < goal_metrics.size(); ++i) {
            out_ += fmt::format("{}\"{}\": ", i == 0 ? "{" : ", ",
                                metric_info[static_cast<std::size_t>(goal_metrics[i])].key);
            put(goals.values[i]);
        }
        out_ += '}';
    }

    void put(const Proof& proof) {
        out_ += "\n  {\"planner\": ";
        put(proof.planner);
        member(" \"field\"", proof.field);
        member(" \"cost\"", proof.cost);
        member(" \"bound\"", proof.bound);
        out_ += '}';
    }

    void put(const Curve& curve) {
        out_ +=
            curve.kind == Curve::Kind::direction ? "\n  {\"kind\": \"direction\"" : "\n  {\"kind\": \"convergence\"";
        member(" \"planner\"", curve.planner);
        member(" \"field\"", curve.field);
        member(" \"x\"", curve.x);
        member(" \"y\"", curve.y);
        out_ += '}';
    }

    void put(const Job& job) {
        const Field& field = scenario_.site.fields.at(job.field);
        const auto gate_number = [&](PlaceIndex place) {
            return static_cast<double>(std::ranges::find(field.gates, place) - field.gates.begin() + 1);
        };
        out_ += "\n   {\"field\": ";
        put(field.id);
        member(" \"entry\"", gate_number(job.entry));
        member(" \"exit\"", gate_number(job.exit));
        member(" \"legs\"", job.path->legs());
        out_ += '}';
    }

    void put(const Leg& leg) {
        constexpr std::array kinds{"work", "turn", "transit"};
        ((out_ += "\n    {\"kind\": \"") += kinds.at(static_cast<std::size_t>(leg.kind))) += '"';
        member(" \"length_m\"", leg.length.si);
        member(" \"time_s\"", leg.time.si);
        if (leg.share != 0) member(" \"share\"", leg.share);
        if (leg.traction.empty.si != 0 || leg.traction.full.si != 0) {
            member(" \"traction_j\"", std::vector{leg.traction.empty.si, leg.traction.full.si});
        }
        if (leg.detour != 1) member(" \"detour\"", leg.detour);
        if (leg.unload_after) out_ += ", \"unload_after\": true";
        member(" \"points\"", leg.points);
        out_ += '}';
    }

    const Scenario& scenario_;
    std::vector<Machine> machines_;
    std::string out_;
};

}  // namespace

std::string plan_json(const Scenario& scenario, const Plan& plan) { return PlanWriter(scenario).write(plan); }

}  // namespace furrow
