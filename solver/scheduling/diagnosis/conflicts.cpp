#include "scheduling/diagnosis/conflicts.h"

#include "plant/calendar.h"
#include "plant/wording.h"
#include "scheduling/diagnosis/lift_conflicts.h"
#include "scheduling/diagnosis/rounding.h"
#include "scheduling/diagnosis/spec_conflict.h"

#include <fmt/format.h>

#include "scheduling/diagnosis/quality_obstacles.h"
#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

using plant::Reason;

class Explainer {
public:
    Explainer(const plant::Scenario& scenario, const Instance& instance)
        : scenario_(scenario), instance_(instance), counts_(instance) {}

    std::vector<Reason> obvious(RecipeBook& book, const backend::Limit& limit) {
        for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
            checkGrade(grade, book, limit);
        }
        addAll(liftConflicts(scenario_, instance_));
        for (const auto& component : scenario_.components) {
            // A gauge that starts above the max raises it.
            if (const double max = std::max(component.max, component.initial);
                component.closingMin.value_or(0) > max * clearly) {
                add({component.name}, "{} must close at {}, but its tank holds only {}.", component.name,
                    plant::figure(*component.closingMin), plant::figure(max));
            }
        }
        return std::move(reasons_);
    }

    std::vector<Reason> explained(const Conflict& conflict, const backend::Limit& limit) {
        if (conflict.provedAmount > 0) {
            explainAlone(conflict);
        } else if (!conflict.empty()) {
            explainTogether(conflict.repair);
        }
        for (int grade = 0; grade < instance_.gradeCount() && instance_.certifiesTanks; ++grade) {
            addQualityObstacles(conflict.repair, grade, limit);
        }
        return std::move(reasons_);
    }

