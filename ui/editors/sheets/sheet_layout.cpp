#include "ui/editors/sheets/sheet_layout.h"

#include "ui/common/text.h"

#include <QCoreApplication>

namespace blendwright::ui::editors {
namespace {

using schema::TableId;

class SheetLayoutText {
    Q_DECLARE_TR_FUNCTIONS(SheetLayoutText)
};

QString helpOf(const schema::Column& column) {
    QString help = translated(column.help);
    if (*column.whenEmpty != '\0') {
        help += ' ' + SheetLayoutText::tr("Empty means: %1.").arg(translated(column.whenEmpty));
    }
    return help;
}

Line fieldLine(const plant::Scenario& scenario, const schema::Row& row, std::size_t column, bool timesAsDates) {
    const schema::Column& description = describeColumn(row.table, column);
    Line line{{row, column},
              translated(description.title),
              qs(schema::unitText(description.unit, scenario)),
              helpOf(description)};
    if (description.unit == schema::Unit::Time && timesAsDates) {
        line.subtitle.clear();
        line.help += ' ' + SheetLayoutText::tr("Type a date and time, or hours from the start.");
    }
    return line;
}

/// An analysis has no value of a derived property, and the ends of the distillation curve take no spec.
bool takesEntry(TableId matrix, const plant::Property& property) {
    return schema::table(matrix).shape == schema::Shape::KeyedValues ? !property.isDerived() : !property.endsCurve();
}

/// The names that head a matrix: those that it can refer to, and any others that it holds, so they can be cleared.
std::vector<Line> keyLines(const plant::Scenario& scenario, TableId matrix) {
    const TableId target = schema::table(matrix).columns.front().refersTo.value_or(TableId::Properties);
    std::vector<Line> lines;
    const auto add = [&](const std::string& name) {
        if (std::ranges::none_of(lines, [&](const Line& line) { return line.part.key == name; })) {
            const auto* property =
                target == TableId::Properties ? plant::findNamed(scenario.properties, name) : nullptr;
            lines.push_back({{{matrix}, 1, name},
                             qs(name),
                             property != nullptr ? qs(property->unit.value_or("")) : QString(),
                             translated(schema::table(matrix).help)});
        }
    };
    for (const schema::Row& row : schema::rows(scenario, target)) {
        if (target != TableId::Properties || takesEntry(matrix, scenario.properties[row.index()])) {
            add(schema::nameOf(scenario, row));
        }
    }
    for (const schema::Row& row : schema::rows(scenario, matrix)) {
        add(schema::nameOf(scenario, row));
    }
    return lines;
}

/// A min and a max for each property.
std::vector<Line> stepLimitColumns(const plant::Scenario& scenario) {
    const std::vector<schema::Column>& columns = schema::table(TableId::StepSpecs).columns;
    std::vector<Line> lines;
    for (const Line& property : keyLines(scenario, TableId::StepSpecs)) {
        for (std::size_t column = 1; column < columns.size(); ++column) {
            Line& line = lines.emplace_back(property);
            line.part.column = column;
            line.title += ' ' + translated(columns[column].title).toLower();
            line.help = SheetLayoutText::tr("The limit from this step on. An empty cell keeps the earlier limit, which "
                                            "it shows in grey. Type “none” to lift it.");
        }
    }
    return lines;
}

/// Each tank, with its grade and with where its analysis comes from.
std::vector<Line> tankLines(const plant::Scenario& scenario) {
    std::vector<Line> lines;
    for (const schema::Row& row : schema::rows(scenario, TableId::Tanks)) {
        const plant::Tank& tank = scenario.tanks[row.index()];
        Line& line = lines.emplace_back(Line{{row}, qs(tank.name)});
        QStringList notes{tank.initial == 0 ? SheetLayoutText::tr("empty") : qs(tank.initialGrade.value_or(""))};
        if (!tank.initialParts.empty()) {
            notes << SheetLayoutText::tr("rolled forward");
            line.help = SheetLayoutText::tr("Worked out from what the tank was filled with. Typing a value makes the "
                                            "row an analysis of its own.");
        }
        if (tank.qualityEstimated == true) {
            notes << SheetLayoutText::tr("estimate");
            line.help =
                SheetLayoutText::tr("An estimate, and no analysis from the lab. Type the lab's values over it.");
        }
        notes.removeAll(QString());
        line.subtitle = notes.join(", ");
    }
    return lines;
}

std::vector<Line> matrixColumns(const plant::Scenario& scenario, TableId sheet) {
    const schema::Table& table = schema::table(sheet);
    std::vector<Line> lines;
    for (const schema::Row& owner : schema::rows(scenario, table.owner.value_or(TableId::Grades))) {
        for (std::size_t column = 1; column < table.columns.size(); ++column) {
            const schema::Column& description = table.columns[column];
            const QString hint =
                description.unit == schema::Unit::Fraction ? ' ' + SheetLayoutText::tr("Type 0.25 or 25%.") : QString();
            lines.push_back({{owner.child(sheet, 0), column},
                             qs(schema::nameOf(scenario, owner)),
                             translated(description.title).toLower(),
                             helpOf(description) + hint});
        }
    }
    return lines;
}

} // namespace

SheetKind kindOf(TableId sheet) {
    if (sheet == TableId::Settings || sheet == TableId::Rt70) {
        return SheetKind::Form;
    }
    return isMatrix(sheet) ? SheetKind::Matrix : SheetKind::List;
}

std::vector<TableId> allSheets() {
    std::vector<TableId> sheets;
    for (const schema::Table& table : schema::tables()) {
        if (sheetOf(table.id) == table.id) {
            sheets.push_back(table.id);
        }
    }
    return sheets;
}

TableId sheetOf(TableId table) {
    switch (table) {
    case TableId::QualityValues:
        return TableId::Quality;
    case TableId::StepSpecs:
        return TableId::SpecSteps;
    case TableId::TankParts:
    case TableId::PartValues:
        return TableId::TankQuality;
    default:
        return table;
    }
}

std::vector<Line> rowsOf(const plant::Scenario& scenario, TableId sheet) {
    std::vector<Line> lines;
    switch (kindOf(sheet)) {
    case SheetKind::Matrix:
        return sheet == TableId::TankQuality ? tankLines(scenario) : keyLines(scenario, sheet);
    case SheetKind::Form:
        for (std::size_t column = 0; column < schema::table(sheet).columns.size(); ++column) {
            lines.push_back(fieldLine(scenario, {sheet}, column, false));
            lines.back().help = translated(lines.back().part.description().help); // the cell says what empty means
        }
        break;
    case SheetKind::List:
        for (const schema::Row& row : schema::rows(scenario, sheet)) {
            lines.push_back({{row}});
        }
        break;
    }
    return lines;
}

std::vector<Line> columnsOf(const plant::Scenario& scenario, TableId sheet, bool timesAsDates) {
    if (kindOf(sheet) == SheetKind::Form) {
        return {{.title = SheetLayoutText::tr("Value")}, {.title = SheetLayoutText::tr("Meaning")}};
    }
    if (kindOf(sheet) == SheetKind::Matrix) {
        return sheet == TableId::TankQuality ? keyLines(scenario, sheet) : matrixColumns(scenario, sheet);
    }
    const schema::Table& table = schema::table(sheet);
    std::vector<Line> lines;
    if (table.owner) {
        lines.push_back(fieldLine(scenario, {sheet}, ownerColumn, timesAsDates));
    }
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        lines.push_back(fieldLine(scenario, {sheet}, column, timesAsDates));
    }
    if (sheet == TableId::Quality) {
        std::ranges::move(keyLines(scenario, TableId::QualityValues), std::back_inserter(lines));
    } else if (sheet == TableId::SpecSteps) {
        std::ranges::move(stepLimitColumns(scenario), std::back_inserter(lines));
    }
    return lines;
}

