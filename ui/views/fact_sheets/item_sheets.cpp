#include "ui/views/fact_sheets/item_sheets.h"

#include "plant/hold_up.h"
#include "ui/common/text.h"
#include "ui/views/fact_sheets/commerce_tables.h"
#include "ui/views/fact_sheets/logistics_sheets.h"
#include "ui/views/fact_sheets/quality_sheets.h"
#include "ui/views/fact_sheets/recipe_tables.h"
#include "ui/views/fact_sheets/record_tables.h"

namespace blendwright::ui {
namespace {

class ItemSheets {
    Q_DECLARE_TR_FUNCTIONS(ItemSheets)
public:
    ItemSheets(const ShownPlan& plan, const Item& item)
        : plan_(plan), scenario_(plan.scenario), units_(plan.units), item_(item), selection_(plan.select(item)) {}

    [[nodiscard]] FactSheet blend(bool rates) const {
        const plant::Blend& run = plan_.schedule.blends[item_.index];
        DisplayTable facts;
        facts.addFact(tr("Blender"), qs(run.blender), itemNamed(Item::Kind::Blender, scenario_.blenders, run.blender));
        facts.addFact(run.isDirect() ? tr("Straight to") : tr("Into tank"), qs(run.destination()),
                      plan_.destinationOf(run));
        addFlow(facts, run, run.quantity());
        facts.addFact(tr("Components"), tr("%1 at %2")
                                            .arg(units_.money(plan_.componentCost(run)),
                                                 units_.price(plan_.componentCost(run) / run.quantity())));
        addRunLogistics(facts, plan_, item_.index);
        addHeelFact(facts, plan_, item_.index);
        FactSheet sheet{tr("%1: %2").arg(plan_.nameOf(item_), qs(run.grade)),
                        when(run),
                        plan_.colourOfGrade(run.grade),
                        {facts, recipeTable(plan_, item_.index, rates)}};
        std::ranges::move(runQualityTables(plan_, item_.index, rates ? Width::Wide : Width::Narrow),
                          std::back_inserter(sheet.tables));
        sheet.tables.push_back(deliveries(tr("Lifted before the tank's next fill")));
        return sheet;
    }

    [[nodiscard]] FactSheet delivery() const {
        const plant::Delivery& lift = plan_.schedule.deliveries[item_.index];
        const Item ordered = itemNamed(Item::Kind::Order, scenario_.orders, lift.order);
        const Item source = plan_.sourceOf(lift);
        DisplayTable facts;
        facts.addFact(tr("From tank"), qs(lift.tank), itemNamed(Item::Kind::Tank, scenario_.tanks, lift.tank));
        facts.addFact(tr("Last filled by"), source ? plan_.nameOf(source) : tr("Opening stock"), source);
        addFlow(facts, lift, lift.quantity);
        if (ordered) {
            addOrderFacts(facts, ordered.index);
        }
        FactSheet sheet{
            tr("Delivery to %1").arg(qs(lift.order)), when(lift), plan_.colourOfGrade(plan_.gradeOf(lift)), {facts}};
        std::ranges::move(certificateTables(plan_, item_), std::back_inserter(sheet.tables));
        return sheet;
    }

    [[nodiscard]] FactSheet order() const {
        DisplayTable facts;
        addOrderFacts(facts, item_.index);
        return {plan_.nameOf(item_),
                tr("Order"),
                plan_.colourOfGrade(scenario_.orders[item_.index].grade),
                {facts, deliveries(tr("Deliveries")), runs(tr("Direct runs"))}};
    }

    [[nodiscard]] FactSheet tank() const {
        const plant::Tank& vessel = scenario_.tanks[item_.index];
        QStringList held;
        for (const auto& span : plan_.tankGrades[item_.index]) {
            held << qs(span.grade);
        }
        DisplayTable facts;
        facts.addFact(tr("Grades held"), held.isEmpty() ? tr("Nothing") : held.join(" → "));
        addLevels(facts, vessel, plan_.tankLevels[item_.index]);
        facts.addFact(tr("Delivers up to"), units_.rate(vessel.maxDeliveryRate));
        addTankLogistics(facts, plan_, vessel);
        addTankQuality(facts, plan_, item_.index);
        return {qs(vessel.name),
                vessel.grades.size() > 1 ? tr("Swing tank") : tr("Product tank"),
                {},
                {facts, runs(), holdsTable(plan_, item_.index), deliveries(tr("Deliveries")),
                 openingQualityTable(plan_, item_.index)}};
    }

