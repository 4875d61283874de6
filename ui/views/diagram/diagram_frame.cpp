#include "ui/views/diagram/diagram_frame.h"

#include "ui/common/text.h"
#include <numeric>

namespace blendwright::ui {
namespace {

class PlantReader {
    Q_DECLARE_TR_FUNCTIONS(PlantReader)
public:
    PlantReader(const ShownPlan& plan, double hour) : plan_(plan), scenario_(plan.scenario), hour_(hour) {}

    DiagramFrame read() {
        for (std::size_t place = 0; place < scenario_.components.size(); ++place) {
            state_.columns[DiagramFrame::Components].push_back(
                vessel({Item::Kind::Component, place}, scenario_.components[place], plan_.componentLevels[place],
                       componentColour(static_cast<int>(place))));
        }
        for (std::size_t place = 0; place < scenario_.blenders.size(); ++place) {
            addBlender({Item::Kind::Blender, place});
        }
        for (std::size_t place = 0; place < scenario_.tanks.size(); ++place) {
            addTank({Item::Kind::Tank, place});
        }
        addTrades();
        addOrders();
        std::stable_partition(state_.pipes.begin(), state_.pipes.end(),
                              [](const DiagramFrame::Pipe& flow) { return flow.rate == 0; });
        return std::move(state_);
    }

private:
    [[nodiscard]] bool during(double from, double to) const { return from <= hour_ && hour_ < to; }

    [[nodiscard]] bool isOut(const std::vector<plant::Outage>& outages) const {
        return std::ranges::any_of(outages, [this](const plant::Outage& each) { return during(each.from, each.to); });
    }

    template <class Vessel>
    [[nodiscard]] DiagramFrame::Node vessel(const Item& item, const Vessel& tank, const plant::Profile& levels,
                                            const QColor& colour) const {
        const double level = plant::levelAt(levels, hour_);
        return {item, qs(tank.name), plan_.units.quantity(level), tank.max > 0 ? level / tank.max : 0, colour};
    }

    void addBlender(const Item& item) {
        const plant::Blender& blender = scenario_.blenders[item.index];
        DiagramFrame::Node node{.item = item, .name = qs(blender.name), .detail = tr("Idle")};
        for (const auto& tank : scenario_.tanks) {
            if (!blender.tanks || std::ranges::find(*blender.tanks, tank.name) != blender.tanks->end()) {
                state_.pipes.push_back({item, itemNamed(Item::Kind::Tank, scenario_.tanks, tank.name)});
            }
        }
        for (const auto& setup : plant::blenderSetups(plan_.schedule, blender)) {
            if (during(setup.from, setup.to)) {
                node.detail = tr("Setup for %1").arg(qs(setup.grade));
            }
        }
        for (const auto& run : plan_.schedule.blends) {
            if (run.blender == blender.name && during(run.end, run.end + blender.gapHours.value_or(0))) {
                node.detail = node.detail == tr("Idle") ? tr("Between runs") : node.detail;
            }
        }
        if (isOut(blender.outages)) {
            node.detail = tr("Outage");
            node.tone = Tone::Bad;
        }
        for (const auto& run : plan_.schedule.blends) {
            if (run.blender == blender.name && during(run.start, run.end)) {
                node.colour = plan_.colourOfGrade(run.grade);
                node.detail = qs(run.grade);
                node.fill = (hour_ - run.start) / (run.end - run.start);
                node.tone = Tone::Plain;
                addRun(item, run);
            }
        }
        state_.columns[DiagramFrame::Blenders].push_back(node);
    }

    void addRun(const Item& blender, const plant::Blend& run) {
        const double hours = run.end - run.start;
        for (const auto& part : run.components) {
            const Item source = itemNamed(Item::Kind::Component, scenario_.components, part.name);
            if (part.value > 0) {
                state_.pipes.push_back(
                    {source, blender, part.value / hours, componentColour(static_cast<int>(source.index))});
            }
        }
        if (!run.isDirect()) {
            state_.pipes.push_back(
                {blender, plan_.destinationOf(run), run.quantity() / hours, plan_.colourOfGrade(run.grade)});
        }
    }

    void addTank(const Item& item) {
        const plant::Tank& tank = scenario_.tanks[item.index];
        const std::string grade = plant::gradeAt(plan_.tankGrades[item.index], hour_);
        DiagramFrame::Node node = vessel(item, tank, plan_.tankLevels[item.index], plan_.colourOfGrade(grade));
        if (!grade.empty()) {
            node.name += " · " + qs(grade);
        }
        if (std::ranges::any_of(plan_.holds[item.index],
                                [this](const plant::Hold& hold) { return during(hold.from, hold.to); })) {
            node.detail = tr("At the lab, %1").arg(node.detail);
            node.tone = Tone::Warning;
        }
        if (isOut(tank.outages)) {
            node.detail = tr("Outage, %1").arg(node.detail);
            node.tone = Tone::Bad;
        }
        state_.columns[DiagramFrame::Tanks].push_back(node);
    }

    /// How many nodes a column may have whose items come and go.
    [[nodiscard]] std::size_t room() const {
        return std::max({scenario_.components.size(), scenario_.tanks.size(), std::size_t{6}});
    }

