#include "ui/window/application/report_flags.h"

#include "io/error.h"

#include <QRegularExpression>

namespace blendwright::ui {
namespace {

void require(bool holds, const QString& complaint) {
    if (!holds) {
        throw io::InputError(complaint.toStdString());
    }
}

} // namespace

QList<QCommandLineOption> ReportFlags::descriptions() {
    return {{"days", tr("Report only these days, counted from 1: such as 2 or 1-3."), "RANGE"},
            {"shifts", tr("Report only these shifts, counted from 1."), "RANGE"},
            {"day-start", tr("When a day and its first shift begin (default: at the scenario's start)."), "HH:MM"},
            {"shift-hours", tr("The length of a shift (default 8)."), "HOURS"},
            {"revision", tr("What the report's revision is called (default: the name of the solve)."), "TEXT"}};
}

ReportFlags::ReportFlags(const QCommandLineParser& parser)
    : byShift_(parser.isSet("shifts")), revision_(parser.value("revision")) {
    for (const QCommandLineOption& flag : descriptions()) {
        require(!parser.isSet(flag) || parser.isSet("pdf"), tr("--%1 needs --pdf").arg(flag.names().constFirst()));
    }
    require(!byShift_ || !parser.isSet("days"), tr("give --days or --shifts, not both"));
    if (const QString flag = byShift_ ? "shifts" : "days"; parser.isSet(flag)) {
        const auto match = QRegularExpression("^([0-9]{1,6})(?:-([0-9]{1,6}))?$").match(parser.value(flag));
        first_ = match.captured(1).toInt();
        last_ = match.captured(2).isEmpty() ? first_ : match.captured(2).toInt();
        require(first_ > 0 && last_ >= first_,
                tr("--%1 takes a number from 1 or a range such as 1-3, not \"%2\"").arg(flag, parser.value(flag)));
    }
    if (parser.isSet("day-start")) {
        require(first_ > 0, tr("--day-start needs --days or --shifts"));
        pattern_.dayStart = QTime::fromString(parser.value("day-start"), "H:mm");
        require(pattern_.dayStart.isValid(),
                tr("--day-start takes a time such as 06:00, not \"%1\"").arg(parser.value("day-start")));
    }
    if (parser.isSet("shift-hours")) {
        require(byShift_, tr("--shift-hours needs --shifts"));
        pattern_.shiftHours = parser.value("shift-hours").toInt();
        require(pattern_.shiftHours > 0 && 24 % pattern_.shiftHours == 0,
                tr("--shift-hours takes a whole number that divides 24, not \"%1\"").arg(parser.value("shift-hours")));
    }
}

ReportOptions ReportFlags::optionsFor(const plant::Scenario& scenario) const {
    ReportOptions options{.revision = revision_};
    if (first_ > 0) {
        require(scenario.start || !pattern_.dayStart.isValid(), tr("--day-start needs a scenario with a start date"));
        const std::vector<Period> all = byShift_ ? shiftsOf(scenario, pattern_) : daysOf(scenario, pattern_);
        const QString complaint = byShift_ ? tr("--shifts: there is no shift %1; the schedule has %2")
                                           : tr("--days: there is no day %1; the schedule has %2");
        require(last_ <= std::ssize(all), complaint.arg(last_).arg(all.size()));
        options.periods.assign(all.begin() + first_ - 1, all.begin() + last_);
    }
    return options;
}

} // namespace blendwright::ui
