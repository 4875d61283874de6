#include "ui/editors/sheets/headings.h"

#include "ui/common/text.h"
#include "ui/editors/sheets/row_keys.h"

namespace blendwright::ui::editors {

QList<int> headingsLike(const QStringList& headings, const QString& text) {
    using Form = QString (*)(const QString&);
    const std::array<Form, 3> forms{
        [](const QString& words) { return words.simplified(); }, TypedNameMatcher::loose,
        [](const QString& words) { return TypedNameMatcher::loose(words.section('(', 0, 0).remove('_')); }};
    QList<int> places;
    for (const Form form : forms) {
        const QString wanted = form(text);
        for (int place = 0; place < headings.size() && !wanted.isEmpty(); ++place) {
            if (form(headings[place]) == wanted) {
                places << place;
            }
        }
        if (!places.isEmpty()) {
            break;
        }
    }
    return places;
}

QList<int> columnsLike(SheetKind kind, const std::vector<Line>& columns, const QString& text) {
    QStringList headings;
    QStringList keys;
    for (const Line& column : columns) {
        headings << headingOf(kind, column, Qt::Horizontal);
        const bool keyed = kind == SheetKind::List && !column.part.key;
        keys << (keyed ? qs(std::string(column.part.description().key)) : QString());
    }
    const QList<int> places = headingsLike(headings, text);
    return places.isEmpty() ? headingsLike(keys, text) : places;
}

bool hasOwnHeadings(const SheetModel& model, const Block& block) {
    const std::vector<Line> fields = model.kind() == SheetKind::List ? model.allFields() : model.columns();
    QStringList derived;
    for (const plant::Property& property : model.scenario().properties) {
        derived << (property.isDerived() ? qs(property.name) : QString());
    }
    return std::ranges::all_of(block.front().mid(model.kind() == SheetKind::List ? 0 : 1), [&](const QString& heading) {
        return !columnsLike(model.kind(), fields, unguardedText(heading)).isEmpty() ||
               !headingsLike(derived, heading).isEmpty();
    });
}

QString headingInOtherUnit(const SheetModel& model, const Block& block) {
    const auto differs = [](const QString& heading, const Line& line) {
        const QString unit = heading.section('(', 1).section(')', 0, -2);
        const bool isUnit = !line.subtitle.isEmpty() && !line.title.contains('(');
        return isUnit && !unit.isEmpty() && !headingsLike({line.title}, heading).isEmpty() &&
               TypedNameMatcher::loose(unit) != TypedNameMatcher::loose(line.subtitle);
    };
    const auto amongLines = [&](const QString& heading, const std::vector<Line>& lines) {
        return std::ranges::any_of(lines, [&](const Line& line) { return differs(heading, line); });
    };
    const std::vector<Line> columns = model.kind() == SheetKind::List ? model.allFields() : model.columns();
    for (const QString& heading : block.front()) {
        if (block.size() > 1 && amongLines(heading, columns)) {
            return heading;
        }
    }
    const std::vector<Line> rows = rowsOf(model.scenario(), model.sheet());
    const bool rowsHaveUnits = model.kind() != SheetKind::List && model.sheet() != schema::TableId::TankQuality;
    for (const QStringList& line : block) {
        if (rowsHaveUnits && amongLines(line.front(), rows)) {
            return line.front();
        }
    }
    return {};
}

std::vector<Line> hiddenFieldsNamed(const SheetModel& model, const Block& block) {
    // A form's fields are named down the block's side, and a matrix has row names in its corner.
    const bool form = model.kind() == SheetKind::Form;
    if ((form ? block.front().size() : block.size()) < 2) {
        return {};
    }
    QStringList headings = block.front();
    if (form) {
        headings.clear();
        std::ranges::transform(block, std::back_inserter(headings),
                               [](const QStringList& line) { return line.front(); });
    }
    const std::vector<Line> fields = model.allFields();
    std::vector<Line> hidden;
    for (const QString& heading : std::as_const(headings)) {
        const QList<int> places = columnsLike(form ? SheetKind::List : model.kind(), fields, unguardedText(heading));
        if (places.isEmpty() && model.kind() == SheetKind::List) {
            return {}; // the line is data, in which some cell happens to read like a heading
        }
        if (places.size() == 1 && !model.isShown(fields[static_cast<std::size_t>(places.front())])) {
            hidden.push_back(fields[static_cast<std::size_t>(places.front())]);
        }
    }
    return hidden;
}

} // namespace blendwright::ui::editors
