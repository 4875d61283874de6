#include "ui/views/fact_sheets/quality_sheets.h"

#include "plant/tolerance.h"
#include "ui/common/text.h"
#include "ui/views/charts/plan_charts.h"
#include "ui/views/fact_sheets/recipe_tables.h"

namespace blendwright::ui {
namespace {

struct QualityText {
    Q_DECLARE_TR_FUNCTIONS(QualityText)
};

void addToNote(DisplayTable& table, const QString& sentence) {
    table.note += (table.note.isEmpty() || sentence.isEmpty() ? QString() : QStringLiteral(" ")) + sentence;
}

QString estimateWarning() {
    return QualityText::tr("These figures rest on an estimate of the opening stock.");
}

QualityList batchAgainst(const ShownPlan& plan, const Batch& batch, double from, double to, plant::Margins margins) {
    return plant::qualitiesOf(plan.scenario, plan.batches.model(), batch.grade, batch.content.mixed, from, to, margins);
}

bool anyOffSpec(const QualityList& qualities) {
    return std::ranges::any_of(qualities, &plant::RecipeQuality::isOffSpec);
}

/// A batch that is certified in winter and shipped in summer is held by summer's specs. Says whether any is tighter.
bool tightenByLaterUse(QualityList& qualities, const ShownPlan& plan, const Batch& batch) {
    std::vector<std::pair<double, double>> uses;
    for (const std::size_t place : batch.content.deliveries) {
        uses.emplace_back(plan.schedule.deliveries[place].start, plan.schedule.deliveries[place].end);
    }
    if (batch.grade != nullptr && batch.grade->closingMin > 0 && &batch == &plan.batches.byTank()[batch.tank].back()) {
        uses.emplace_back(plan.scenario.horizon, plan.scenario.horizon);
    }
    bool tightened = false;
    for (const auto& [from, to] : uses) {
        const QualityList later = batchAgainst(plan, batch, from, to, plant::Margins::None);
        for (std::size_t place = 0; place < later.size() && !anyOffSpec(later); ++place) {
            if (later[place].giveaway().value_or(plant::unlimited) <
                qualities[place].giveaway().value_or(plant::unlimited)) {
                qualities[place] = later[place];
                tightened = true;
            }
        }
    }
    return tightened;
}

QString bindingNote(const ShownPlan& plan, const plant::Blend& run, const QualityList& qualities) {
    const QStringList limits = bindingLimits(plan, run, qualities);
    return limits.isEmpty() ? QString() : QualityText::tr("Binding: %1.").arg(limits.join(", "));
}

std::vector<DisplayTable> fillTables(const ShownPlan& plan, const plant::Blend& run, const Batch& batch, Width width) {
    const auto certified =
        batch.grade != nullptr ? plant::certifiedFor(plan.scenario, *batch.grade, batch.values, run.end) : std::nullopt;
    const double hour = certified.value_or(run.end - plant::hoursAllowance);
    Mixing mixing{batch.content.heel, batch.content.run,
                  batchAgainst(plan, batch, hour, hour, plant::Margins::ToSpare)};
    const bool tightened = certified && tightenByLaterUse(mixing.qualities, plan, batch);
    std::vector<DisplayTable> tables = mixingTables(plan.scenario, plan.batches.model(), mixing, width);
    DisplayTable& judged = tables.front();
    judged.note = (bindingNote(plan, run, mixing.qualities) + ' ' + judged.note).trimmed();
    if (hour > run.end) {
        addToNote(judged, QualityText::tr("It is made to the specs that apply from %1.").arg(plan.units.time(hour)));
    }
    if (tightened) {
        addToNote(judged, QualityText::tr("It is used after the specs change, so the tighter ones are shown."));
    }
    if (batch.estimated) {
        addToNote(judged, estimateWarning());
        judged.noteTone = Tone::Warning;
    }
    tables.push_back(distillationTable(plan.scenario, plan.batches.model(), mixing));
    if (width == Width::Narrow) {
        tables.push_back(octaneTable(plan.scenario, mixing.qualities));
    }
    return tables;
}

/// A run by itself. One that goes into a certified tank has no spec to meet.
Mixing runAlone(const ShownPlan& plan, const plant::Blend& run) {
    const bool judged = run.isDirect() || !plan.scenario.certifiesTanks();
    const plant::Grade* grade = judged ? plant::findNamed(plan.scenario.grades, run.grade) : nullptr;
    return {{},
            plan.batches.model().poured(run),
            plant::qualitiesOf(plan.scenario, grade, run.components, run.start, run.end)};
}

} // namespace

std::vector<DisplayTable> runQualityTables(const ShownPlan& plan, std::size_t blend, Width width) {
    const plant::Blend& run = plan.schedule.blends[blend];
    if (const Batch* batch = plan.batches.filledBy(blend)) {
        return fillTables(plan, run, *batch, width);
    }
    const Mixing alone = runAlone(plan, run);
    DisplayTable specs = specTable(plan.scenario, alone.qualities);
    specs.note = (bindingNote(plan, run, alone.qualities) + ' ' + specs.note).trimmed();
    if (run.isDirect()) {
        specs.title = QualityText::tr("Expected certificate");
    }
    const DisplayTable curve = distillationTable(plan.scenario, plan.batches.model(), alone);
    if (curve.plot && width == Width::Wide) {
        return {specs, curve};
    }
    return {specs, octaneTable(plan.scenario, alone.qualities), curve};
}

void addHeelFact(DisplayTable& facts, const ShownPlan& plan, std::size_t blend) {
    if (const Batch* batch = plan.batches.filledBy(blend)) {
        const double heel = plant::quantityOf(batch->content.heel);
        facts.addFact(QualityText::tr("Heel"),
                      heel > 0 ? QualityText::tr("%1 of %2, %3")
                                     .arg(plan.units.quantity(heel), qs(batch->heelGrade),
                                          percent(heel / plant::quantityOf(batch->content.mixed), 0))
                               : QualityText::tr("None"));
    }
}

std::vector<DisplayTable> certificateTables(const ShownPlan& plan, const Item& record) {
    const Batch* batch = record.kind == Item::Kind::Delivery ? plan.batches.liftedBy(record.index) : nullptr;
    Mixing shipped;
    if (batch != nullptr && !batch->content.mixed.empty()) {
        const plant::Delivery& lift = plan.schedule.deliveries[record.index];
        const plant::Grade* grade = plant::findNamed(plan.scenario.grades, plan.gradeOf(lift));
        shipped = {batch->content.mixed,
                   {},
                   plant::qualitiesOf(plan.scenario, plan.batches.model(), grade, batch->content.mixed, lift.start,
                                      lift.end, plant::Margins::None)};
    } else if (record.kind == Item::Kind::Blend && plan.schedule.blends[record.index].isDirect()) {
        shipped = runAlone(plan, plan.schedule.blends[record.index]);
    } else {
        return {};
    }
    DisplayTable certificate = specTable(plan.scenario, shipped.qualities);
    certificate.title = QualityText::tr("Expected certificate");
    if (batch != nullptr) {
        certificate.headers.back() = QualityText::tr("To spare");
    }
    if (batch != nullptr && batch->estimated) {
        certificate.note = estimateWarning();
        certificate.noteTone = Tone::Warning;
    }
    return {certificate, distillationTable(plan.scenario, plan.batches.model(), shipped)};
}

void addTankQuality(DisplayTable& facts, const ShownPlan& plan, std::size_t tank) {
    const auto addStanding = [&](const QString& name, const Batch& batch, double hour) {
        if (batch.grade != nullptr && !batch.content.mixed.empty()) {
            const bool off = anyOffSpec(batchAgainst(plan, batch, hour, hour, plant::Margins::None));
            const QString standing = off ? QualityText::tr("Off spec") : QualityText::tr("On spec");
            facts.addFact(name, batch.estimated ? QualityText::tr("%1, by an estimate").arg(standing) : standing, {},
                          off ? Tone::Bad : (batch.estimated ? Tone::Warning : Tone::Plain));
        }
    };
    if (plan.scenario.certifiesTanks()) {
        addStanding(QualityText::tr("Opening quality"), plan.batches.byTank()[tank].front(), 0);
        if (plan.hasSchedule) {
            addStanding(QualityText::tr("Closing quality"), plan.batches.byTank()[tank].back(), plan.scenario.horizon);
        }
    }
}

DisplayTable openingQualityTable(const ShownPlan& plan, std::size_t tank) {
    if (!plan.scenario.certifiesTanks() || plan.batches.byTank()[tank].front().content.mixed.empty()) {
        return {};
    }
    const Batch& opening = plan.batches.byTank()[tank].front();
    DisplayTable table = specTable(plan.scenario, batchAgainst(plan, opening, 0, 0, plant::Margins::None));
    table.title = opening.estimated ? QualityText::tr("Opening stock, estimated") : QualityText::tr("Opening stock");
    table.headers.back() = QualityText::tr("To spare");
    return table;
}

DisplayTable doubtfulStockTable(const ShownPlan& plan) {
    DisplayTable table{.noteTone = Tone::Plain};
    QStringList reasons;
    for (const std::vector<Batch>& batches : plan.batches.byTank()) {
        Batch opening = batches.front();
        opening.until = std::max(opening.until, plant::hoursAllowance); // a fill at hour 0 does not hide it
        const std::vector<OffSpecSpell> spells = plan.offSpecSpells(opening);
        const std::string& name = plan.scenario.tanks[opening.tank].name;
        QStringList doubts;
        if (!spells.empty()) {
            const double from = spells.front().from;
            doubts << (from > 0 ? QualityText::tr("Off spec from %1").arg(plan.units.time(from))
                                : QualityText::tr("Off spec"));
            reasons << QualityText::tr("%1 is %2.").arg(qs(name), spells.front().reason);
        }
        if (opening.estimated) {
            doubts << QualityText::tr("Estimated quality");
        }
        if (!doubts.isEmpty()) {
            table.title = QualityText::tr("Opening stock to watch");
            table.rows.push_back({{textCell(qs(name), Tone::Accent),
                                   textCell(doubts.join(" · "), spells.empty() ? Tone::Warning : Tone::Bad)},
                                  {Item::Kind::Tank, opening.tank}});
        }
    }
    table.note = reasons.join('\n');
    return table;
}

DisplayTable seasonsTable(const ShownPlan& plan, const plant::Grade& grade) {
    const std::vector<double> starts = plant::seasonStarts(grade);
    DisplayTable table{.title = QualityText::tr("Specs"), .headers = {QualityText::tr("Property")}};
    for (const double start : starts) {
        table.headers << (start > 0 ? plan.units.time(start) : QualityText::tr("At the start"));
    }
    table.headers << QualityText::tr("Margin");
    bool hasMargin = false;
    for (const std::size_t place : limitedProperties(plan.scenario)) {
        const plant::Property& property = plan.scenario.properties[place];
        TableRow row{{propertyCell(property)}};
        bool limited = false;
        for (const double start : starts) {
            const plant::SpecList specs = plant::specsAt(grade, start);
            const auto* spec = plant::findNamed(specs, property.name);
            const QString limits = spec != nullptr ? limitsText(spec->value) : QString();
            const QString shown = limits.isEmpty() ? dash() : limits;
            limited = limited || !limits.isEmpty();
            row.cells.push_back(
                numberCell(shown, 0, start > 0 && shown == row.cells.back().text ? Tone::Muted : Tone::Plain));
        }
        const double margin = property.margin.value_or(0);
        row.cells.push_back(numberCell(margin > 0 ? rounded(margin) : QString(), margin));
        if (limited) {
            hasMargin = hasMargin || margin > 0;
            table.rows.push_back(std::move(row));
        }
    }
    return hasMargin || !grade.specSteps.empty() ? table : DisplayTable{};
}

} // namespace blendwright::ui
