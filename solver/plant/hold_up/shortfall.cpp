#include "plant/hold_up/account.h"
#include "plant/tolerance.h"
#include "plant/wording.h"

#include "plant/off_spec.h"
#include <algorithm>
#include <cmath>

namespace blendwright::plant {
namespace {

class ShortfallTracer {
public:
    explicit ShortfallTracer(OrderAccount& account)
        : account_(account), scenario_(account.scenario), schedule_(account.schedule), order_(account.order) {}

    void run() {
        if (checkWindow()) {
            return;
        }
        const std::size_t saidBefore = account_.text().size();
        traceStop();
        if (!checkPrice()) {
            traceComponents();
        }
        traceOffSpecStock(account_, std::min(order_.due, scenario_.horizon));
        if (account_.text().size() == saidBefore) {
            traceTanks();
        }
        if (account_.text().size() == saidBefore) {
            account_.say("No stock, rate or outlet is at its limit when it stops. More may not pay for the runs and "
                         "deliveries that it needs.");
        }
    }

private:
    bool checkWindow() {
        const double most = account_.fastestRate() * (scenario_.horizon - account_.opens());
        if (most <= 0 || exceeds(most, account_.delivered())) {
            return false;
        }
        account_.say("It cannot get more: it flows at {}, the most that can be lifted, from when it opens to the "
                     "horizon.",
                     account_.rate(account_.fastestRate()));
        return true;
    }

    /// The components' cost of a unit in the grade's dearest run, or with no run that of the cheapest component.
    [[nodiscard]] std::pair<double, const Blend*> costOfMore() const {
        std::pair<double, const Blend*> dearest{unlimited, nullptr};
        for (const Component& component : scenario_.components) {
            dearest.first = std::min(dearest.first, component.cost);
        }
        for (const Blend& blend : schedule_.blends) {
            double cost = 0;
            for (const auto& [name, quantity] : blend.components) {
                const Component* component = findNamed(scenario_.components, name);
                cost += component != nullptr ? component->cost * quantity / blend.quantity() : 0;
            }
            if (blend.grade == order_.grade && cost >= dearest.first) {
                dearest = {cost, &blend};
            }
        }
        return dearest;
    }

    /// Such stock could be lifted without blending more, so the cost of blending is not what keeps the order short.
    [[nodiscard]] bool hasStockLeftOver() const {
        const Grade* grade = findNamed(scenario_.grades, order_.grade);
        double spare = grade != nullptr ? -grade->closingMin.value_or(0) : 0;
        for (const Tank& tank : scenario_.tanks) {
            if (gradeAt(tankGrades(scenario_, schedule_, tank), scenario_.horizon) == order_.grade &&
                closesOnSpec(scenario_, schedule_, tank)) {
                const double level = tankProfile(scenario_, schedule_, tank).back().level;
                spare += std::max(0.0, level - tank.min.value_or(0) - levelMargin * tank.max);
            }
        }
        return spare > 0;
    }

    bool checkPrice() {
        const auto [cost, run] = costOfMore();
        const double price = order_.price.value_or(0);
        if (!std::isfinite(cost) || price >= cost || hasStockLeftOver()) {
            return false;
        }
        constexpr double digits = 1e4;
        account_.say("More does not pay: its price is {}, and a unit of {} costs {}{}.", figure(price),
                     run != nullptr ? order_.grade : "the cheapest component",
                     figure(std::round(cost * digits) / digits),
                     run != nullptr ? " to blend in " + account_.nameOf(*run) : "");
        return true;
    }

    /// What begins just as its last flow ends.
    void traceStop() {
        const double end = account_.lastFlow();
        if (coincide(end, scenario_.horizon)) {
            account_.say("It is still being lifted at the horizon.");
        } else if (order_.demurrage.value_or(0) > 0 && (coincide(end, order_.due) || end > order_.due)) {
            account_.say("Lifting for longer would cost demurrage.");
        }
        const Outlet* outlet = account_.outlet();
        if (outlet == nullptr) {
            return;
        }
        for (const Stay& stay : account_.otherStays()) {
            const std::string& other = scenario_.orders[stay.order].name;
            if (coincide(end + outlet->gapHours.value_or(0), stay.from)) {
                account_.say("{} is needed for {} from {}.", outlet->name, other, account_.time(stay.from));
            } else if (account_.flows.empty() && stay.from < order_.due && account_.opens() < stay.to) {
                account_.say("{} is taken by {} from {} until {}.", outlet->name, other, account_.time(stay.from),
                             account_.time(stay.to));
            }
        }
        for (const Outage& outage : outlet->outages) {
            if (coincide(end, outage.from)) {
                account_.say("{} is closed from {}.", outlet->name, account_.time(outage.from));
            }
        }
    }

    [[nodiscard]] bool goesIntoGrade(const Component& component) const {
        return std::ranges::any_of(schedule_.blends, [&](const Blend& blend) {
            const auto* part = findNamed(blend.components, component.name);
            return blend.grade == order_.grade && part != nullptr && part->value > 0;
        });
    }

    /// More drawn at any hour would lower the level from then on, so one that is empty later has none to spare either.
    void traceComponents() {
        std::vector<std::string> spent;
        for (const Component& component : scenario_.components) {
            const Profile levels = componentProfile(scenario_, schedule_, component);
            const double from = account_.flows.empty() ? account_.opens() : account_.flows.back().start;
            const bool empties = std::ranges::any_of(levels, [&](const LevelPoint& point) {
                return point.hour >= from && point.level <= emptyLevelOf(component);
            });
            if (goesIntoGrade(component) &&
                (empties || levels.back().level <= component.closingMin.value_or(0) + levelMargin * component.max)) {
                spent.push_back(component.name);
            }
        }
        if (!spent.empty()) {
            account_.say("There is no {} to spare for more.", listed(spent, "or"));
        }
    }

    void traceTanks() {
        std::vector<std::string> emptied;
        for (const Tank& tank : scenario_.tanks) {
            const auto empties = [&](const OrderAccount::Flow& flow) {
                return flow.lift != nullptr && flow.lift->tank == tank.name &&
                       levelAt(tankProfile(scenario_, schedule_, tank), flow.end) <=
                           tank.min.value_or(0) + levelMargin * tank.max;
            };
            if (std::ranges::any_of(account_.flows, empties)) {
                emptied.push_back(tank.name);
            }
        }
        if (!emptied.empty()) {
            account_.say("It empties {}, so more would take a longer run or another one.", listed(emptied));
        }
    }

    OrderAccount& account_;
    const Scenario& scenario_;
    const Schedule& schedule_;
    const Order& order_;
};

} // namespace

void traceShortfall(OrderAccount& account) {
    ShortfallTracer(account).run();
}

} // namespace blendwright::plant
