#pragma once

#include "plant/calendar.h"
#include "ui/editors/sheets/slot.h"

#include <QCoreApplication>
#include <QDateTime>
#include <QLocale>

namespace blendwright::ui::editors {

/// Why an edit was not made. Thrown inside Document::edit, it leaves the scenario as it was.
struct Refusal : std::exception {
    explicit Refusal(QString why) : reason(std::move(why)) {}
    QString reason;
};

/// Turns cells into text in the user's locale, and back. The scenario must outlive it.
class CellText {
    Q_DECLARE_TR_FUNCTIONS(CellText)
public:
    CellText(const plant::Scenario& scenario, bool timesAsDates);

    /// Short and easy to read.
    [[nodiscard]] QString shown(const schema::Column& column, const schema::Value& value) const;
    /// What `parse` turns back into the very same value: for editing and for the clipboard.
    [[nodiscard]] QString exact(const schema::Column& column, const schema::Value& value) const;
    /// Throws Refusal. An unknown name in a reference is kept, for validation to point at.
    [[nodiscard]] schema::Value parse(const schema::Column& column, const QString& typed) const;

    /// What a drop-down offers for this column.
    [[nodiscard]] QStringList choices(const schema::Column& column) const;
    /// The moment that a value stands for, if it stands for one. Its zone is UTC, as the plant's clock has none.
    [[nodiscard]] QDateTime dateOf(const schema::Column& column, const schema::Value& value) const;

    /// As in a workbook's cell.
    static QString joinNames(const QStringList& names);
    static QStringList splitNames(const QString& text);
    static QString exactDate(const QDateTime& date);
    /// Invalid if the text is no date.
    static QDateTime readDate(const QString& text, const std::optional<plant::DateTime>& near = {});

private:
    [[nodiscard]] double parseNumber(const schema::Column& column, const QString& text) const;
    /// Also reads what `shown` writes, and other dates with no year.
    [[nodiscard]] QDateTime parseDate(const QString& text) const;
    static bool parseTick(const QString& text);
    [[nodiscard]] std::string spelledAsKnown(const schema::Column& column, const QString& name) const;
    [[nodiscard]] double hourOf(const QDateTime& date) const;

    const plant::Scenario& scenario_;
    std::optional<plant::Calendar> calendar_;
    bool timesAsDates_;
    QLocale locale_;
};

} // namespace blendwright::ui::editors