    [[nodiscard]] FactSheet component() const {
        const plant::Component& stream = scenario_.components[item_.index];
        DisplayTable facts;
        facts.addFact(tr("Cost"), units_.price(stream.cost));
        addLevels(facts, stream, plan_.componentLevels[item_.index]);
        facts.addFact(tr("Supplied"), units_.quantity(plant::suppliedBy(stream, scenario_.horizon)));
        facts.addFact(tr("Blended"), units_.quantity(plan_.used(stream)));
        addComponentLogistics(facts, plan_, stream);
        return {qs(stream.name), tr("Component"), componentColour(static_cast<int>(item_.index)), {facts, runs()}};
    }

    [[nodiscard]] FactSheet blender() const {
        const plant::Blender& unit = scenario_.blenders[item_.index];
        double busy = 0;
        for (const auto& run : plan_.schedule.blends) {
            busy += run.blender == unit.name ? run.end - run.start : 0;
        }
        DisplayTable facts;
        facts.addFact(tr("Rate"), tr("%1 to %2").arg(rounded(unit.minRate.value_or(0)), units_.rate(unit.maxRate)));
        facts.addFact(tr("Blending"),
                      tr("%1, %2 of the time").arg(Units::duration(busy), percent(busy / scenario_.horizon, 0)));
        facts.addFact(tr("Setups"), QString::number(plant::blenderSetups(plan_.schedule, unit).size()));
        addBlenderLogistics(facts, unit);
        return {qs(unit.name), tr("Blender"), {}, {facts, runs()}};
    }

    [[nodiscard]] FactSheet grade() const {
        const plant::Grade& product = scenario_.grades[item_.index];
        const DisplayTable seasons = seasonsTable(plan_, product);
        DisplayTable specs;
        for (const auto& spec : seasons.rows.empty() ? product.specs : plant::SpecList()) {
            specs.addFact(qs(spec.name), limitsText(spec.value));
        }
        return {qs(product.name), tr("Grade"), plan_.colourOfGrade(product.name), {specs, seasons, runs()}};
    }

private:
    template <class Record>
    [[nodiscard]] QString when(const Record& record) const {
        QStringList lines{
            tr("%1 (%2)").arg(units_.span(record.start, record.end), Units::duration(record.end - record.start))};
        if (record.pinned) {
            lines << tr("Pinned: a re-solve keeps it as it is.");
        } else if (record.firm) {
            lines << tr("Firm: a re-solve moves it only as far as it must.");
        }
        return lines.join('\n');
    }

    template <class Record>
    void addFlow(DisplayTable& facts, const Record& record, double quantity) const {
        facts.addFact(
            tr("Quantity"),
            tr("%1 at %2").arg(units_.quantity(quantity), units_.rate(quantity / (record.end - record.start))));
        QStringList faults;
        for (const auto& violation : plan_.verdict.violations) {
            const auto& blamed = item_.kind == Item::Kind::Blend ? violation.blends : violation.deliveries;
            if (std::ranges::find(blamed, item_.index) != blamed.end()) {
                faults << qs(plant::labelOf(violation.rule) + ": " + violation.text);
            }
        }
        facts.note = faults.join('\n');
        facts.noteTone = Tone::Bad;
    }

    template <class Vessel>
    void addLevels(DisplayTable& facts, const Vessel& vessel, const plant::Profile& levels) const {
        const auto between = [this](double low, double high) {
            return tr("%1 to %2").arg(units_.bareQuantity(low), units_.quantity(high));
        };
        facts.addFact(tr("Limits"), between(vessel.min.value_or(0), vessel.max));
        const QString opening = units_.quantity(vessel.initial);
        if (vessel.initial > vessel.max || vessel.initial < vessel.min.value_or(0)) {
            const QString side = vessel.initial > vessel.max ? tr("%1, above the max") : tr("%1, below the min");
            facts.addFact(tr("Opening stock"), side.arg(opening), {}, Tone::Warning);
        } else {
            facts.addFact(tr("Opening stock"), opening);
        }
        if (plan_.hasSchedule) {
            const auto [lowest, highest] = std::ranges::minmax(levels, {}, &plant::LevelPoint::level);
            facts.addFact(tr("Ranges from"), between(lowest.level, highest.level));
            facts.addFact(tr("Closing stock"), units_.quantity(plant::levelAt(levels, scenario_.horizon)));
        }
    }

