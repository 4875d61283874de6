#include "plant/verifier/audit.h"

#include "plant/calendar.h"
#include "plant/run_names.h"

#include <fmt/core.h>

namespace blendwright::plant {
namespace {

template <class Row>
std::string faultOfName(const std::vector<Row>& rows, const std::string& name, std::string_view kind) {
    if (findNamed(rows, name) != nullptr) {
        return {};
    }
    return fmt::format("names the unknown {} {}", kind, inQuotes(name));
}

std::string faultOfParts(const Scenario& scenario, const Blend& blend) {
    for (const auto& part : blend.components) {
        if (std::string fault = faultOfName(scenario.components, part.name, "component"); !fault.empty()) {
            return fault;
        }
        if (findNamed(blend.components, part.name) != &part) {
            return fmt::format("lists {} twice", part.name);
        }
        if (part.value < 0 || !std::isfinite(part.value)) {
            return fmt::format("takes {} of {}", figure(part.value), part.name);
        }
    }
    return blend.quantity() > 0 ? "" : "blends nothing";
}

} // namespace

Verdict verify(const Scenario& scenario, const Schedule& schedule) {
    return Audit(scenario, schedule).run();
}

Verdict Audit::run() {
    checkRecords();
    if (!verdict_.valid()) {
        return std::move(verdict_); // the other rules mean nothing for records that break R1
    }
    const BlendModel model(scenario_);
    const NameIndex tanks(scenario_.tanks);
    std::vector<Work> blenderWork(scenario_.blenders.size());
    std::vector<Work> tankWork(scenario_.tanks.size());
    for (const std::size_t place : byStart(schedule_.blends)) {
        checkRecipe(place, model);
        blenderWork[indexOf(scenario_.blenders, schedule_.blends[place].blender)].blends.push_back(place);
        if (!schedule_.blends[place].isDirect()) {
            tankWork[tanks.find(schedule_.blends[place].tank).value()].blends.push_back(place);
        }
    }
    for (const std::size_t place : byStart(schedule_.deliveries)) {
        tankWork[tanks.find(schedule_.deliveries[place].tank).value()].deliveries.push_back(place);
    }
    for (std::size_t i = 0; i < blenderWork.size(); ++i) {
        checkBlender(scenario_.blenders[i], blenderWork[i]);
    }
    for (const Component& component : scenario_.components) {
        checkComponent(component);
    }
    for (std::size_t i = 0; i < tankWork.size(); ++i) {
        checkTank(scenario_.tanks[i], tankWork[i], !scenario_.certifiesTanks() || checkCertificates(i, model));
    }
    const std::vector<OrderOutcome> outcomes = orderOutcomes(scenario_, schedule_);
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        checkOrder(scenario_.orders[i], outcomes[i]);
    }
    for (const Outlet& outlet : scenario_.outlets) {
        checkOutlet(outlet, outcomes);
    }
    for (const Trade& trade : scenario_.trades) {
        checkTrade(trade);
    }
    checkClosingStocks();
    std::ranges::stable_sort(verdict_.violations, {}, &Violation::rule);
    return std::move(verdict_);
}

void Audit::checkRecords() {
    for (std::size_t i = 0; i < schedule_.blends.size(); ++i) {
        const Blend& blend = schedule_.blends[i];
        for (const std::string& fault : {faultOfName(scenario_.blenders, blend.blender, "blender"),
                                         faultOfName(scenario_.grades, blend.grade, "grade"), faultOfDestination(blend),
                                         faultOfTimes(blend.start, blend.end), faultOfParts(scenario_, blend)}) {
            if (!fault.empty()) {
                blameBlend(ScheduleRule::Records, i, fault);
            }
        }
    }
    for (std::size_t i = 0; i < schedule_.deliveries.size(); ++i) {
        const Delivery& delivery = schedule_.deliveries[i];
        const bool moves = delivery.quantity > 0 && std::isfinite(delivery.quantity);
        for (const std::string& fault :
             {orders_.find(delivery.order) ? "" : "names the unknown order " + inQuotes(delivery.order),
              faultOfName(scenario_.tanks, delivery.tank, "tank"), faultOfTimes(delivery.start, delivery.end),
              moves ? "" : "moves a quantity of " + figure(delivery.quantity)}) {
            if (!fault.empty()) {
                blameDelivery(ScheduleRule::Records, i, fault);
            }
        }
    }
    for (const auto& deal : schedule_.trades) {
        std::string fault = faultOfName(scenario_.trades, deal.name, "trade");
        if (findNamed(schedule_.trades, deal.name) != &deal) {
            fault = fmt::format("lists the trade {} twice", deal.name);
        } else if (!std::isfinite(deal.value)) {
            fault = fmt::format("gives the trade {} no quantity", deal.name);
        }
        if (!fault.empty()) {
            report({ScheduleRule::Records, "The schedule " + fault, {deal.name}});
        }
    }
}

std::string Audit::faultOfDestination(const Blend& blend) const {
    if (!blend.isDirect()) {
        return faultOfName(scenario_.tanks, blend.tank, "tank");
    }
    if (!blend.tank.empty()) {
        return "names both a tank and an order";
    }
    return orders_.find(blend.order) ? "" : "names the unknown order " + inQuotes(blend.order);
}

std::string Audit::faultOfTimes(double start, double end) const {
    if (start < -hoursAllowance) {
        return "starts before hour 0";
    }
    if (end > scenario_.horizon + hoursAllowance) {
        return fmt::format("ends at hour {}, after the horizon of {}", figure(end), figure(scenario_.horizon));
    }
    if (std::isnan(end - start) || end - start < shortestRecord - hoursAllowance) {
        return fmt::format("lasts {} h; the least is {} h", figure(end - start), shortestRecord);
    }
    return {};
}

void Audit::checkOutages(ScheduleRule rule, const std::string& unit, const std::vector<Outage>& outages,
                         const Work& work) {
    for (const Outage& outage : outages) {
        const auto fault = [&] {
            return fmt::format("falls in the outage of {} from {} to {}", unit, when(outage.from), when(outage.to));
        };
        for (const std::size_t place : work.blends) {
            if (overlaps(schedule_.blends[place].start, schedule_.blends[place].end, outage.from, outage.to)) {
                blameBlend(rule, place, fault());
            }
        }
        for (const std::size_t place : work.deliveries) {
            if (overlaps(schedule_.deliveries[place].start, schedule_.deliveries[place].end, outage.from, outage.to)) {
                blameDelivery(rule, place, fault());
            }
        }
    }
}

void Audit::blameBlend(ScheduleRule rule, std::size_t place, const std::string& fault, const std::string& item) {
    const Blend& blend = schedule_.blends[place];
    report({rule,
            fmt::format("{} of {} on {} at {} {}", blend.name.empty() ? "The run" : runTitle(blend.name), blend.grade,
                        blend.blender, when(blend.start), fault),
            {blend.blender, blend.grade, blend.destination()},
            {place}});
    if (!item.empty()) {
        verdict_.violations.back().items.push_back(item);
    }
}

void Audit::blameDelivery(ScheduleRule rule, std::size_t place, const std::string& fault) {
    const Delivery& delivery = schedule_.deliveries[place];
    report(
        {rule,
         fmt::format("The delivery to {} from {} at {} {}", delivery.order, delivery.tank, when(delivery.start), fault),
         {delivery.order, delivery.tank},
         {},
         {place}});
}

std::string Audit::when(double hour) const {
    const std::string text = describeHour(scenario_, hour);
    return scenario_.start ? fmt::format("{} ({})", text, describeHour({}, hour)) : text;
}

} // namespace blendwright::plant
