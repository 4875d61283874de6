#pragma once

#include "plant/calendar.h"

#include <QCoreApplication>
#include <QDateTime>

namespace blendwright::ui {

/// Numbers in the user's locale.
QString fixed(double value, int decimals);
/// About `digits` significant digits, but never fewer than the whole part, and no exponent.
QString rounded(double value, int digits = 4);
QString percent(double fraction, int decimals = 1);
/// A gap, with more decimals as it gets smaller.
QString gapText(double fraction);
/// The decimals that suit a quality of this size.
int qualityDecimals(double value);
/// "≥ 91", "≤ 9", "35–80", or nothing. Both limits are multiplied by `scale`.
QString limitsText(const plant::Limits& limits, double scale = 1);
/// What stands in a table where there is no value.
QString dash();

/// Writes a scenario's times, quantities and money as its planner would.
class Units {
    Q_DECLARE_TR_FUNCTIONS(Units)
public:
    Units() = default;
    explicit Units(const plant::Scenario& scenario);

    [[nodiscard]] bool hasDates() const { return calendar_.has_value(); }
    [[nodiscard]] QDateTime dateAt(double hour) const;
    [[nodiscard]] double hourAt(const QDateTime& date) const;
    [[nodiscard]] QString time(double hour) const;
    [[nodiscard]] QString span(double from, double to) const;
    [[nodiscard]] QString spanWithYear(double from, double to) const;
    [[nodiscard]] static QString duration(double hours);

    /// Without the unit, and with the same decimals throughout a scenario so that columns line up.
    [[nodiscard]] QString bareQuantity(double value) const { return fixed(value, quantityDecimals_); }
    [[nodiscard]] QString bareMoney(double value) const { return fixed(value, moneyDecimals_); }
    [[nodiscard]] QString quantity(double value) const;
    [[nodiscard]] QString rate(double value) const;
    [[nodiscard]] QString money(double value) const;
    [[nodiscard]] QString price(double value) const;

    [[nodiscard]] QString quantityUnit() const { return quantityUnit_; }
    [[nodiscard]] QString moneyUnit() const { return moneyUnit_; }
    [[nodiscard]] QString rateUnit() const;
    [[nodiscard]] QString priceUnit() const;

private:
    std::optional<plant::Calendar> calendar_;
    QString quantityUnit_;
    QString moneyUnit_;
    int quantityDecimals_ = 1;
    int moneyDecimals_ = 1;
};

/// "Quantity (kbbl)", or the title alone where there is no unit.
QString titled(const QString& title, const QString& unit);

} // namespace blendwright::ui
