#pragma once

#include <vector>

#include "sim/engine/clock.hpp"
#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// The radio traffic of one replication.
///
/// A machine reports its whole standing, call and outlook, whenever either changes, and again after each time-out
/// until the dispatcher acknowledges it. The dispatcher repeats an order until a report shows that it was heard.
/// Both are numbered, so a late or repeated message does no harm, and a lost one only delays.
class RadioTraffic {
public:
    RadioTraffic(const Radio& radio, Clock& clock, std::size_t machines)
        : radio_(radio), clock_(clock), links_(machines) {}

    [[gnu::cold]] void report(Run& run, const Rig& rig);
    [[gnu::cold]] void order(Run& run, MachineIndex transporter);
    void receive(Run& run, int id);
    [[gnu::cold]] void time_out(Run& run, int alarm);

private:
    struct Message {
        enum class Kind { report, acknowledgement, order };

        Kind kind = Kind::report;
        MachineIndex machine = 0;
        int version = 0;
        Call call;
        bool calling = false;
        Outlook outlook;
        Forecast forecast;
        SentOrder order;
        bool lost = false;
    };

    struct Link {
        int reported = 0;  ///< The version of the machine's last report,
        int filed = 0;     ///< and of the last one that reached the dispatcher.
        int order_tries = 0;
        int reports_on_air = 0;  ///< With their acknowledgements.
        int orders_on_air = 0;
        std::uint64_t messages = 0;
        bool down = true;
        Time changes_at;
        std::uint64_t changes = 0;
    };

    void send_report(Run& run, const Rig& rig);
    void repeat_order(Run& run, MachineIndex transporter);
    void send(Run& run, Message message);
    void deliver(Run& run, const Message& message);
    void file_report(Run& run, const Message& message);
    int& count_on_air(const Message& message);
    bool is_down(const Run& run, MachineIndex machine);

    const Radio& radio_;
    Clock& clock_;
    std::vector<Link> links_;
    std::vector<Message> on_air_;
    std::vector<int> spare_ids_;
};

}  // namespace furrow::fleet
