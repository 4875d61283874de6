#include "ui/views/plan/shown_plan.h"

#include "io/report/schedule_tables.h"
#include "plant/off_spec.h"
#include "plant/printed_recipes.h"
#include "plant/run_names.h"
#include "plant/tolerance.h"
#include "plant/validation.h"
#include "ui/common/text.h"

namespace blendwright::ui {
namespace {

void relateBlend(const ShownPlan& plan, std::size_t place, std::set<Item>& related) {
    const plant::Blend& blend = plan.schedule.blends[place];
    related.insert({{Item::Kind::Blend, place},
                    itemNamed(Item::Kind::Blender, plan.scenario.blenders, blend.blender),
                    plan.destinationOf(blend)});
    for (const auto& part : blend.components) {
        if (part.value > 0) {
            related.insert(itemNamed(Item::Kind::Component, plan.scenario.components, part.name));
        }
    }
}

void relateDelivery(const ShownPlan& plan, std::size_t place, std::set<Item>& related) {
    const plant::Delivery& delivery = plan.schedule.deliveries[place];
    related.insert({{Item::Kind::Delivery, place},
                    itemNamed(Item::Kind::Order, plan.scenario.orders, delivery.order),
                    itemNamed(Item::Kind::Tank, plan.scenario.tanks, delivery.tank),
                    plan.sourceOf(delivery)});
}

void relateOrder(const ShownPlan& plan, std::size_t place, std::set<Item>& related) {
    related.insert({Item::Kind::Order, place});
    for (const OrderFlow& flow : plan.flowsOf(place)) {
        related.insert({flow.record, flow.source});
        if (flow.record.kind == Item::Kind::Delivery) {
            relateDelivery(plan, flow.record.index, related);
        }
    }
}

/// Adds the outlets of the orders that are related already.
void relateOutlets(const ShownPlan& plan, std::set<Item>& related) {
    for (std::size_t place = 0; place < plan.outcomes.size(); ++place) {
        if (plan.outletOf(place) && related.contains({Item::Kind::Order, place})) {
            related.insert(plan.outletOf(place));
        }
    }
}

bool involves(const plant::Blend& blend, Item::Kind kind, const std::string& name) {
    const auto* part = plant::findNamed(blend.components, name);
    return (kind == Item::Kind::Tank && blend.tank == name) || (kind == Item::Kind::Grade && blend.grade == name) ||
           (kind == Item::Kind::Blender && blend.blender == name) ||
           (kind == Item::Kind::Component && part != nullptr && part->value > 0);
}

void relateByName(const ShownPlan& plan, const Item& item, std::set<Item>& related) {
    const std::string name = plan.nameOf(item).toStdString();
    for (std::size_t place = 0; place < plan.schedule.blends.size(); ++place) {
        if (const plant::Blend& blend = plan.schedule.blends[place]; involves(blend, item.kind, name)) {
            related.insert({{Item::Kind::Blend, place}, blend.isDirect() ? plan.destinationOf(blend) : Item{}});
        }
    }
    for (std::size_t place = 0; place < plan.scenario.trades.size(); ++place) {
        if (item.kind == Item::Kind::Component && plan.scenario.trades[place].component == name) {
            related.insert({Item::Kind::Trade, place});
        }
    }
    for (std::size_t place = 0; place < plan.schedule.deliveries.size(); ++place) {
        const plant::Delivery& delivery = plan.schedule.deliveries[place];
        if ((item.kind == Item::Kind::Tank && delivery.tank == name) ||
            (item.kind == Item::Kind::Grade && plan.gradeOf(delivery) == name)) {
            related.insert(
                {{Item::Kind::Delivery, place}, itemNamed(Item::Kind::Order, plan.scenario.orders, delivery.order)});
        }
    }
}

} // namespace

ShownPlan::ShownPlan(store::SolvePtr shown)
    : solve(std::move(shown)), scenario(*solve->inputs), result(solve->result), schedule(result.schedule),
      units(scenario), hasSchedule(result.cost || schedule != plant::Schedule{}),
      verdict(hasSchedule ? plant::verify(scenario, schedule) : plant::Verdict{}),
      outcomes(plant::orderOutcomes(scenario, schedule)), runNames(plant::runNames(schedule)),
      runOrder(plant::byStart(schedule.blends)), deliveryOrder(plant::byStart(schedule.deliveries)),
      batches(scenario, verdict.priced() ? schedule : plant::Schedule{}),
      printed(std::async(std::launch::deferred,
                         [kept = solve] { return plant::withPrintedRecipes(*kept->inputs, kept->result.schedule); })) {
    for (const auto& component : scenario.components) {
        componentLevels.push_back(plant::componentProfile(scenario, schedule, component));
    }
    for (const auto& tank : scenario.tanks) {
        tankLevels.push_back(plant::tankProfile(scenario, schedule, tank));
        tankGrades.push_back(plant::tankGrades(scenario, schedule, tank));
        holds.push_back(plant::tankHolds(schedule, tank));
    }
    for (const auto& outlet : scenario.outlets) {
        stays.push_back(plant::outletStays(scenario, outcomes, outlet));
    }
    for (const auto& violation : verdict.violations) {
        for (const std::size_t place : violation.blends) {
            broken.insert({Item::Kind::Blend, place});
        }
        for (const std::size_t place : violation.deliveries) {
            broken.insert({Item::Kind::Delivery, place});
        }
    }
}

QColor ShownPlan::colourOfGrade(const std::string& grade) const {
    return gradeColour(placeOf(scenario.grades, grade));
}

std::string ShownPlan::gradeOf(const plant::Delivery& delivery) const {
    const plant::Order* order = plant::findNamed(scenario.orders, delivery.order);
    return order != nullptr ? order->grade : std::string();
}

QString ShownPlan::nameOf(const Item& item) const {
    switch (item.kind) {
    case Item::Kind::Blend:
        if (const std::string& name = runNames.at(item.index); plant::runTitle(name) == name) {
            return qs(name);
        }
        return QCoreApplication::translate("ShownPlan", "Run %1").arg(qs(runNames[item.index]));
    case Item::Kind::Delivery:
        return qs(schedule.deliveries.at(item.index).order);
    case Item::Kind::Order:
        return qs(scenario.orders.at(item.index).name);
    case Item::Kind::Tank:
        return qs(scenario.tanks.at(item.index).name);
    case Item::Kind::Blender:
        return qs(scenario.blenders.at(item.index).name);
    case Item::Kind::Component:
        return qs(scenario.components.at(item.index).name);
    case Item::Kind::Grade:
        return qs(scenario.grades.at(item.index).name);
    case Item::Kind::Outlet:
        return qs(scenario.outlets.at(item.index).name);
    case Item::Kind::Trade:
        return qs(scenario.trades.at(item.index).name);
    default:
        return {};
    }
}

Item ShownPlan::find(const std::string& name) const {
    for (const Item& item :
         {itemNamed(Item::Kind::Grade, scenario.grades, name),
          itemNamed(Item::Kind::Component, scenario.components, name),
          itemNamed(Item::Kind::Order, scenario.orders, name), itemNamed(Item::Kind::Tank, scenario.tanks, name),
          itemNamed(Item::Kind::Blender, scenario.blenders, name),
          itemNamed(Item::Kind::Outlet, scenario.outlets, name), itemNamed(Item::Kind::Trade, scenario.trades, name)}) {
        if (item) {
            return item;
        }
    }
    return {};
}

std::size_t ShownPlan::count(Item::Kind kind) const {
    const std::array<std::size_t, 11> counts{0,
                                             schedule.blends.size(),
                                             schedule.deliveries.size(),
                                             scenario.orders.size(),
                                             scenario.tanks.size(),
                                             scenario.blenders.size(),
                                             scenario.components.size(),
                                             scenario.grades.size(),
                                             scenario.outlets.size(),
                                             scenario.trades.size(),
                                             0};
    return counts.at(static_cast<std::size_t>(kind));
}

std::optional<std::pair<double, double>> ShownPlan::hoursOf(const Item& item) const {
    switch (item.kind) {
    case Item::Kind::Blend:
        return std::pair(schedule.blends.at(item.index).start, schedule.blends.at(item.index).end);
    case Item::Kind::Delivery:
        return std::pair(schedule.deliveries.at(item.index).start, schedule.deliveries.at(item.index).end);
    case Item::Kind::Order:
        return std::pair(outcomes.at(item.index).start.value_or(scenario.orders[item.index].earliest.value_or(0)),
                         outcomes.at(item.index).end.value_or(scenario.orders[item.index].due));
    case Item::Kind::Trade:
        return std::pair(scenario.trades.at(item.index).from, scenario.trades.at(item.index).to);
    default:
        return {};
    }
}

bool ShownPlan::isLate(std::size_t order) const {
    return outcomes.at(order).hoursLate > plant::hoursAllowance;
}

bool ShownPlan::isShort(std::size_t order) const {
    return hasSchedule && outcomes.at(order).shortBy > 0;
}

bool ShownPlan::waits(std::size_t order) const {
    return scenario.orders.at(order).waits(scenario.horizon) && !outcomes[order].end;
}

std::vector<OrderFlow> ShownPlan::flowsOf(std::size_t order) const {
    std::vector<OrderFlow> flows;
    for (const std::size_t place : outcomes.at(order).deliveries) {
        const plant::Delivery& lift = schedule.deliveries[place];
        flows.push_back({{Item::Kind::Delivery, place},
                         itemNamed(Item::Kind::Tank, scenario.tanks, lift.tank),
                         lift.start,
                         lift.end,
                         lift.quantity});
    }
    for (const std::size_t place : outcomes[order].directRuns) {
        const plant::Blend& run = schedule.blends[place];
        flows.push_back({{Item::Kind::Blend, place},
                         itemNamed(Item::Kind::Blender, scenario.blenders, run.blender),
                         run.start,
                         run.end,
                         run.quantity()});
    }
    std::ranges::stable_sort(flows, {}, &OrderFlow::start);
    return flows;
}

Item ShownPlan::outletOf(std::size_t order) const {
    const auto& outlet = scenario.orders.at(order).outlet;
    return outlet ? itemNamed(Item::Kind::Outlet, scenario.outlets, *outlet) : Item{};
}

Item ShownPlan::destinationOf(const plant::Blend& blend) const {
    return blend.isDirect() ? itemNamed(Item::Kind::Order, scenario.orders, blend.order)
                            : itemNamed(Item::Kind::Tank, scenario.tanks, blend.tank);
}

double ShownPlan::netBought(const plant::Component& component) const {
    double total = 0;
    for (const auto& trade : scenario.trades) {
        total += trade.component == component.name ? trade.sign() * schedule.traded(trade.name) : 0;
    }
    return total;
}

double ShownPlan::blended() const {
    double total = 0;
    for (const auto& blend : schedule.blends) {
        total += blend.quantity();
    }
    return total;
}

double ShownPlan::used(const plant::Component& component) const {
    double total = 0;
    for (const auto& blend : schedule.blends) {
        const auto* part = plant::findNamed(blend.components, component.name);
        total += part != nullptr ? part->value : 0;
    }
    return total;
}

double ShownPlan::componentCost(const plant::Blend& blend) const {
    return io::report::componentCost(scenario, blend);
}

Item ShownPlan::sourceOf(const plant::Delivery& delivery) const {
    Item source;
    for (const std::size_t place : runOrder) {
        if (schedule.blends[place].start > delivery.start) {
            break;
        }
        if (schedule.blends[place].tank == delivery.tank) {
            source = {Item::Kind::Blend, place};
        }
    }
    return source;
}

std::vector<std::size_t> ShownPlan::liftsOf(std::size_t blend) const {
    std::vector<std::size_t> lifts;
    for (const std::size_t place : deliveryOrder) {
        const plant::Delivery& delivery = schedule.deliveries[place];
        if (delivery.tank == schedule.blends.at(blend).tank && sourceOf(delivery) == Item{Item::Kind::Blend, blend}) {
            lifts.push_back(place);
        }
    }
    return lifts;
}

std::vector<OffSpecSpell> ShownPlan::offSpecSpells(const Batch& batch) const {
    std::vector<OffSpecSpell> spells;
    if (batch.grade == nullptr || batch.content.mixed.empty()) {
        return spells;
    }
    const double floor = scenario.tanks[batch.tank].min.value_or(0);
    for (const auto& [from, to] : seasonsBetween(batch.grade, batch.content.from, batch.until)) {
        const auto offSpec = plant::offSpecAt(scenario, *batch.grade, batch.values, from);
        if (offSpec && plant::exceeds(plant::levelAt(tankLevels[batch.tank], from), floor)) {
            const auto time = [this](double hour) { return units.time(hour).toStdString(); };
            spells.push_back({from, to, qs(plant::describe(scenario, *offSpec, time))});
        }
    }
    return spells;
}

Selection ShownPlan::select(const Item& item) const {
    if (item.index >= count(item.kind)) {
        return {};
    }
    Selection selection{item, {}};
    std::vector<std::size_t> lifts;
    if (item.kind == Item::Kind::Blend) {
        relateBlend(*this, item.index, selection.related);
        lifts = liftsOf(item.index);
    } else if (item.kind == Item::Kind::Delivery) {
        lifts = {item.index};
    } else if (item.kind == Item::Kind::Order) {
        relateOrder(*this, item.index, selection.related);
    } else if (item.kind == Item::Kind::Outlet) {
        for (std::size_t order = 0; order < outcomes.size(); ++order) {
            if (outletOf(order) == item) {
                relateOrder(*this, order, selection.related);
            }
        }
    } else if (item.kind == Item::Kind::Trade) {
        selection.related = {
            itemNamed(Item::Kind::Component, scenario.components, scenario.trades[item.index].component)};
    } else {
        relateByName(*this, item, selection.related);
    }
    for (const std::size_t place : lifts) {
        relateDelivery(*this, place, selection.related);
    }
    relateOutlets(*this, selection.related);
    return selection;
}

ShownPlanPtr planOf(store::SolvePtr solve) {
    const bool whole = solve && solve->inputs && plant::validate(*solve->inputs).empty();
    return whole ? std::make_shared<const ShownPlan>(std::move(solve)) : nullptr;
}

ShownPlanPtr planOf(store::Snapshot scenario) {
    return planOf(std::make_shared<const store::Solve>(store::Solve{.inputs = std::move(scenario)}));
}

} // namespace blendwright::ui