private:
    template <class... Args>
    void add(std::vector<std::string> items, fmt::format_string<Args...> text, Args&&... args) {
        reasons_.push_back({fmt::format(text, std::forward<Args>(args)...), std::move(items)});
    }

    void addAll(std::vector<Reason> reasons) { std::ranges::move(reasons, std::back_inserter(reasons_)); }

    [[nodiscard]] std::string amount(double quantity) const { return amountOf(scenario_, instance_, quantity); }

    [[nodiscard]] std::vector<std::string> tanksFor(int grade) const {
        std::vector<std::string> names;
        for (std::size_t t = 0; t < instance_.tanks.size(); ++t) {
            if (instance_.tanks[t].holds[grade] != 0) {
                names.push_back(scenario_.tanks[t].name);
            }
        }
        return names;
    }

    /// For `none`, all of them.
    [[nodiscard]] std::vector<std::string> blendersFor(int grade) const {
        std::vector<std::string> names;
        for (std::size_t b = 0; b < instance_.blenders.size(); ++b) {
            if (grade == none || instance_.blenders[b].terms[grade].allowed) {
                names.push_back(scenario_.blenders[b].name);
            }
        }
        return names;
    }

    /// The opening stock of a grade that is on spec at some time between two hours.
    [[nodiscard]] double usableStock(int grade, double from, double to) const {
        double stock = 0;
        for (const Instance::Tank& tank : instance_.tanks) {
            if (tank.initialGrade == grade && opensOnSpecBetween(instance_, tank, from, to)) {
                stock += std::max(0.0, tank.initial);
            }
        }
        return stock;
    }

    /// Why no run of a grade can be made at all, after "but".
    [[nodiscard]] std::optional<Reason> lackOfRoute(int g) const {
        if (counts_.grades[g].routed) {
            return std::nullopt;
        }
        const std::string& name = scenario_.grades[g].name;
        const std::vector<std::string> tanks = tanksFor(g);
        const std::vector<std::string> blenders = blendersFor(g);
        if (tanks.empty()) {
            return Reason{"no tank may hold it. Add it to a tank's grades.", {name}};
        }
        if (blenders.empty()) {
            return Reason{"no blender can make it. Add it to a blender's grades.", {name}};
        }
        Reason reason{fmt::format("no blender that makes it is piped to {} with room there for its least run. Pipe {} "
                                  "to such a tank, or lower that least run.",
                                  plant::listed(tanks, "or"), plant::listed(blenders, "or")),
                      {name}};
        std::ranges::copy(tanks, std::back_inserter(reason.items));
        std::ranges::copy(blenders, std::back_inserter(reason.items));
        return reason;
    }

    void checkGrade(int g, RecipeBook& book, const backend::Limit& limit) {
        const auto& grade = counts_.grades[g];
        const std::string& name = scenario_.grades[g].name;
        const double wanted = grade.leastDemand + instance_.closingStock[g];
        const double rounding = 1e-6 * std::max(1.0, grade.demand);
        const double horizon = instance_.horizon;
        if (wanted - usableStock(g, 0, horizon) <= rounding &&
            instance_.closingStock[g] - usableStock(g, horizon, horizon) <= rounding) {
            return;
        }
        if (const auto lack = lackOfRoute(g)) {
            // A correction may take far less than the stock that it saves, so only the rest has a figure.
            const double need = wanted - grade.opening;
            add(lack->items, "{}, but {}",
                need > rounding ? fmt::format("{} of {} must be made", amount(need), name)
                                : fmt::format("Too little of the stock of {} is on spec, so it needs a run", name),
                lack->text);
            addAll(offSpecOpenings(scenario_, instance_, g));
        } else if (const double room = grade.room - grade.deficit; instance_.closingStock[g] > room * clearly) {
            auto items = tanksFor(g);
            items.insert(items.begin(), name);
            add(items, "{} must close at {}, but its tanks hold only {} above their min levels.", name,
                amount(instance_.closingStock[g]), amount(room));
        } else if (!instance_.certifiesTanks && noPageHasRecipes(g, book) &&
                   hasNoRecipe(scenario_, g, instance_.periodStarts, limit)) {
            // In a certified tank a heel may put such a run on spec. The fluid LP knows how far that goes.
            reasons_.push_back(specConflict(scenario_, g, instance_.periodStarts, limit));
        }
    }

    [[nodiscard]] bool noPageHasRecipes(int grade, RecipeBook& book) const {
        for (int period = 0; period < countOf(instance_.periodStarts); ++period) {
            if (!book.recipes(book.page(grade, period, period)).empty()) {
                return false;
            }
        }
        return true;
    }

    [[nodiscard]] std::vector<std::string> itemsOf(const Slack& slack) const {
        switch (slack.kind) {
        case Slack::Kind::ComponentShort:
        case Slack::Kind::ComponentOver:
            return {scenario_.components[slack.item].name};
        case Slack::Kind::BlenderHours:
            return blendersFor(slack.item);
        case Slack::Kind::OrderShort:
            return {scenario_.orders[instance_.orders[slack.item].source].name};
        case Slack::Kind::TradeShort:
            return {scenario_.trades[slack.item].name};
        case Slack::Kind::ClosingShort:
        case Slack::Kind::RunSizes:
            break;
        }
        return {scenario_.grades[slack.item].name};
    }

    [[nodiscard]] double fastestRate(const std::vector<std::string>& blenders) const {
        double rate = 0;
        for (const auto& name : blenders) {
            rate = std::max(rate, instance_.blenders[placeOf(scenario_.blenders, name)].maxRate);
        }
        return rate;
    }

    /// Rounded up, so that "by" that hour stays true.
    [[nodiscard]] std::string hourOf(const Slack& slack) const {
        return plant::describeHour(scenario_, std::ceil(slack.hour * 10 - 1e-6) / 10);
    }

    /// How the trades of a component that runs out or overflows bear on that. They join the items.
    [[nodiscard]] std::string tradesBehind(const Slack& slack, std::vector<std::string>& items) const {
        const bool lacking = slack.kind == Slack::Kind::ComponentShort;
        std::string text;
        for (std::size_t k = 0; k < instance_.trades.size(); ++k) {
            const Instance::Trade& trade = instance_.trades[k];
            const std::string& name = scenario_.trades[k].name;
            const bool buys = trade.sign > 0;
            const double quantity = trade.committed + (buys == lacking ? trade.most : 0);
            if ((!lacking && slack.kind != Slack::Kind::ComponentOver) || trade.component != slack.item ||
                quantity <= 0) {
                continue;
            }
            items.push_back(name);
            text += fmt::format(" The {} {} {} {} {} {}.", buys ? "purchase" : "sale", name,
                                buys == lacking ? "can" : "must", buys ? "bring" : "take",
                                buys == lacking ? "at most" : "at least", amount(quantity));
        }
        return text;
    }

    /// What a shortage of a component has to do with the margins on specs.
    [[nodiscard]] std::string marginsBehind() const {
        std::vector<std::string> names;
        for (const plant::Property& property : scenario_.properties) {
            if (property.margin > 0) {
                names.push_back(property.name);
            }
        }
        return names.empty() ? "" : fmt::format(" That allows for the margin on {}.", plant::listed(names));
    }

    void addQualityObstacles(const std::vector<Slack>& repair, int grade, const backend::Limit& limit) {
        const bool fallsShort = std::ranges::any_of(repair, [&](const Slack& slack) {
            return slack.kind == Slack::Kind::OrderShort
                       ? instance_.orders[slack.item].grade == grade
                       : slack.kind == Slack::Kind::ClosingShort && slack.item == grade;
        });
        const bool lacksSupply = std::ranges::any_of(repair, [](const Slack& slack) {
            return slack.kind == Slack::Kind::ComponentShort || slack.kind == Slack::Kind::BlenderHours;
        });
        if (fallsShort) {
            addAll(seasonsWithoutRecipe(scenario_, instance_, grade, limit));
        }
        if (fallsShort || (lacksSupply && counts_.grades[grade].leastDemand + instance_.closingStock[grade] > 0)) {
            addAll(offSpecOpenings(scenario_, instance_, grade));
        }
    }

    void explainAlone(const Conflict& conflict) {
        const Slack& slack = conflict.repair.front();
        auto items = itemsOf(slack);
        const std::string name = plant::listed(items);
        const std::string trades = tradesBehind(slack, items);
        const std::string when = conflict.hourIsProved ? " by " + hourOf(slack) : "";
        const std::string much =
            withQuantityUnit(scenario_, roundedDown(instance_.units.quantity(conflict.provedAmount).value));
        switch (slack.kind) {
        case Slack::Kind::ComponentShort:
            return add(items,
                       "{} runs out{}. With nothing else changed, the orders and closing stocks need at least {} more "
                       "of it.{}{}",
                       name, when, much, marginsBehind(), trades);
        case Slack::Kind::ComponentOver:
            return add(items,
                       "{} overflows{}: the blends cannot take its supply. With nothing else changed, at least {} of "
                       "it must go elsewhere.{}",
                       name, when, much, trades);
        case Slack::Kind::BlenderHours:
            return add(items,
                       "There are too few hours on {}. With nothing else changed, at least {} more must be blended "
                       "than fits, which takes {} h at the full rate.",
                       name, much, roundedDown(conflict.provedAmount / fastestRate(items)));
        case Slack::Kind::OrderShort:
            return add(items,
                       "{} cannot be made and lifted {} before the horizon. With nothing else changed, it falls at "
                       "least {} short.",
                       name, instance_.orders[slack.item].isFlexible() ? "to its min quantity" : "in full", much);
        case Slack::Kind::TradeShort:
            return add(items, "{} cannot move its min quantity. With nothing else changed, it falls at least {} short.",
                       name, much);
        case Slack::Kind::ClosingShort:
            return add(items,
                       "{} cannot reach its closing stock. With nothing else changed, it falls at least {} short.",
                       name, much);
        case Slack::Kind::RunSizes:
            return add(items, "What must be made of {} cannot be divided into runs of allowed sizes.", name);
        }
    }

    [[nodiscard]] std::string changeFor(const Slack& slack) const {
        const std::string name = plant::listed(itemsOf(slack));
        const std::string much = amount(slack.amount);
        switch (slack.kind) {
        case Slack::Kind::ComponentShort:
            return fmt::format("{} more of {}, the first of it by {}", much, name, hourOf(slack));
        case Slack::Kind::ComponentOver:
            return fmt::format("{} of {} sent elsewhere, the first of it by {}", much, name, hourOf(slack));
        case Slack::Kind::BlenderHours:
            return fmt::format("time on {} to blend {} more", name, much);
        case Slack::Kind::OrderShort:
        case Slack::Kind::TradeShort:
            return fmt::format("{} less for {}", much, name);
        case Slack::Kind::ClosingShort:
            return fmt::format("{} less closing stock of {}", much, name);
        case Slack::Kind::RunSizes:
            break;
        }
        return fmt::format("smaller runs of {}", name);
    }

    void explainTogether(const std::vector<Slack>& repair) {
        add({}, "The orders, supplies and closing stocks cannot all be met. What follows is one joint repair of the "
                "shortfall. No figure of it is proved to be needed by itself, and other changes may do as well.");
        for (const Slack& slack : repair) {
            auto items = itemsOf(slack);
            const std::string trades = tradesBehind(slack, items);
            add(items, "In that repair: {}.{}", changeFor(slack), trades);
        }
    }

    const plant::Scenario& scenario_;
    const Instance& instance_;
    LeastCounts counts_;
    std::vector<Reason> reasons_;
};

} // namespace

std::vector<Reason> obviousConflicts(const plant::Scenario& scenario, const Instance& instance, RecipeBook& book,
                                     const backend::Limit& limit) {
    return Explainer(scenario, instance).obvious(book, limit);
}

std::vector<Reason> reasonsFor(const Conflict& conflict, const plant::Scenario& scenario, const Instance& instance,
                               const backend::Limit& limit) {
    return Explainer(scenario, instance).explained(conflict, limit);
}

} // namespace blendwright::scheduling
