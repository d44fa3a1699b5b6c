#include <xbt/log.h>

#include <algorithm>
#include <csignal>
#include <exception>
#include <simgrid/Exception.hpp>
#include <simgrid/kernel/Timer.hpp>
#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Comm.hpp>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>
#include <simgrid/s4u/NetZone.hpp>

#include "sim/engine/clock.hpp"

namespace furrow {
namespace {

namespace s4u = simgrid::s4u;

/// An engine with a dispatcher's host on a star network. It is never destroyed: the process ends first.
struct Platform {
    Platform() {
        xbt_log_control_set("root.thresh:error");
        engine = new s4u::Engine("furrow");
        std::signal(SIGINT, SIG_IGN);  // SimGrid has just taken it over.
        // A radio link is not TCP: no slow start, no window, no acknowledgement traffic of SimGrid's own.
        for (const char* setting : {"network/model:CM02", "network/TCP-gamma:0", "network/crosstraffic:0"}) {
            s4u::Engine::set_config(setting);
        }
        zone = s4u::create_star_zone("farm");
        dispatcher = zone->create_host("dispatcher", 1.0);
    }

    s4u::Engine* engine = nullptr;
    s4u::NetZone* zone = nullptr;
    s4u::Host* dispatcher = nullptr;
    std::exception_ptr error;  ///< An exception that passed through SimGrid would abort the process.

    void run() const {
        engine->run();
        if (error) std::rethrow_exception(error);
    }
};

/// With no radio there is nothing for actors to do, and kernel timers are several times as fast.
class TimerClock : public Clock {
public:
    TimerClock() { platform_.zone->seal(); }

    void run(Clockwork& clockwork) override {
        clockwork_ = &clockwork;
        origin_ = s4u::Engine::get_clock();
        ring_at({});
        platform_.run();
    }

    void transmit(const Transmission&) override { throw std::logic_error("the scenario has no radio"); }

    /// SimGrid's clock never resets, and beyond this a double no longer resolves microseconds.
    [[nodiscard]] bool worn_out() const override { return s4u::Engine::get_clock() > 1e9; }

private:
    void ring_at(Time time) {
        if (time == Time::never()) return;
        due_ = time;
        simgrid::kernel::timer::Timer::set(origin_ + time.seconds().si, [this] {
            try {
                ring_at(clockwork_->advance_to(due_));
            } catch (...) {
                platform_.error = std::current_exception();
            }
        });
    }

    Platform platform_;
    Clockwork* clockwork_ = nullptr;
    double origin_ = 0;
    Time due_;
};

/// Each machine is a host with its own link to a mast; the mast's channel to the dispatcher is shared.
class RadioClock : public Clock {
public:
    RadioClock(const Radio& radio, int machines) : bytes_(static_cast<std::uint64_t>(radio.message_bytes)) {
        constexpr double ample = 1e12;
        s4u::NetZone* zone = platform_.zone;
        const auto join = [&](const s4u::Host* host, double bandwidth, Seconds latency) {
            const s4u::Link* link = zone->create_link(host->get_name(), bandwidth)->set_latency(latency.si)->seal();
            zone->add_route(host->get_netpoint(), nullptr, nullptr, nullptr, {s4u::LinkInRoute(link)});
        };
        join(platform_.dispatcher, std::min(radio.bytes_per_second, ample), {});
        for (int machine = 0; machine < machines; ++machine) {
            join(hosts_.emplace_back(zone->create_host(std::to_string(machine), 1.0)), ample, radio.latency);
        }
        zone->seal();
    }

    void run(Clockwork& clockwork) override {
        s4u::Actor::init("fleet", platform_.dispatcher)->start([&] {
            try {
                drive(clockwork);
            } catch (const simgrid::ForcefulKillException&) {
                throw;
            } catch (...) {
                platform_.error = std::current_exception();
            }
        });
        platform_.run();
    }

    void transmit(const Transmission& transmission) override {
        s4u::Host* from = hosts_[transmission.machine];
        s4u::Host* to = platform_.dispatcher;
        if (!transmission.from_machine) std::swap(from, to);
        on_air_.push_back(s4u::Comm::sendto_async(from, to, bytes_));
        ids_.push_back(transmission.id);
    }

    /// Arrival times are read from SimGrid's clock, and would round differently if it did not start at zero.
    [[nodiscard]] bool worn_out() const override { return true; }

private:
    void drive(Clockwork& clockwork) {
        for (Time now;;) {
            const Time next = clockwork.advance_to(now);
            if (next == Time::never() && on_air_.empty()) return;
            wait_for_arrival_until(next);
            now = std::clamp(Time::from({s4u::Engine::get_clock()}), now, next);
            deliver(clockwork, now);
        }
    }

    void wait_for_arrival_until(Time time) {
        const double span = time == Time::never() ? -1 : std::max(time.seconds().si - s4u::Engine::get_clock(), 1e-7);
        if (on_air_.empty()) {
            s4u::this_actor::sleep_for(span);
        } else {
            s4u::Comm::wait_any_for(on_air_, span);
        }
    }

    /// In the order sent, whatever order SimGrid finished them in.
    void deliver(Clockwork& clockwork, Time now) {
        for (std::size_t i = 0; i < on_air_.size();) {
            if (!on_air_[i]->test()) {
                ++i;
                continue;
            }
            const int id = ids_[i];
            on_air_.erase(on_air_.begin() + i);
            ids_.erase(ids_.begin() + i);
            clockwork.receive(id, now);
        }
    }

    Platform platform_;
    std::uint64_t bytes_;
    std::vector<s4u::Host*> hosts_;
    std::vector<s4u::CommPtr> on_air_;
    std::vector<int> ids_;
};

}  // namespace

std::unique_ptr<Clock> make_simgrid_clock(const std::optional<Radio>& radio, int machines) {
    if (radio) return std::make_unique<RadioClock>(*radio, machines);
    return std::make_unique<TimerClock>();
}

}  // namespace furrow
