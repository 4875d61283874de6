#include "ui/editors/quality/property_presets.h"

#include "io/schema/references.h"
#include "ui/common/text.h"
#include "ui/editors/sheets/cell_text.h"

#include <QRegularExpression>

namespace blendwright::ui::editors {
namespace {

using plant::Property;
using plant::Rule;

constexpr double kilopascalsPerPsi = 6.89476;

QString lettersOfUnit(const Property& property) {
    static const QRegularExpression others(QStringLiteral("[^a-z]"));
    return qs(property.unit.value_or("")).normalized(QString::NormalizationForm_KC).toLower().remove(others);
}

std::optional<Degrees> degreesOf(const Property& property) {
    const QString unit = lettersOfUnit(property);
    if (QStringList{"f", "of", "degf", "degreesf", "fahrenheit"}.contains(unit)) {
        return Degrees::Fahrenheit;
    }
    return QStringList{"c", "oc", "degc", "degreesc", "celsius"}.contains(unit) ? std::optional(Degrees::Celsius)
                                                                                : std::nullopt;
}

class PresetWriter {
    Q_DECLARE_TR_FUNCTIONS(PresetWriter)
public:
    PresetWriter(plant::Scenario& scenario, Degrees degrees) : scenario_(scenario), degrees_(degrees) {}

    void addCurve() {
        for (const auto& [name, percent] : {std::pair("IBP", 0), std::pair("T10", 10), std::pair("T50", 50),
                                            std::pair("T90", 90), std::pair("FBP", 100)}) {
            boilingPoint(name, percent);
        }
    }

    void addDriveability() {
        addCurve();
        Property index{.name = "DI", .unit = degreesText()};
        index.terms = {{boilingPoint("T10", 10), 1.5}, {boilingPoint("T50", 50), 3}, {boilingPoint("T90", 90), 1}};
        const Property* ethanol = named("ethanol|etoh");
        if (ethanol != nullptr && ethanol->rule.value_or(Rule::Volume) == Rule::Volume) {
            index.terms.push_back({ethanol->name, driveabilityPerEthanol(degrees())});
        }
        addFormula(std::move(index));
        remarks_ << tr("This is the driveability index of ASTM D4814, in which each vol% of ethanol adds %1.")
                        .arg(QLocale().toString(driveabilityPerEthanol(degrees())));
    }

    void addEvaporated() {
        for (const int celsius : {70, 100, 150}) {
            evaporatedAt(celsius);
        }
        remarks_ << tr("EN 228 limits the percent evaporated at 70, 100 and 150 °C.");
    }

    void addVapourLock() {
        const Property* found = vapourPressure();
        if (found == nullptr) {
            throw Refusal(tr("The vapour lock index needs a vapour pressure. Add a property named RVP or DVPE first."));
        }
        const Property pressure = *found;
        const double perUnit = roundedCoefficient(10 * kilopascalsIn(pressure));
        addFormula({.name = "VLI", .terms = {{pressure.name, perUnit}, {evaporatedAt(70), 7}}});
        remarks_ << tr("This is the vapour lock index of EN 228: 10 × the vapour pressure in kPa + 7 × E70.");
    }

