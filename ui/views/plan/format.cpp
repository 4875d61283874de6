#include "ui/views/plan/format.h"

#include "ui/common/plant_clock.h"
#include "ui/common/text.h"

#include <QLocale>

#include <algorithm>
#include <cmath>

namespace blendwright::ui {
namespace {

int decimalsFor(double value, int digits) {
    if (!std::isfinite(value) || std::abs(value) < 1e-9) {
        return 0;
    }
    return std::clamp(digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(value)))), 0, 6);
}

QString withUnit(const QString& figure, const QString& unit) {
    return unit.isEmpty() ? figure : figure + QChar(QChar::Nbsp) + unit;
}

} // namespace

QString fixed(double value, int decimals) {
    if (!std::isfinite(value)) {
        return dash();
    }
    const bool showsAsZero = std::abs(value) < 0.5 * std::pow(10.0, -decimals);
    // The C locale is what is left when none is set, and large figures are unreadable without their separators.
    const QLocale locale = QLocale().language() == QLocale::C ? QLocale(QLocale::English) : QLocale();
    return locale.toString(showsAsZero ? 0.0 : value, 'f', decimals);
}

QString rounded(double value, int digits) {
    int decimals = decimalsFor(value, digits);
    while (decimals > 0 && std::llround(value * std::pow(10.0, decimals)) % 10 == 0) {
        --decimals;
    }
    return fixed(value, decimals);
}

QString percent(double fraction, int decimals) {
    return fixed(100 * fraction, decimals) + QLocale().percent();
}

QString gapText(double fraction) {
    return percent(fraction, fraction > 0 && fraction < 1e-3 ? 3 : 2);
}

int qualityDecimals(double value) {
    return std::abs(value) < 2 ? 3 : (std::abs(value) < 120 ? 2 : 1);
}

QString limitsText(const plant::Limits& limits, double scale) {
    if (limits.min && limits.max) {
        return rounded(*limits.min * scale, 5) + dash() + rounded(*limits.max * scale, 5);
    }
    if (limits.min) {
        return "≥ " + rounded(*limits.min * scale, 5);
    }
    return limits.max ? "≤ " + rounded(*limits.max * scale, 5) : QString();
}

QString dash() {
    return QStringLiteral("–");
}

QString titled(const QString& title, const QString& unit) {
    return unit.isEmpty() ? title : QStringLiteral("%1 (%2)").arg(title, unit);
}

Units::Units(const plant::Scenario& scenario)
    : calendar_(plant::Calendar::of(scenario)), quantityUnit_(qs(scenario.quantityUnit.value_or(""))),
      moneyUnit_(qs(scenario.moneyUnit.value_or(""))) {
    double largestTank = 0;
    double dearest = 0;
    for (const auto& tank : scenario.tanks) {
        largestTank = std::max(largestTank, tank.max);
    }
    for (const auto& component : scenario.components) {
        dearest = std::max(dearest, std::abs(component.cost));
    }
    quantityDecimals_ = decimalsFor(largestTank, 4);
    moneyDecimals_ = decimalsFor(largestTank * dearest, 5);
}

QDateTime Units::dateAt(double hour) const {
    if (!calendar_) {
        return {};
    }
    return QDateTime::fromSecsSinceEpoch(std::llround(plant::toSeconds(calendar_->minuteAt(hour))), plantClock);
}

double Units::hourAt(const QDateTime& date) const {
    return calendar_ ? calendar_->hourOf(plant::fromSeconds(static_cast<double>(date.toSecsSinceEpoch()))) : 0;
}

QString Units::time(double hour) const {
    return hasDates() ? QLocale().toString(dateAt(hour), tr("ddd d MMM HH:mm")) : tr("%1 h").arg(fixed(hour, 2));
}

QString Units::span(double from, double to) const {
    const bool oneDay = hasDates() && dateAt(from).date() == dateAt(to).date();
    return QStringLiteral("%1 – %2").arg(time(from), oneDay ? dateAt(to).toString("HH:mm") : time(to));
}

QString Units::spanWithYear(double from, double to) const {
    if (!hasDates()) {
        return span(from, to);
    }
    const auto text = [this](double hour) { return QLocale().toString(dateAt(hour), tr("ddd d MMM yyyy HH:mm")); };
    const bool oneDay = dateAt(from).date() == dateAt(to).date();
    return QStringLiteral("%1 – %2").arg(text(from), oneDay ? dateAt(to).toString("HH:mm") : text(to));
}

QString Units::duration(double hours) {
    if (std::abs(hours) < 1 && std::abs(hours) > 1e-9) {
        return tr("%1 min").arg(rounded(hours * 60, 2));
    }
    return tr("%1 h").arg(rounded(hours, 3));
}

QString Units::quantity(double value) const {
    return withUnit(bareQuantity(value), quantityUnit_);
}

QString Units::rate(double value) const {
    return withUnit(rounded(value), rateUnit());
}

QString Units::money(double value) const {
    return withUnit(bareMoney(value), moneyUnit_);
}

QString Units::price(double value) const {
    return withUnit(rounded(value, 5), priceUnit());
}

QString Units::rateUnit() const {
    return quantityUnit_.isEmpty() ? tr("per hour") : tr("%1/h").arg(quantityUnit_);
}

QString Units::priceUnit() const {
    return moneyUnit_.isEmpty() || quantityUnit_.isEmpty() ? moneyUnit_ : moneyUnit_ + '/' + quantityUnit_;
}

} // namespace blendwright::ui
