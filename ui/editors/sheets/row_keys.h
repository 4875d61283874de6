#pragma once

#include "ui/editors/sheets/sheet_model.h"

// What tells the rows of a list apart: a name, or an owner with a grade or a time.
namespace blendwright::ui::editors {

/// How many of the sheet's first columns form a row's key; none in a matrix or a form.
int keyColumnCount(const SheetModel& model);
/// Whether a column says whose row it is, as a name does and a time does not.
bool namesTheRow(const SheetModel& model, int column);

/// Finds names as people write them: exactly, or else leaving aside case and spacing.
class TypedNameMatcher {
    Q_DECLARE_TR_FUNCTIONS(TypedNameMatcher)
public:
    explicit TypedNameMatcher(const QStringList& names);

    /// The name as it is known, if it is. Throws Refusal if the text fits several.
    [[nodiscard]] std::optional<QString> find(const QString& text) const;
    static QString loose(const QString& text);

private:
    QHash<QString, QStringList> alike_;
};

/// A sentence on the rows that these cells would rename or give to another; empty if there are none.
QString identityChanges(const SheetModel& model, const std::vector<SheetModel::Typed>& cells);

} // namespace blendwright::ui::editors