    void addAfterEthanol() {
        // Nine parts of the blend with one of ethanol, at made-up blending values of 125 RON and 102 MON.
        constexpr double kept = 0.9;
        constexpr double addedRon = 12.5;
        constexpr double addedMon = 10.2;
        std::vector<Property> formulas;
        const auto follow = [&](const Property* base, double coefficient, double constant) {
            if (base != nullptr) {
                formulas.push_back({.name = base->name + " E10",
                                    .unit = base->unit,
                                    .terms = {{base->name, coefficient}},
                                    .constant = roundedCoefficient(constant)});
            }
        };
        const Property* ron = scenario_.rt70 ? plant::findNamed(scenario_.properties, scenario_.rt70->ron) : nullptr;
        const Property* mon = scenario_.rt70 ? plant::findNamed(scenario_.properties, scenario_.rt70->mon) : nullptr;
        ron = ron != nullptr ? ron : named("ron");
        mon = mon != nullptr ? mon : named("mon");
        follow(ron, kept, addedRon);
        follow(mon, kept, addedMon);
        if (const Property* aki = named("aki"); aki != nullptr || ron == nullptr || mon == nullptr) {
            follow(aki, kept, (addedRon + addedMon) / 2);
        } else {
            formulas.push_back({.name = "AKI E10",
                                .terms = {{ron->name, kept / 2}, {mon->name, kept / 2}},
                                .constant = roundedCoefficient((addedRon + addedMon) / 2)});
        }
        if (const Property* pressure = vapourPressure()) {
            follow(pressure, 1, kilopascalsPerPsi / kilopascalsIn(*pressure));
        }
        if (const Property* index = named("di"); index != nullptr && degreesOf(*index)) {
            follow(index, 1, 10 * driveabilityPerEthanol(degreesOf(*index).value_or(degrees_)));
        }
        if (formulas.empty()) {
            throw Refusal(tr("This preset needs a property named RON, MON, AKI, RVP or DVPE."));
        }
        for (Property& formula : formulas) {
            addFormula(std::move(formula));
        }
        remarks_ << tr("These figures are only an example: replace them with a fit to your lab's hand blends.");
    }

    [[nodiscard]] QString report() const {
        if (added_.isEmpty() && converted_.isEmpty()) {
            return tr("Nothing has changed: the scenario already has these properties.");
        }
        QStringList sentences;
        if (!added_.isEmpty()) {
            sentences << tr("Added %1.").arg(added_.join(", "));
        }
        if (!converted_.isEmpty()) {
            sentences << tr("Now on the distillation curve: %1.").arg(converted_.join(", "));
        }
        sentences << remarks_;
        if (hasFormula_) {
            sentences << tr("The coefficients are in Terms.");
        }
        if (needsValues_) {
            sentences << tr("Next, give each component's boiling points in Quality, in %1.").arg(qs(degreesText()));
        }
        return sentences.join(' ');
    }

private:
    static double driveabilityPerEthanol(Degrees degrees) { return degrees == Degrees::Fahrenheit ? 2.4 : 1.33; }
    static double roundedCoefficient(double value) { return QString::number(value, 'g', 5).toDouble(); }

    /// The first property whose whole name fits the pattern, in any case.
    [[nodiscard]] const Property* named(const QString& pattern) const {
        const QRegularExpression form(QRegularExpression::anchoredPattern(pattern),
                                      QRegularExpression::CaseInsensitiveOption);
        const auto found = std::ranges::find_if(
            scenario_.properties, [&](const Property& property) { return form.match(qs(property.name)).hasMatch(); });
        return found != scenario_.properties.end() ? &*found : nullptr;
    }

    [[nodiscard]] const Property* vapourPressure() const { return named("rvp|dvpe|vp|(reid )?vapou?r pressure"); }

    static double kilopascalsIn(const Property& pressure) {
        const QMap<QString, double> units{{"psi", kilopascalsPerPsi},
                                          {"psia", kilopascalsPerPsi},
                                          {"kpa", 1},
                                          {"bar", 100},
                                          {"mbar", 0.1},
                                          {"hpa", 0.1}};
        if (!units.contains(lettersOfUnit(pressure))) {
            throw Refusal(tr("Give %1 the unit psi, kPa or bar first, for the coefficients depend on it.")
                              .arg(qs(pressure.name)));
        }
        return units[lettersOfUnit(pressure)];
    }

    /// Those of the curve, if there is one.
    [[nodiscard]] Degrees degrees() const {
        std::optional<Degrees> ofCurve;
        for (const Property& point : scenario_.properties) {
            if (point.rule == Rule::Boiling) {
                if (!degreesOf(point) || (ofCurve && ofCurve != degreesOf(point))) {
                    throw Refusal(
                        tr("Give %1 and the other boiling points one unit first, °F or °C.").arg(qs(point.name)));
                }
                ofCurve = degreesOf(point);
            }
        }
        return ofCurve.value_or(degrees_);
    }