    void addOrderFacts(DisplayTable& facts, std::size_t place) const {
        const plant::Order& wanted = scenario_.orders[place];
        facts.addFact(tr("Ordered"),
                      tr("%1 of %2")
                          .arg(rangeText(units_, wanted.minQuantity.value_or(wanted.quantity), wanted.quantity),
                               qs(wanted.grade)));
        facts.addFact(tr("Earliest"), units_.time(wanted.earliest.value_or(0)));
        facts.addFact(tr("Due"), units_.time(wanted.due));
        const TableCell status = orderStatus(plan_, place);
        facts.addFact(tr("Status"), status.text, {}, status.tone);
        if (plan_.isLate(place)) {
            facts.addFact(tr("Demurrage"), units_.money(plan_.outcomes[place].demurrage));
        }
        addOrderLogistics(facts, plan_, place);
        if (facts.note.isEmpty() && (plan_.isLate(place) || (plan_.isShort(place) && wanted.minQuantity))) {
            const plant::Phrasing phrasing{[this](double hour) { return units_.time(hour).toStdString(); },
                                           [this](std::size_t run) {
                                               return plan_.nameOf({Item::Kind::Blend, run}).toStdString();
                                           }};
            facts.note = qs(plant::holdUpOf(plan_.scenario, plan_.schedule, wanted, phrasing));
            facts.noteTone = Tone::Plain;
        }
    }

    [[nodiscard]] DisplayTable runs(const QString& title = tr("Runs")) const {
        DisplayTable table{.headers = {tr("Run"), tr("Start"), units_.quantityUnit()}};
        for (const std::size_t place : plan_.runOrder) {
            const plant::Blend& run = plan_.schedule.blends[place];
            const Item item{Item::Kind::Blend, place};
            if (selection_.touches(item) && (item_.kind != Item::Kind::Order || run.isDirect())) {
                const auto* part = item_.kind == Item::Kind::Component
                                       ? plant::findNamed(run.components, scenario_.components[item_.index].name)
                                       : nullptr;
                table.title = title;
                table.rows.push_back(
                    {{nameCell(plan_.runNames[place] + " · " + run.grade, plan_.colourOfGrade(run.grade)),
                      textCell(units_.time(run.start)),
                      quantityCell(plan_, part != nullptr ? part->value : run.quantity())},
                     item});
            }
        }
        return table;
    }

    [[nodiscard]] DisplayTable deliveries(const QString& title) const {
        const bool ofOrder = item_.kind == Item::Kind::Order;
        DisplayTable table{.headers = {ofOrder ? tr("Tank") : tr("Order"), tr("Start"), units_.quantityUnit()}};
        for (const std::size_t place : plan_.deliveryOrder) {
            const plant::Delivery& lift = plan_.schedule.deliveries[place];
            if (const Item item{Item::Kind::Delivery, place}; selection_.touches(item)) {
                table.title = title;
                table.rows.push_back({{nameCell(ofOrder ? lift.tank : lift.order), textCell(units_.time(lift.start)),
                                       quantityCell(plan_, lift.quantity)},
                                      item});
            }
        }
        return table;
    }

    const ShownPlan& plan_;
    const plant::Scenario& scenario_;
    const Units& units_;
    Item item_;
    Selection selection_;
};

} // namespace

FactSheet factSheetOf(const ShownPlan& plan, const Item& item, bool rates) {
    const ItemSheets sheets(plan, item);
    switch (item.kind) {
    case Item::Kind::Blend:
        return sheets.blend(rates);
    case Item::Kind::Delivery:
        return sheets.delivery();
    case Item::Kind::Order:
        return sheets.order();
    case Item::Kind::Tank:
        return sheets.tank();
    case Item::Kind::Component:
        return sheets.component();
    case Item::Kind::Blender:
        return sheets.blender();
    case Item::Kind::Grade:
        return sheets.grade();
    case Item::Kind::Outlet:
        return outletSheet(plan, item.index);
    case Item::Kind::Trade:
        return tradeSheet(plan, item.index);
    default:
        return {};
    }
}

QString tooltipOf(const ShownPlan& plan, const Item& item) {
    const FactSheet sheet = factSheetOf(plan, item);
    if (sheet.tables.empty()) {
        return {};
    }
    const auto html = [](const QString& text) { return text.toHtmlEscaped().replace('\n', "<br>"); };
    const DisplayTable& facts = sheet.tables.front();
    QString tip =
        "<qt><nobr><b>" + html(sheet.title) + "</b></nobr><br><nobr>" + html(sheet.subtitle) + "</nobr><table>";
    for (const TableRow& row : facts.rows) {
        tip += QStringLiteral("<tr><td style='color:%1'><nobr>%2&nbsp;&nbsp;</nobr></td><td><nobr>%3</nobr></td></tr>")
                   .arg(theme().muted.name(), html(row.cells[0].text), html(row.cells[1].text));
    }
    tip += "</table>";
    if (!facts.note.isEmpty()) {
        tip += QStringLiteral("<p style='color:%1'>%2</p>").arg(theme().of(facts.noteTone).name(), html(facts.note));
    }
    return tip + "</qt>";
}

} // namespace blendwright::ui
