#include "ui/views/diagram/diagram_frame.h"

#include "ui/common/text.h"

namespace blendwright::ui {
namespace {

class PlantReader {
    Q_DECLARE_TR_FUNCTIONS(PlantReader)
public:
    PlantReader(const ShownPlan& plan, double hour) : plan_(plan), scenario_(plan.scenario), hour_(hour) {}

    DiagramFrame read() {
        for (std::size_t place = 0; place < scenario_.components.size(); ++place) {
            state_.columns[0].push_back(vessel({Item::Kind::Component, place}, scenario_.components[place],
                                               plan_.componentLevels[place], componentColour(static_cast<int>(place))));
        }
        for (std::size_t place = 0; place < scenario_.blenders.size(); ++place) {
            addBlender({Item::Kind::Blender, place});
        }
        for (std::size_t place = 0; place < scenario_.tanks.size(); ++place) {
            addTank({Item::Kind::Tank, place});
        }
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
        state_.columns[1].push_back(node);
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
        state_.pipes.push_back({blender, itemNamed(Item::Kind::Tank, scenario_.tanks, run.tank), run.quantity() / hours,
                                plan_.colourOfGrade(run.grade)});
    }

    void addTank(const Item& item) {
        const plant::Tank& tank = scenario_.tanks[item.index];
        const std::string grade = plant::gradeAt(plan_.tankGrades[item.index], hour_);
        DiagramFrame::Node node = vessel(item, tank, plan_.tankLevels[item.index], plan_.colourOfGrade(grade));
        if (!grade.empty()) {
            node.name += " · " + qs(grade);
        }
        if (isOut(tank.outages)) {
            node.detail = tr("Outage, %1").arg(node.detail);
            node.tone = Tone::Bad;
        }
        state_.columns[2].push_back(node);
    }

    /// Also adds the pipes into it. Here lupdate takes the return type for the class, so `tr` is qualified.
    DiagramFrame::Node orderNode(const Item& item) {
        const plant::Order& order = scenario_.orders[item.index];
        DiagramFrame::Node node{item,
                                qs(order.name),
                                PlantReader::tr("due %1").arg(plan_.units.time(order.due)),
                                0.0,
                                plan_.colourOfGrade(order.grade),
                                hour_ > order.due ? Tone::Bad : Tone::Muted};
        double lifted = 0;
        for (const std::size_t place : plan_.outcomes[item.index].deliveries) {
            const plant::Delivery& lift = plan_.schedule.deliveries[place];
            const double hours = std::max(lift.end - lift.start, plant::shortestRecord);
            lifted += lift.quantity * std::clamp((hour_ - lift.start) / hours, 0.0, 1.0);
            if (during(lift.start, lift.end)) {
                state_.pipes.push_back({itemNamed(Item::Kind::Tank, scenario_.tanks, lift.tank), item,
                                        lift.quantity / hours, node.colour});
            }
        }
        node.fill = lifted / order.quantity;
        if (lifted > 0) {
            node.detail =
                PlantReader::tr("%1 of %2").arg(plan_.units.bareQuantity(lifted), plan_.units.quantity(order.quantity));
        }
        return node;
    }

    void addOrders() {
        std::vector<std::size_t> open;
        for (std::size_t place = 0; place < plan_.outcomes.size(); ++place) {
            if (plan_.outcomes[place].end.value_or(plant::unlimited) > hour_) {
                open.push_back(place);
            }
        }
        std::ranges::stable_sort(open, {}, [this](std::size_t place) { return scenario_.orders[place].due; });
        const std::size_t room = std::max({scenario_.components.size(), scenario_.tanks.size(), std::size_t{6}});
        const auto begun = [this](std::size_t place) {
            return plan_.outcomes[place].start.value_or(plant::unlimited) <= hour_;
        };
        std::stable_partition(open.begin(), open.end(), begun);
        for (const std::size_t place : open) {
            if (begun(place) || state_.columns[3].size() < room) {
                state_.columns[3].push_back(orderNode({Item::Kind::Order, place}));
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