    [[nodiscard]] std::string degreesText() const { return degrees() == Degrees::Fahrenheit ? "°F" : "°C"; }

    std::string add(Property property) {
        if (plant::findNamed(scenario_.properties, property.name) != nullptr) {
            property.name =
                schema::freeName(schema::namesIn(scenario_, schema::TableId::Properties), property.name + " 2");
        }
        added_ << qs(property.name);
        return scenario_.properties.emplace_back(std::move(property)).name;
    }

    std::string boilingPoint(const std::string& name, double percent) {
        for (const Property& point : scenario_.properties) {
            if (point.rule == Rule::Boiling && point.percent == percent) {
                return point.name;
            }
        }
        // A plant that has been averaging its boiling points keeps their values and their specs.
        Property* averaged = plant::findNamed(scenario_.properties, name);
        if (averaged != nullptr && averaged->rule.value_or(Rule::Volume) == Rule::Volume &&
            degreesOf(*averaged) == degrees()) {
            averaged->rule = Rule::Boiling;
            averaged->percent = percent;
            converted_ << qs(name);
            return name;
        }
        needsValues_ = true;
        return add({.name = name, .unit = degreesText(), .rule = Rule::Boiling, .percent = percent});
    }

    std::string evaporatedAt(int celsius) {
        const std::string name = "E" + std::to_string(celsius);
        // The percent evaporated blends by volume, so one that is measured is as good as one from the curve.
        if (const Property* own = named(qs(name)); own != nullptr && own->rule.value_or(Rule::Volume) == Rule::Volume) {
            return own->name;
        }
        const double temperature = degrees() == Degrees::Fahrenheit ? celsius * 9 / 5.0 + 32 : celsius;
        for (const Property& property : scenario_.properties) {
            if (property.rule == Rule::Evaporated && property.temperature == temperature) {
                return property.name;
            }
        }
        if (!hasDistillationCurve(scenario_)) {
            addCurve();
        }
        return add({.name = name, .unit = "vol%", .rule = Rule::Evaporated, .temperature = temperature});
    }

    /// A formula of that name stays as it is, with any coefficients that the user has edited.
    void addFormula(Property formula) {
        if (const Property* own = plant::findNamed(scenario_.properties, formula.name);
            own != nullptr && own->rule == Rule::Linear) {
            return;
        }
        QStringList sum;
        for (const auto& [name, coefficient] : formula.terms) {
            sum << (coefficient == 1 ? QString() : QLocale().toString(coefficient) + " × ") + qs(name);
        }
        if (formula.constant) {
            sum << QLocale().toString(*formula.constant);
        }
        formula.rule = Rule::Linear;
        add(std::move(formula));
        added_.back() += " = " + sum.join(" + ");
        hasFormula_ = true;
    }

    plant::Scenario& scenario_;
    Degrees degrees_;
    QStringList added_;
    QStringList converted_;
    QStringList remarks_;
    bool hasFormula_ = false;
    bool needsValues_ = false;
};

} // namespace

bool hasDistillationCurve(const plant::Scenario& scenario) {
    return std::ranges::count(scenario.properties, Rule::Boiling, &Property::rule) > 0;
}

QString addPreset(plant::Scenario& scenario, PropertyPreset preset, Degrees degrees) {
    PresetWriter writer(scenario, degrees);
    switch (preset) {
    case PropertyPreset::Curve:
        writer.addCurve();
        break;
    case PropertyPreset::Driveability:
        writer.addDriveability();
        break;
    case PropertyPreset::Evaporated:
        writer.addEvaporated();
        break;
    case PropertyPreset::VapourLock:
        writer.addVapourLock();
        break;
    case PropertyPreset::AfterEthanol:
        writer.addAfterEthanol();
        break;
    }
    return writer.report();
}

} // namespace blendwright::ui::editors