Slot crossing(SheetKind kind, const Line& row, const Line& column) {
    if (kind == SheetKind::Form) {
        return row.part;
    }
    if (row.part.key) {
        return {column.part.row, column.part.column, row.part.key};
    }
    return {column.part.key ? row.part.row.child(column.part.row.table, 0) : row.part.row, column.part.column,
            column.part.key};
}

QString headingOf(SheetKind kind, const Line& line, Qt::Orientation orientation) {
    if (line.subtitle.isEmpty()) {
        return line.title;
    }
    const bool across = orientation == Qt::Horizontal;
    const bool isUnit = !across || kind == SheetKind::List || line.part.key;
    return line.title + (across ? '\n' : ' ') + (isUnit ? '(' + line.subtitle + ')' : line.subtitle);
}

QString whereIs(const plant::Scenario& scenario, const Slot& slot) {
    const TableId sheet = sheetOf(slot.row.table);
    QStringList steps{translated(schema::table(sheet).title)};
    schema::Row top = slot.row;
    while (schema::table(top.table).owner) {
        top = top.owner();
    }
    if (schema::table(top.table).isNamed() && schema::exists(scenario, top)) {
        const QString name = qs(schema::nameOf(scenario, top));
        steps << (name.isEmpty() ? SheetLayoutText::tr("row %1").arg(top.index() + 1) : name);
    }
    const QString title = translated(slot.description().title);
    if (slot.key) {
        steps << (schema::table(slot.row.table).shape == schema::Shape::KeyedValues
                      ? qs(*slot.key)
                      : qs(*slot.key) + ' ' + title.toLower());
    } else if (schema::exists(scenario, slot.row)) {
        steps << title;
    }
    return steps.join(QStringLiteral(" › ")).simplified();
}

} // namespace blendwright::ui::editors
