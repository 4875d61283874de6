#include "ui/editors/sheets/row_keys.h"

#include "io/text/unicode.h"
#include "ui/common/text.h"

namespace blendwright::ui::editors {

int keyColumnCount(const SheetModel& model) {
    if (model.kind() != SheetKind::List) {
        return 0;
    }
    return schema::table(model.sheet()).owner ? 2 : 1;
}

bool namesTheRow(const SheetModel& model, int column) {
    return column < keyColumnCount(model) && model.description(model.index(0, column)).type != schema::Type::Number;
}

TypedNameMatcher::TypedNameMatcher(const QStringList& names) {
    for (const QString& name : names) {
        if (QStringList& alike = alike_[loose(name)]; !alike.contains(name)) {
            alike << name;
        }
    }
}

QString TypedNameMatcher::loose(const QString& text) {
    return qs(io::nameKey(text.toStdString()));
}

std::optional<QString> TypedNameMatcher::find(const QString& text) const {
    const QStringList alike = alike_.value(loose(text));
    for (const QString& exact : {text, text.trimmed()}) {
        if (alike.contains(exact)) {
            return exact;
        }
    }
    if (alike.size() > 1) {
        throw Refusal(tr("“%1” could be “%2” or “%3”.").arg(text, alike[0], alike[1]));
    }
    return alike.isEmpty() ? std::nullopt : std::optional(alike.front());
}

QString identityChanges(const SheetModel& model, const std::vector<SheetModel::Typed>& cells) {
    const CellText text = model.cellText();
    QStringList changes;
    for (const auto& [row, column, typed] : cells) {
        if (row >= model.recordCount() || !namesTheRow(model, column)) {
            continue;
        }
        const QModelIndex cell = model.index(row, column);
        const QString before = cell.data(Qt::EditRole).toString();
        const QString after = text.exact(model.description(cell), text.parse(model.description(cell), typed));
        if (!before.isEmpty() && !after.isEmpty() && before != after) {
            changes << TypedNameMatcher::tr("“%1” to “%2”").arg(before, after);
        }
    }
    if (changes.isEmpty()) {
        return {};
    }
    return (keyColumnCount(model) == 1 ? TypedNameMatcher::tr("Renamed %1. A renamed row keeps the rest of its data.")
                                       : TypedNameMatcher::tr("Moved rows, with their figures, from %1."))
        .arg(someOf(changes));
}

} // namespace blendwright::ui::editors
