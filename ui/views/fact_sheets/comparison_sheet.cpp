#include "ui/views/fact_sheets/comparison_sheet.h"

#include "studies/compare/alignment.h"
#include "ui/common/text.h"
#include "ui/views/fact_sheets/move_tables.h"
#include "ui/views/plan/format.h"

namespace blendwright::ui {
namespace {

struct CompareText {
    Q_DECLARE_TR_FUNCTIONS(CompareText)
};

constexpr std::size_t mostChangesShown = 40;

DisplayTable changesTable(const studies::Contender& base, const studies::Contender& other) {
    const std::vector<studies::InputChange> changes = studies::inputChanges(base, other);
    DisplayTable table{.lead = qs(studies::judge(base, other).text),
                       .headers = {CompareText::tr("Inputs that differ"), qs(base.name), qs(other.name)}};
    const auto valueCell = [](const std::string& text) {
        return text.empty() ? textCell(dash(), Tone::Muted) : nameCell(text);
    };
    for (std::size_t place = 0; place < std::min(changes.size(), mostChangesShown); ++place) {
        table.rows.push_back(
            {{nameCell(changes[place].place), valueCell(changes[place].before), valueCell(changes[place].after)}});
    }
    if (changes.size() > mostChangesShown) {
        table.note = CompareText::tr("And %1 more.").arg(changes.size() - mostChangesShown);
    }
    return table;
}

DisplayTable figuresTable(const studies::ComparedSection& section, const Units& units, std::size_t count) {
    using Kind = studies::ComparedSection::Kind;
    const bool isMoney = section.kind == Kind::Cost || section.kind == Kind::Earnings;
    const bool isQuantity = section.kind == Kind::ComponentUse || section.kind == Kind::Trades;
    const auto text = [&](double value) {
        if (isMoney || isQuantity) {
            return isMoney ? units.bareMoney(value) : units.bareQuantity(value);
        }
        return section.kind == Kind::Service ? rounded(value, 3) : fixed(value, 3);
    };
    const QString unit = isMoney ? units.moneyUnit() : (isQuantity ? units.quantityUnit() : QString());
    DisplayTable table{.title = titled(qs(section.title), unit), .headers = {QString(), "A"}};
    for (std::size_t side = 1; side < count; ++side) {
        table.headers << contenderLetter(side) << contenderLetter(side) + " − A";
    }
    for (const studies::ComparedFigure& figure : section.figures) {
        TableRow row{.cells = {nameCell(figure.name)}, .total = figure.isTotal};
        for (std::size_t side = 0; side < count; ++side) {
            const auto& value = figure.values[side];
            row.cells.push_back(numberCell(value ? text(*value) : dash(), value.value_or(0)));
            if (side > 0) {
                const double rise = value && figure.values[0] ? *value - *figure.values[0] : 0;
                const QString size = text(std::abs(rise));
                const bool isWorse = section.kind == Kind::Earnings ? rise < 0 : rise > 0;
                const Tone tone =
                    isMoney || section.kind == Kind::Service ? (isWorse ? Tone::Bad : Tone::Good) : Tone::Plain;
                row.cells.push_back(
                    numberCell(size == text(0) ? QString() : (rise > 0 ? "+" : "−") + size, rise, tone));
            }
        }
        table.rows.push_back(std::move(row));
    }
    return table;
}

} // namespace

QString contenderLetter(std::size_t place) {
    return place < 26 ? QString(QChar('A' + static_cast<int>(place))) : QString::number(place + 1);
}

FactSheet comparisonSheet(const std::vector<store::SolvePtr>& solves) {
    std::vector<studies::Contender> sides;
    DisplayTable key;
    for (const store::SolvePtr& solve : solves) {
        const QString letter = contenderLetter(sides.size());
        sides.emplace_back(letter.toStdString(), *solve->inputs, solve->result);
        key.addFact(letter, qs(solve->inputs->name) + ": " + qs(solve->label));
    }
    FactSheet sheet{.tables = {key}};
    for (std::size_t side = 1; side < sides.size(); ++side) {
        sheet.tables.push_back(changesTable(sides.front(), sides[side]));
        if (sides.front().hasSchedule && sides[side].hasSchedule &&
            studies::Alignment(std::array{sides.front(), sides[side]}).sharesHours()) {
            const QString title = CompareText::tr("Moved from A to %1").arg(contenderLetter(side));
            std::ranges::move(moveTables(*solves.front(), *solves[side], title), std::back_inserter(sheet.tables));
        }
    }
    const studies::Alignment aligned(sides);
    if (sides.size() > 2 && !aligned.remark().empty()) {
        sheet.tables.push_back({.title = CompareText::tr("Figures"), .note = qs(aligned.remark())});
    }
    using Kind = studies::ComparedSection::Kind;
    std::vector<studies::ComparedSection> sections = studies::compareFigures(aligned.sides());
    // Money comes first, and the long list of giveaways last.
    std::ranges::stable_sort(sections, {}, [](const studies::ComparedSection& section) {
        return std::pair(section.kind != Kind::Cost && section.kind != Kind::Earnings, section.kind == Kind::Giveaway);
    });
    for (const studies::ComparedSection& section : sections) {
        if (!section.figures.empty()) {
            sheet.tables.push_back(figuresTable(section, Units(*solves.front()->inputs), sides.size()));
        }
    }
    return sheet;
}

} // namespace blendwright::ui
