#include "ui/views/fact_sheets/move_tables.h"

#include "plant/lookup.h"
#include "studies/compare/moves.h"
#include "ui/common/text.h"
#include "ui/views/plan/format.h"

#include <span>

namespace blendwright::ui {
namespace {

struct MoveText {
    Q_DECLARE_TR_FUNCTIONS(MoveText)
};

constexpr std::size_t mostMovesListed = 200;
constexpr qsizetype longestLineOfChanges = 80;
constexpr std::size_t briefRunRows = 10;
constexpr std::size_t briefDeliveryRows = 4;

studies::Moves movesOf(const store::Solve& earlier, const store::Solve& later) {
    return studies::movesBetween(*earlier.inputs, earlier.result.schedule, *later.inputs, later.result.schedule);
}

TableCell subjectCell(const studies::Move& move, const plant::Scenario& scenario) {
    TableCell cell = nameCell(move.subject, gradeColour(plant::placeOf(scenario.grades, move.grade)));
    cell.tone = move.place ? Tone::Plain : Tone::Muted;
    return cell;
}

Item movedItem(const studies::Move& move, Item::Kind kind) {
    return move.place ? Item{kind, *move.place} : Item{};
}

TableCell changeCell(const QString& text) {
    return {.text = text, .tip = text};
}

/// A table's cells do not wrap.
QStringList linesOfChanges(const studies::Move& move) {
    QStringList lines;
    for (const std::string& change : move.changes) {
        if (!lines.isEmpty() && lines.back().size() + qs(change).size() <= longestLineOfChanges) {
            lines.back() += "; " + qs(change);
        } else {
            lines << qs(change);
        }
    }
    return lines;
}

DisplayTable fullList(const studies::MoveList& list, Item::Kind kind, const plant::Scenario& scenario) {
    const Units units(scenario);
    DisplayTable table{.lead = qs(list.tally),
                       .headers = {kind == Item::Kind::Blend ? MoveText::tr("Run") : MoveText::tr("Delivery to"),
                                   MoveText::tr("Start"), MoveText::tr("Change")}};
    for (const studies::Move& move : std::span(list.moves).first(std::min(list.moves.size(), mostMovesListed))) {
        TableRow row{{subjectCell(move, scenario), textCell(units.time(move.start)), {}}, movedItem(move, kind)};
        for (const QString& line : linesOfChanges(move)) {
            row.cells.back() = changeCell(line);
            table.rows.push_back(row);
            row.cells.assign(row.cells.size(), {});
        }
    }
    if (list.moves.size() > mostMovesListed) {
        table.note = MoveText::tr("And %1 more.").arg(list.moves.size() - mostMovesListed);
    }
    return table;
}

DisplayTable briefList(const studies::MoveList& list, Item::Kind kind, const plant::Scenario& scenario,
                       std::size_t rows) {
    DisplayTable table{.lead = qs(list.tally)};
    for (std::size_t place = 0; place < list.moves.size(); ++place) {
        if (table.rows.size() >= rows) {
            table.note = MoveText::tr("And %1 more, on the Compare page.").arg(list.moves.size() - place);
            break;
        }
        const studies::Move& move = list.moves[place];
        for (const std::string& change : move.changes) {
            const bool isFirst = &change == move.changes.data();
            table.rows.push_back(
                {{isFirst ? subjectCell(move, scenario) : TableCell{}, changeCell(qs(change))}, movedItem(move, kind)});
        }
    }
    return table;
}

} // namespace

std::vector<DisplayTable> moveTables(const store::Solve& earlier, const store::Solve& later, const QString& title) {
    const studies::Moves moves = movesOf(earlier, later);
    std::vector tables{fullList(moves.runs, Item::Kind::Blend, *later.inputs),
                       fullList(moves.deliveries, Item::Kind::Delivery, *later.inputs)};
    tables.front().title = title;
    return tables;
}

std::vector<DisplayTable> briefMoveTables(const store::Solve& earlier, const store::Solve& later) {
    const studies::Moves moves = movesOf(earlier, later);
    const bool sameScenario = earlier.inputs->name == later.inputs->name;
    const QString title = MoveText::tr("Moved since %1").arg(qs(sameScenario ? earlier.label : earlier.inputs->name));
    if (moves.runs.moves.empty() && moves.deliveries.moves.empty()) {
        return {{.title = title, .note = MoveText::tr("No run or delivery has moved.")}};
    }
    std::vector tables{briefList(moves.runs, Item::Kind::Blend, *later.inputs, briefRunRows),
                       briefList(moves.deliveries, Item::Kind::Delivery, *later.inputs, briefDeliveryRows)};
    tables.front().title = title;
    return tables;
}

} // namespace blendwright::ui
