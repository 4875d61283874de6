#include "ui/editors/sheets/cell_text.h"

#include "io/tables/name_lists.h"
#include "io/text/dates.h"
#include "io/text/numbers.h"
#include "ui/common/plant_clock.h"
#include "ui/common/text.h"

#include <cmath>

namespace blendwright::ui::editors {
namespace {

using schema::Type;

constexpr int shownDigits = 10;
constexpr int halfAYearInDays = 183;

QString numberText(const QLocale& locale, double number, int digits) {
    const double size = std::abs(number);
    if (size != 0 && (size < 1e-5 || size >= 1e15)) {
        return locale.toString(number, 'g', digits);
    }
    const double rounded = digits > 0 ? QString::number(number, 'g', digits).toDouble() : number;
    return locale.toString(rounded, 'f', QLocale::FloatingPointShortest);
}

/// In the user's locale, or else with a decimal point, as other programs write it. A currency sign may stand by it.
std::optional<double> readNumber(const QString& text) {
    const io::WrittenNumber written = io::parseWrittenNumber(text.toStdString());
    if (!written.readable()) {
        bool read = false;
        const double number = QLocale().toDouble(text, &read); // in the locale's own digits
        return read && std::isfinite(number) ? std::optional(number) : std::nullopt;
    }
    const QString label = qs(written.label);
    if (!std::ranges::all_of(label, [](QChar sign) { return sign.category() == QChar::Symbol_Currency; })) {
        return std::nullopt;
    }
    return QLocale().decimalPoint() == "," && written.withComma ? written.withComma : written.withPoint;
}

QDateTime qtDate(const std::optional<plant::DateTime>& moment) {
    return moment ? QDateTime::fromSecsSinceEpoch(std::llround(plant::toSeconds(*moment)), plantClock) : QDateTime();
}

QStringList qtNames(const schema::Names& names) {
    QStringList list;
    std::ranges::transform(names, std::back_inserter(list), qs);
    return list;
}

} // namespace

CellText::CellText(const plant::Scenario& scenario, bool timesAsDates)
    : scenario_(scenario), calendar_(plant::Calendar::of(scenario)), timesAsDates_(timesAsDates) {}

QDateTime CellText::dateOf(const schema::Column& column, const schema::Value& value) const {
    std::optional<plant::DateTime> moment;
    if (const auto* hour = std::get_if<double>(&value);
        hour != nullptr && column.unit == schema::Unit::Time && calendar_) {
        moment = calendar_->dateAt(*hour);
    } else if (const auto* text = std::get_if<std::string>(&value); text != nullptr && column.type == Type::DateTime) {
        moment = plant::parseIso(*text);
    }
    return qtDate(moment);
}

double CellText::hourOf(const QDateTime& date) const {
    return calendar_ ? calendar_->hourOf(plant::fromSeconds(static_cast<double>(date.toSecsSinceEpoch())))
                     : plant::blank;
}

QString CellText::exactDate(const QDateTime& date) {
    return date.toString(date.time().second() == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss");
}

QDateTime CellText::readDate(const QString& text, const std::optional<plant::DateTime>& near) {
    const io::WrittenDate written = io::parseWrittenDate(text.toStdString(), {.near = near});
    const QString format = QLocale().dateFormat(QLocale::ShortFormat);
    const bool dayFirst = format.indexOf('d') < format.indexOf('M');
    return written.hasZone || written.onlyWeekday ? QDateTime()
                                                  : qtDate(dayFirst ? written.dayFirst : written.monthFirst);
}

QDateTime CellText::parseDate(const QString& text) const {
    const QString day = text.simplified().section(' ', 0, -2);
    const QTime time = locale_.toTime(text.simplified().section(' ', -1), "HH:mm");
    const auto asShown = [&](const QString& dated) {
        const QDate date = locale_.toDate(dated, "ddd d MMM yyyy");
        return date.isValid() && time.isValid() ? QDateTime(date, time, plantClock) : QDateTime();
    };
    if (const QDateTime date = asShown(day); date.isValid() || !calendar_) {
        return date.isValid() ? date : readDate(text);
    }
    // A missing year is the one that fits the weekday, or else the one that brings the date nearest to the start.
    const QDateTime start = qtDate(calendar_->dateAt(0));
    for (const int years : {0, 1, -1}) {
        QDateTime fitting = asShown(day + ' ' + locale_.toString(start.date().addYears(years), "yyyy"));
        if (fitting.isValid() && (years == 0 || std::abs(start.daysTo(fitting)) < halfAYearInDays)) {
            return fitting;
        }
    }
    return readDate(text, calendar_->dateAt(0));
}

QString CellText::shown(const schema::Column& column, const schema::Value& value) const {
    if (const QDateTime date = dateOf(column, value);
        date.isValid() && (timesAsDates_ || column.type == Type::DateTime)) {
        const QDateTime minute = date.addSecs(30); // to the nearest, as the schedule tells it
        const bool startYear =
            column.unit == schema::Unit::Time && minute.date().year() == dateOf(column, 0.0).date().year();
        return locale_.toString(minute, startYear ? tr("ddd d MMM HH:mm") : tr("ddd d MMM yyyy HH:mm"));
    }
    if (const auto* number = std::get_if<double>(&value)) {
        return numberText(locale_, *number, shownDigits);
    }
    return exact(column, value).replace('\n', ' ');
}

QString CellText::exact(const schema::Column& column, const schema::Value& value) const {
    const QDateTime date = dateOf(column, value);
    if (const auto* number = std::get_if<double>(&value)) {
        QLocale plain = locale_;
        plain.setNumberOptions(QLocale::OmitGroupSeparator);
        const bool asDate = timesAsDates_ && date.isValid() && hourOf(date) == *number;
        if (asDate) {
            return exactDate(date);
        }
        // Qt cannot read all that it writes, such as exponents in Arabic.
        const QString local = numberText(plain, *number, QLocale::FloatingPointShortest);
        return readNumber(local) == *number ? local : numberText(QLocale::c(), *number, QLocale::FloatingPointShortest);
    }
    if (const auto* ticked = std::get_if<bool>(&value)) {
        return *ticked ? tr("yes") : tr("no");
    }
    if (const auto* names = std::get_if<schema::Names>(&value)) {
        return qs(io::tables::joinNames(*names));
    }
    const auto* text = std::get_if<std::string>(&value);
    if (text == nullptr) {
        return {};
    }
    return date.isValid() ? exactDate(date) : qs(*text);
}

double CellText::parseNumber(const schema::Column& column, const QString& text) const {
    if (const QString unit = qs(schema::unitText(column.unit, scenario_));
        !unit.isEmpty() && column.unit != schema::Unit::Time && text.endsWith(unit)) {
        if (const auto number = readNumber(text.chopped(unit.size()).trimmed())) {
            return *number;
        }
    }
    const bool percent =
        text.endsWith('%') && (column.unit == schema::Unit::Fraction || column.unit == schema::Unit::OfProperty);
    // No planner means 202705040200 as hours.
    const bool packedDate = column.unit == schema::Unit::Time && calendar_ &&
                            std::ranges::all_of(text, [](QChar each) { return each.isDigit(); }) &&
                            readDate(text).isValid();
    if (const auto number = packedDate ? std::nullopt : readNumber(percent ? text.chopped(1) : text)) {
        return percent && column.unit == schema::Unit::Fraction ? io::shiftDecimals(*number, -2) : *number;
    }
    if (column.unit != schema::Unit::Time) {
        throw Refusal(tr("“%1” is not a number, such as %2.").arg(text, locale_.toString(12.5)));
    }
    const QDateTime date = parseDate(text);
    if (!date.isValid()) {
        throw Refusal(tr("“%1” is neither hours nor a date and time, such as 2027-03-01 06:00.").arg(text));
    }
    if (!calendar_) {
        throw Refusal(tr("A date needs the scenario's start: set it in Settings, or type hours."));
    }
    return hourOf(date);
}

bool CellText::parseTick(const QString& text) {
    for (const auto& [word, ticked] : {std::pair(tr("yes"), true), std::pair(tr("no"), false)}) {
        if (word.startsWith(text, Qt::CaseInsensitive)) {
            return ticked;
        }
    }
    if (const std::optional<bool> ticked = schema::parseYesOrNo(text.toStdString())) {
        return *ticked;
    }
    throw Refusal(tr("“%1” is neither yes nor no.").arg(text));
}

std::string CellText::spelledAsKnown(const schema::Column& column, const QString& name) const {
    const QStringList known = choices(column);
    const auto loose = [](const QString& text) { return text.simplified().remove(' ').toCaseFolded(); };
    QStringList alike;
    for (const QString& candidate : known) {
        if (candidate == name) {
            return name.toStdString();
        }
        if (loose(candidate) == loose(name)) {
            alike << candidate;
        }
    }
    if (alike.size() != 1 && column.type == Type::Choice) {
        throw Refusal(tr("“%1” is not one of %2.").arg(name, known.join(", ")));
    }
    return (alike.size() == 1 ? alike.front() : name.trimmed()).toStdString();
}

schema::Value CellText::parse(const schema::Column& column, const QString& typed) const {
    const QString text = typed.trimmed();
    if (text.isEmpty()) {
        return {};
    }
    switch (column.type) {
    case Type::Number:
        return parseNumber(column, text);
    case Type::Boolean:
        return parseTick(text);
    case Type::DateTime:
        if (const QDateTime date = parseDate(text); date.isValid()) {
            return exactDate(date).replace(' ', 'T').toStdString();
        }
        throw Refusal(tr("“%1” is not a date and time, such as 2027-03-01 06:00.").arg(text));
    case Type::Choice:
    case Type::Reference:
        return spelledAsKnown(column, typed);
    case Type::References: {
        schema::Names names;
        for (const QString& name : splitNames(text)) {
            names.push_back(spelledAsKnown(column, name));
        }
        return names;
    }
    case Type::Text:
    case Type::Name:
        break;
    }
    return text.toStdString();
}

QStringList CellText::choices(const schema::Column& column) const {
    return qtNames(column.refersTo ? schema::namesIn(scenario_, *column.refersTo)
                                   : schema::Names(column.choices.begin(), column.choices.end()));
}

QString CellText::joinNames(const QStringList& names) {
    schema::Names plain;
    std::ranges::transform(names, std::back_inserter(plain), [](const QString& name) { return name.toStdString(); });
    return qs(io::tables::joinNames(plain));
}

QStringList CellText::splitNames(const QString& text) {
    return qtNames(io::tables::splitNames(text.toStdString()));
}

} // namespace blendwright::ui::editors