    void addTrade(const Item& item) {
        const plant::Trade& trade = scenario_.trades[item.index];
        const Item component = itemNamed(Item::Kind::Component, scenario_.components, trade.component);
        const double quantity = plan_.schedule.traded(trade.name);
        const double done = std::clamp((hour_ - trade.from) / (trade.to - trade.from), 0.0, 1.0);
        const bool sells = trade.side == plant::Side::Sell;
        const bool flows = quantity > 0 && during(trade.from, trade.to);
        const QString stage = flows      ? (sells ? tr("Selling %1") : tr("Buying %1"))
                              : done > 0 ? (sells ? tr("Sold %1") : tr("Bought %1"))
                                         : (sells ? tr("To sell %1") : tr("To buy %1"));
        const QColor colour = componentColour(static_cast<int>(component.index));
        const QString untaken = plan_.hasSchedule ? tr("Not taken") : tr("On offer");
        state_.columns[DiagramFrame::Trades].push_back(
            {item, qs(trade.name), quantity > 0 ? stage.arg(plan_.units.quantity(quantity)) : untaken,
             quantity > 0 ? done : 0, colour, flows ? Tone::Plain : Tone::Muted});
        state_.pipes.push_back({item, component, flows ? quantity / (trade.to - trade.from) : 0, colour});
    }

    void addTrades() {
        std::vector<std::size_t> shown(scenario_.trades.size());
        std::iota(shown.begin(), shown.end(), 0);
        std::ranges::stable_sort(shown, {}, [this](std::size_t place) {
            return std::pair(scenario_.trades[place].to <= hour_, scenario_.trades[place].from);
        });
        shown.resize(std::min(shown.size(), room()));
        // In the order of their components, so that no pipes cross.
        std::ranges::sort(shown, {}, [this](std::size_t place) {
            return std::pair(placeOf(scenario_.components, scenario_.trades[place].component), place);
        });
        for (const std::size_t place : shown) {
            addTrade({Item::Kind::Trade, place});
        }
    }

    /// Also adds the pipes into it. Here lupdate takes the return type for the class, so `tr` is qualified.
    DiagramFrame::Node orderNode(std::size_t place, const Item& item) {
        const plant::Order& order = scenario_.orders[place];
        DiagramFrame::Node node{item,
                                qs(order.name),
                                PlantReader::tr("due %1").arg(plan_.units.time(order.due)),
                                0.0,
                                plan_.colourOfGrade(order.grade),
                                hour_ > order.due ? Tone::Bad : Tone::Muted};
        for (const std::string& blender : order.direct) {
            state_.pipes.push_back({itemNamed(Item::Kind::Blender, scenario_.blenders, blender), item});
        }
        double lifted = 0;
        for (const OrderFlow& flow : plan_.flowsOf(place)) {
            const double hours = std::max(flow.end - flow.start, plant::shortestRecord);
            lifted += flow.quantity * std::clamp((hour_ - flow.start) / hours, 0.0, 1.0);
            if (during(flow.start, flow.end)) {
                state_.pipes.push_back({flow.source, item, flow.quantity / hours, node.colour});
            }
        }
        node.fill = lifted / order.quantity;
        if (lifted > 0) {
            node.detail =
                PlantReader::tr("%1 of %2").arg(plan_.units.bareQuantity(lifted), plan_.units.quantity(order.quantity));
        }
        return node;
    }

    /// Takes the order that is at the outlet out of `open`.
    void addOutlet(const Item& item, std::vector<std::size_t>& open) {
        const plant::Outlet& outlet = scenario_.outlets[item.index];
        DiagramFrame::Node node{.item = item, .name = qs(outlet.name), .detail = tr("Free")};
        for (const plant::Stay& stay : plan_.stays[item.index]) {
            if (!node.fill && during(stay.from, stay.to)) {
                node = orderNode(stay.order, item);
                node.name = qs(outlet.name) + " · " + node.name;
                std::erase(open, stay.order);
            } else if (!node.fill && during(stay.to, stay.to + outlet.gapHours.value_or(0))) {
                node.detail = tr("Between stays");
            }
        }
        if (isOut(outlet.outages)) {
            node.detail = node.fill ? tr("Outage, %1").arg(node.detail) : tr("Outage");
            node.tone = Tone::Bad;
        }
        state_.columns[DiagramFrame::Orders].push_back(node);
    }

    void addOrders() {
        std::vector<std::size_t> open;
        for (std::size_t place = 0; place < plan_.outcomes.size(); ++place) {
            const bool dropped = plan_.isShort(place) && scenario_.orders[place].minQuantity == 0;
            const double over = plan_.outcomes[place].end.value_or(dropped ? 0 : plant::unlimited);
            if (over > hour_ && !plan_.waits(place)) {
                open.push_back(place);
            }
        }
        for (std::size_t place = 0; place < scenario_.outlets.size(); ++place) {
            addOutlet({Item::Kind::Outlet, place}, open);
        }
        std::ranges::stable_sort(open, {}, [this](std::size_t place) { return scenario_.orders[place].due; });
        const auto begun = [this](std::size_t place) {
            return plan_.outcomes[place].start.value_or(plant::unlimited) <= hour_;
        };
        std::stable_partition(open.begin(), open.end(), begun);
        auto& column = state_.columns[DiagramFrame::Orders];
        for (const std::size_t place : open) {
            if (begun(place) || column.size() < room()) {
                column.push_back(orderNode(place, {Item::Kind::Order, place}));
            }
        }
    }

    const ShownPlan& plan_;
    const plant::Scenario& scenario_;
    double hour_;
    DiagramFrame state_;
};

} // namespace

DiagramFrame diagramFrameAt(const ShownPlan& plan, double hour) {
    return PlantReader(plan, hour).read();
}

} // namespace blendwright::ui
