#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "sim/model/scenario.hpp"

namespace furrow {

/// A number that a scenario may set on a planner.
struct Parameter {
    std::string name;
    double fallback = 0;
    double min = 0;
    double max = 1e9;
    bool whole = false;
    std::string help;
};

/// Every declared parameter, checked, with defaults filled in.
struct Parameters {
    std::map<std::string, double> values;

    [[nodiscard]] double number(const std::string& name) const { return values.at(name); }
    [[nodiscard]] int whole(const std::string& name) const { return static_cast<int>(number(name)); }
};

struct PlannerInfo {
    std::string name;
    std::string summary;
    std::vector<Parameter> parameters;
};

/// The planners on offer, built in or from plugins. The first of each slot is its default.
class Registry {
public:
    struct Entry {
        Slot slot = Slot::coverage;
        PlannerInfo info;
        std::string plugin;  ///< The file that it came from; empty if built in.
        std::function<std::shared_ptr<const void>(const Parameters&)> make;
    };

    /// `Planner` implements one slot's interface, and is constructed from `Parameters` or from nothing.
    template <class Interface, class Planner>
    void add(const PlannerInfo& info) {
        add({.slot = static_cast<Slot>(Interface::slot),
             .info = info,
             .make = [](const Parameters& parameters) -> std::shared_ptr<const Interface> {
                 if constexpr (std::is_constructible_v<Planner, const Parameters&>) {
                     return std::make_shared<Planner>(parameters);
                 } else {
                     return std::make_shared<Planner>();
                 }
             }});
    }

    /// Throws `InputError` if the slot already has a planner of that name.
    void add(Entry entry);

    /// Throws `InputError` for an unknown name or parameter, or a value out of range.
    template <class Interface>
    [[nodiscard]] std::shared_ptr<const Interface> make(const PlannerChoice& choice) const {
        const Entry& entry = find(static_cast<Slot>(Interface::slot), choice);
        return std::static_pointer_cast<const Interface>(entry.make(parameters_for(entry.info, choice)));
    }

    template <class Interface>
    [[nodiscard]] std::shared_ptr<const Interface> make(const Scenario& scenario) const {
        return make<Interface>(scenario.planners[Interface::slot]);
    }

    [[nodiscard]] const Entry& find(Slot slot, const PlannerChoice& choice) const;
    [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

private:
    static Parameters parameters_for(const PlannerInfo& info, const PlannerChoice& choice);

    std::vector<Entry> entries_;
};

}  // namespace furrow
