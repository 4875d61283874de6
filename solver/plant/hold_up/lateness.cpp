#include "plant/hold_up/account.h"
#include "plant/wording.h"

#include <algorithm>
#include <cmath>

namespace blendwright::plant {
namespace {

class LatenessTracer {
public:
    explicit LatenessTracer(OrderAccount& account)
        : account_(account), scenario_(account.scenario), schedule_(account.schedule), order_(account.order) {}

    void run() {
        const bool hopeless = checkWindow();
        for (const OrderAccount::Flow& flow : account_.flows) {
            if (flow.end <= order_.due) {
                continue;
            }
            if (!coincide(flow.start, account_.opens())) {
                traceFlow(flow);
            } else if (!hopeless) {
                account_.say("It is {} {} as soon as it opens, but at only {}.",
                             flow.run != nullptr ? "blended straight from" : "lifted from",
                             flow.run != nullptr ? flow.run->blender : flow.lift->tank,
                             account_.rate(flow.quantity / (flow.end - flow.start)));
            }
        }
        if (account_.text().empty()) {
            account_.say("{}", order_.demurrage.value_or(0) == 0
                                   ? "It has no demurrage, so being late costs nothing."
                                   : "No run, outage or other delivery ends just as its lifting starts.");
        }
    }

private:
    bool checkWindow() {
        const double least = order_.minQuantity.value_or(order_.quantity);
        const double soonest = account_.opens() + least / account_.fastestRate();
        if (least <= 0 || soonest <= order_.due + 1e-9 || !std::isfinite(soonest)) {
            return false;
        }
        account_.say("It cannot be on time: at {}, the most that can be lifted, {} ends {} at the soonest.",
                     account_.rate(account_.fastestRate()), least < order_.quantity ? "even its min quantity" : "it",
                     account_.time(soonest));
        return true;
    }

    void traceFlow(const OrderAccount::Flow& flow) {
        if (traceOutlet(flow.start)) {
            return;
        }
        traceOffSpecStock(account_, flow.start);
        if (flow.run == nullptr) {
            traceLift(*flow.lift);
            return;
        }
        account_.say("It waits for {} to blend straight to it, from {}.", flow.run->blender, account_.time(flow.start));
        traceRun(*flow.run);
        traceStocks(*flow.run);
    }

    template <class Unit>
    bool traceOutage(const Unit* unit, double hour, const char* state = "out of service") {
        if (unit != nullptr) {
            for (const auto& outage : unit->outages) {
                if (coincide(outage.to, hour)) {
                    account_.say("{} is {} until {}.", unit->name, state, account_.time(outage.to));
                    return true;
                }
            }
        }
        return false;
    }

    bool traceOutlet(double hour) {
        const Outlet* outlet = account_.outlet();
        for (const Stay& stay : account_.otherStays()) {
            if (const double gap = outlet->gapHours.value_or(0); coincide(stay.to + gap, hour)) {
                account_.say("{} is taken by {} until {}{}.", outlet->name, scenario_.orders[stay.order].name,
                             account_.time(stay.to), gap > 0 ? ", and is free " + figure(gap) + " h later" : "");
                return true;
            }
        }
        return traceOutage(outlet, hour, "closed");
    }

    void traceOtherLift(const std::string& tank, double hour) {
        const auto other = std::ranges::find_if(schedule_.deliveries, [&](const Delivery& lift) {
            return lift.tank == tank && lift.order != order_.name && coincide(lift.end, hour);
        });
        if (other != schedule_.deliveries.end()) {
            account_.say("{} is delivering to {} until {}.", tank, other->order, account_.time(other->end));
        }
    }

    void traceLift(const Delivery& lift) {
        const Tank* tank = findNamed(scenario_.tanks, lift.tank);
        if (tank == nullptr || traceOutage(tank, lift.start)) {
            return;
        }
        const auto sayHeldUntil = [&](double hour) {
            account_.say("{} is at the lab until {}.", lift.tank, account_.time(hour));
        };
        if (const double released = tank->releasedAt.value_or(0); released > 0 && coincide(released, lift.start)) {
            sayHeldUntil(released);
            return;
        }
        const double hold = tank->holdHours.value_or(0);
        for (const Blend& blend : schedule_.blends) {
            if (blend.tank == lift.tank && coincide(blend.end + hold, lift.start)) {
                account_.say("It waits for {} to fill {}, until {}.", account_.nameOf(blend), lift.tank,
                             account_.time(blend.end));
                traceRun(blend);
                traceStocks(blend);
                if (hold > 0) {
                    sayHeldUntil(blend.end + hold);
                }
                return;
            }
        }
        traceOtherLift(lift.tank, lift.start);
    }

    void traceRun(const Blend& blend) {
        const Blender* blender = findNamed(scenario_.blenders, blend.blender);
        if (blender == nullptr) {
            return;
        }
        const auto* terms = findNamed(blender->grades, blend.grade);
        const double ready = blend.start - (terms != nullptr ? terms->value.setupHours.value_or(0) : 0);
        const double gap = blender->gapHours.value_or(0);
        const auto gapAfter = [&](double end) {
            return gap > 0 && coincide(end + gap, blend.start) ? ", and needs " + figure(gap) + " h between runs" : "";
        };
        for (const Blend& other : schedule_.blends) {
            if (&other != &blend && other.blender == blend.blender &&
                (coincide(other.end, ready) || coincide(other.end + gap, blend.start))) {
                account_.say("Before that, {} is busy with {} of {}{}.", blend.blender, account_.nameOf(other),
                             other.grade, gapAfter(other.end));
                return;
            }
        }
        if (blender->running.value_or(false) && !gapAfter(0).empty()) {
            account_.say("Before that, {} stops its run in progress{}.", blend.blender, gapAfter(0));
        } else if (!traceOutage(blender, blend.start) && !traceOutage(blender, ready) && !blend.isDirect() &&
                   !traceOutage(findNamed(scenario_.tanks, blend.tank), blend.start)) {
            traceOtherLift(blend.tank, blend.start);
        }
    }

    [[nodiscard]] bool comesInDuring(const Component& component, const Blend& blend) const {
        return suppliedBy(component, blend.end) > suppliedBy(component, blend.start) ||
               std::ranges::any_of(scenario_.trades, [&](const Trade& trade) {
                   return trade.component == component.name && trade.sign() * schedule_.traded(trade.name) > 0 &&
                          trade.from < blend.end && blend.start < trade.to;
               });
    }

    /// A run that drains a component which is still coming in could not have ended sooner.
    void traceStocks(const Blend& blend) {
        std::vector<std::string> drained;
        for (const auto& part : blend.components) {
            const Component* component = findNamed(scenario_.components, part.name);
            if (component != nullptr && part.value > 0 && comesInDuring(*component, blend) &&
                levelAt(componentProfile(scenario_, schedule_, *component), blend.end) <= emptyLevelOf(*component)) {
                drained.push_back(part.name);
            }
        }
        if (!drained.empty()) {
            account_.say("That run takes all the {} that has come in by then.", listed(drained));
        }
    }

    OrderAccount& account_;
    const Scenario& scenario_;
    const Schedule& schedule_;
    const Order& order_;
};

} // namespace

void traceLateness(OrderAccount& account) {
    LatenessTracer(account).run();
}

} // namespace blendwright::plant
