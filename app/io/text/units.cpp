#include "io/text/units.h"

#include "io/text/numbers.h"
#include "io/text/unicode.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <vector>

namespace blendwright::io {
namespace {

enum class Dimension { None, Volume, Mass, Time, Money, Pressure, Temperature, Share, Gravity };

/// A unit that is no ratio.
struct UnitSize {
    Dimension dimension = Dimension::None;
    double size = 1; ///< in m3, kg, hours, kPa, °C, a whole, or one of its currency; 0 if people differ on it
    /// The basis of a share or the currency, from the general to the particular: "$" may be "$ US", but "$ CA" is not.
    std::string variety{};
    double zero = 0;
};

struct KnownUnit {
    std::string_view spellings; ///< as keys; the first stands for the others
    UnitSize measure;
};

constexpr double gallon = 0.003785411784;
constexpr double barrel = 42 * gallon;
constexpr double pound = 0.45359237;
constexpr double inDispute = 0;

const std::vector<KnownUnit>& knownUnits() {
    using enum Dimension;
    // BB6, UG6, M15, L15 and TO are SAP's codes.
    static const std::vector<KnownUnit> units{
        {"m3 cbm cum sm3 m15 м3 кубм cubicmetre cubicmetres cubicmeter cubicmeters", {Volume}},
        {"l ltr lt l15 litre litres liter liters dm3 л", {Volume, 1e-3}},
        {"hl", {Volume, 0.1}},
        {"kl kilolitres kiloliters", {Volume}},
        {"cm3 cc см3", {Volume, 1e-6}},
        {"bbl bbls barrel barrels bb6 stb", {Volume, barrel}},
        {"kbbl kbbls kb mb mbbl mbbls", {Volume, 1e3 * barrel}},
        {"mmbbl mmb", {Volume, 1e6 * barrel}},
        {"gal gals gallon gallons usg usgal usgallon usgallons ug6", {Volume, gallon}},
        {"impgal ukgal imperialgallons", {Volume, 0.00454609}},
        {"ft3 cuft", {Volume, 0.028316846592}},
        {"mgal", {Volume, inDispute}},
        {"mm3", {Volume, inDispute}},
        {"ml", {Volume, inDispute}},
        {"t tonne tonnes mt te to metricton metrictons metrictonne metrictonnes т тн тонн", {Mass, 1e3}},
        {"kt kilotonne kilotonnes", {Mass, 1e6}},
        {"kg kgs kilogram kilograms кг", {Mass}},
        {"g г", {Mass, 1e-3}},
        {"mg мг", {Mass, 1e-6}},
        {"μg ug", {Mass, 1e-9}},
        {"lb lbs", {Mass, pound}},
        {"shortton shorttons", {Mass, 2000 * pound}},
        {"longton longtons", {Mass, 2240 * pound}},
        {"ton tons", {Mass, inDispute}},
        {"h hr hrs hour hours std ч час", {Time}},
        {"d day days сут", {Time, 24}},
        {"min mins minute minutes мин", {Time, 1.0 / 60}},
        {"sec seconds", {Time, 1.0 / 3600}},
        {"wk week weeks", {Time, 168}},
        {"month months", {Time, inDispute}},
        {"year years yr", {Time, inDispute}},
        {"kpa кпа", {Pressure}},
        {"pa", {Pressure, 1e-3}},
        {"hpa mbar", {Pressure, 0.1}},
        {"mpa мпа", {Pressure, 1e3}},
        {"bar bara бар", {Pressure, 100}},
        {"psi psia", {Pressure, 6.894757293168361}},
        {"atm", {Pressure, 101.325}},
        {"mmhg torr ммртст", {Pressure, 0.133322387415}},
        {"kgf/cm2 kg/cm2", {Pressure, 98.0665}},
        {"psig", {Pressure, inDispute}},
        {"barg", {Pressure, inDispute}},
        {"c degc degreesc celsius с", {Temperature}},
        {"f degf degreesf fahrenheit", {Temperature, 1 / 1.8, "", 32}},
        {"k kelvin", {Temperature, 1, "", 273.15}},
        {"% percent pct", {Share, 1e-2}},
        {"vol% %vol %v v% %v/v v/v% %vv lv% %lv volume% %volume %byvolume %byvol volpct %об об%",
         {Share, 1e-2, "volume"}},
        {"wt% %wt %m m% %w w% %m/m m/m% %w/w w/w% %wt/wt mass% %mass weight% %weight %bymass %byweight wtpct %масс "
         "%мас масс%",
         {Share, 1e-2, "mass"}},
        {"mol% %mol mole%", {Share, 1e-2, "moles"}},
        {"ppm ppmw wppm ppmwt wtppm ppmm ppmm/m ppmw/w", {Share, 1e-6, "mass"}},
        {"ppb ppbw wppb", {Share, 1e-9, "mass"}},
        {"ppmv vppm ppmvol ppmv/v", {Share, 1e-6, "volume"}},
        {"fraction frac", {Share}},
        {"volumefraction volfraction volfrac", {Share, 1, "volume"}},
        {"massfraction wtfraction wtfrac weightfraction", {Share, 1, "mass"}},
        {"api degapi", {Gravity, 1, "API"}},
        {"sg", {Gravity, 1, "SG"}},
        {"$ dollar dollars", {Money, 1, "$"}},
        {"usd us$ $us usdollars", {Money, 1, "$ US"}},
        {"¢ cent cents cts usc uscents", {Money, 0.01, "$"}},
        {"cad c$ ca$", {Money, 1, "$ CA"}},
        {"aud a$ au$", {Money, 1, "$ AU"}},
        {"sgd s$", {Money, 1, "$ SG"}},
        {"nzd nz$", {Money, 1, "$ NZ"}},
        {"mxn", {Money, 1, "$ MX"}},
        {"brl r$", {Money, 1, "R$"}},
        {"€ eur euro euros", {Money, 1, "€"}},
        {"teur t€", {Money, 1e3, "€"}},
        {"£ gbp", {Money, 1, "£"}},
        {"₽ rub руб р", {Money, 1, "₽"}},
        {"₹ inr", {Money, 1, "₹"}},
        {"¥", {Money, 1, "¥"}},
        {"cny rmb yuan 元", {Money, 1, "¥ CN"}},
        {"jpy yen 円", {Money, 1, "¥ JP"}},
        {"₩ krw", {Money, 1, "₩"}},
        {"pln zł", {Money, 1, "zł"}},
        {"czk kč", {Money, 1, "Kč"}},
        {"kr", {Money, 1, "kr"}},
        {"sek", {Money, 1, "kr SE"}},
        {"nok", {Money, 1, "kr NO"}},
        {"dkk", {Money, 1, "kr DK"}},
        {"chf", {Money, 1, "CHF"}},
        {"zar", {Money, 1, "ZAR"}},
        {"aed", {Money, 1, "AED"}},
        {"sar", {Money, 1, "SAR"}}};
    return units;
}

const KnownUnit* unitSpelt(std::string_view key) {
    static const auto index = [] {
        std::map<std::string_view, const KnownUnit*> units;
        for (const KnownUnit& unit : knownUnits()) {
            for (std::size_t at = 0; at < unit.spellings.size();) {
                const std::size_t end = std::min(unit.spellings.find(' ', at), unit.spellings.size());
                units.emplace(unit.spellings.substr(at, end - at), &unit);
                at = end + 1;
            }
        }
        return units;
    }();
    const auto found = index.find(key);
    return found != index.end() ? found->second : nullptr;
}

void replaceEach(std::string& text, std::string_view old, std::string_view fresh) {
    for (std::size_t at = text.find(old); at != std::string::npos; at = text.find(old, at + fresh.size())) {
        text.replace(at, old.size(), fresh);
    }
}

/// With a slash for "per", and without what does not change the size: "net", or "at 15 °C".
std::string bareUnit(std::string_view unit) {
    constexpr std::size_t longest = 60;
    std::string text = " " + std::string(unit.substr(0, longest)) + " ";
    for (const std::string_view degree : {"°", "º", "˚"}) {
        replaceEach(text, degree, "");
    }
    replaceEach(text, "\n", " ");
    for (const std::string_view per : {"_per_", "per ", "Per ", "PER "}) {
        replaceEach(text, per, "/");
    }
    replaceEach(text, "/cent ", "%");
    replaceEach(text, " net ", " ");
    text.erase(std::min({text.find('@'), text.find(" at "), text.size()}));
    return std::string(trimmed(text));
}

std::string spellingOf(std::string_view unit) {
    std::string key = nameKey(unit);
    replaceEach(key, "°", "");
    replaceEach(key, "’", "");
    std::erase_if(key, [](char c) { return std::string_view(".,'()[]_-^*").find(c) != std::string_view::npos; });
    return key;
}

/// "kbbl", "1000 m3", "'000 t" or "$k".
std::optional<UnitSize> multipleOf(std::string_view key) {
    // M is a thousand in the oil trade and a million elsewhere. Only for barrels is that settled.
    static const std::map<std::string_view, double> multiples{
        {"k", 1e3},    {"thousand", 1e3}, {"thousands", 1e3}, {"thousandsof", 1e3}, {"000", 1e3}, {"000s", 1e3},
        {"1000", 1e3}, {"x1000", 1e3},    {"103", 1e3},       {"e3", 1e3},          {"тыс", 1e3}, {"tsd", 1e3},
        {"100", 1e2},  {"mm", 1e6},       {"million", 1e6},   {"millions", 1e6},    {"mln", 1e6}, {"mio", 1e6},
        {"млн", 1e6},  {"万", 1e4},       {"m", inDispute}};
    for (const auto& [word, times] : multiples) {
        const bool before = key.starts_with(word);
        if (!before && !key.ends_with(word)) {
            continue;
        }
        const KnownUnit* unit = unitSpelt(key.substr(before ? word.size() : 0, key.size() - word.size()));
        const Dimension dimension = unit != nullptr ? unit->measure.dimension : Dimension::None;
        const bool amount = dimension == Dimension::Volume || dimension == Dimension::Mass;
        if ((amount && (before ? word != "m" : word.size() > 2 && word != "100" && word != "103")) ||
            (dimension == Dimension::Money && word != "100" && word != "103")) {
            return UnitSize{dimension, unit->measure.size * times, unit->measure.variety};
        }
    }
    return std::nullopt;
}

std::optional<UnitSize> measureOf(const std::string& key) {
    if (const KnownUnit* unit = unitSpelt(key)) {
        return unit->measure;
    }
    if (hasCurrencySign(key) && displayWidth(key) == 1) {
        return UnitSize{Dimension::Money, 1, key};
    }
    return multipleOf(key);
}

/// A unit with a top, a bottom or both. A part that is left out has no dimension.
struct Ratio {
    UnitSize top;
    UnitSize bottom;
};

std::optional<Ratio> ratioOf(std::string_view unit) {
    const UnitParts parts = partsOfUnit(unit);
    const auto top = parts.top.empty() ? UnitSize() : measureOf(spellingOf(parts.top));
    const auto bottom = parts.bottom.empty() ? UnitSize() : measureOf(spellingOf(parts.bottom));
    if (!top || !bottom || (parts.top.empty() && parts.bottom.empty())) {
        return std::nullopt;
    }
    const bool mass = top->dimension == Dimension::Mass;
    if (top->dimension == bottom->dimension && (mass || top->dimension == Dimension::Volume) && bottom->size > 0) {
        return Ratio{{Dimension::Share, top->size / bottom->size, mass ? "mass" : "volume"}}; // as mg/kg is
    }
    return Ratio{*top, *bottom};
}

bool isAmount(const UnitSize& measure) {
    return measure.dimension == Dimension::Volume || measure.dimension == Dimension::Mass;
}

bool areOfOneKind(const UnitSize& one, const UnitSize& other) {
    return one.dimension == other.dimension &&
           (one.variety.starts_with(other.variety) || other.variety.starts_with(one.variety));
}

std::optional<Conversion> simpleConversion(const std::string& from, const std::string& to) {
    if (unitKey(from) == unitKey(to)) {
        return Conversion();
    }
    const auto before = ratioOf(from);
    const auto after = ratioOf(to);
    if (!before || !after || !areOfOneKind(before->top, after->top) || !areOfOneKind(before->bottom, after->bottom) ||
        before->top.size * before->bottom.size * after->top.size * after->bottom.size == inDispute) {
        return std::nullopt;
    }
    return Conversion{before->top.size / after->top.size * after->bottom.size / before->bottom.size, before->top.zero,
                      after->top.zero};
}

} // namespace

UnitParts partsOfUnit(std::string_view unit) {
    static const std::map<std::string_view, UnitParts> contractions{
        {"bpd", {"bbl", "d"}},  {"bpsd", {"bbl", "d"}},  {"bpcd", {"bbl", "d"}},  {"bopd", {"bbl", "d"}},
        {"bph", {"bbl", "h"}},  {"kbd", {"kbbl", "d"}},  {"kbpd", {"kbbl", "d"}}, {"kbph", {"kbbl", "h"}},
        {"mbd", {"Mbbl", "d"}}, {"mbpd", {"Mbbl", "d"}}, {"mbph", {"Mbbl", "h"}}, {"mbh", {"Mbbl", "h"}},
        {"tpd", {"t", "d"}},    {"tph", {"t", "h"}},     {"mtpd", {"t", "d"}},    {"mtph", {"t", "h"}},
        {"ktpd", {"kt", "d"}},  {"m3h", {"m3", "h"}},    {"m3d", {"m3", "d"}},    {"gpm", {"gal", "min"}},
        {"gph", {"gal", "h"}},  {"cpg", {"¢", "gal"}},   {"$pdpr", {"$", "d"}},   {"usdpdpr", {"USD", "d"}}};
    const std::string text = bareUnit(unit);
    const std::string key = spellingOf(text);
    if (const auto found = contractions.find(key); found != contractions.end()) {
        return found->second;
    }
    // A database has m3_h for m3/h.
    const std::size_t slash = measureOf(key) ? std::string::npos : text.rfind(key.find('/') < key.size() ? '/' : '_');
    if (slash == std::string::npos) {
        return {text, {}};
    }
    UnitParts parts{std::string(trimmed(text.substr(0, slash))), std::string(trimmed(text.substr(slash + 1)))};
    // These are clear only in a ratio.
    const std::string top = spellingOf(parts.top);
    const std::string bottom = spellingOf(parts.bottom);
    parts.top = top == "b" ? "bbl" : top == "c" || top == "ct" ? "¢" : parts.top;
    parts.bottom = bottom == "b" ? "bbl" : bottom == "ml" ? "cm3" : bottom == "s" ? "sec" : parts.bottom;
    return parts;
}

std::string unitKey(std::string_view unit) {
    const auto keyOfPart = [](const std::string& part) {
        const std::string key = spellingOf(part);
        const KnownUnit* known = unitSpelt(key);
        return known != nullptr ? std::string(known->spellings.substr(0, known->spellings.find(' '))) : key;
    };
    const UnitParts parts = partsOfUnit(unit);
    return parts.bottom.empty() ? keyOfPart(parts.top) : keyOfPart(parts.top) + "/" + keyOfPart(parts.bottom);
}

Sort sortOf(std::string_view unit) {
    const auto ratio = ratioOf(unit);
    if (!ratio) {
        return Sort::Unknown;
    }
    const auto& [top, bottom] = *ratio;
    if (bottom.dimension == Dimension::None) {
        constexpr std::array sorts{Sort::Other,    Sort::Amount,      Sort::Amount, Sort::Time,   Sort::Money,
                                   Sort::Pressure, Sort::Temperature, Sort::Share,  Sort::Density};
        return sorts.at(static_cast<std::size_t>(top.dimension));
    }
    if (bottom.dimension == Dimension::Time && (isAmount(top) || top.dimension == Dimension::Money)) {
        return isAmount(top) ? Sort::Flow : Sort::MoneyRate;
    }
    if (isAmount(bottom) && (isAmount(top) || top.dimension == Dimension::Money)) {
        return isAmount(top) ? Sort::Density : Sort::Price;
    }
    return top.dimension == Dimension::None ? Sort::Other : Sort::Unknown;
}

bool isPlainlyUnit(std::string_view text) {
    constexpr std::array<std::string_view, 10> words{"bar", "ton", "cum", "cent", "api",
                                                     "nok", "sar", "yen", "frac", "fraction"};
    const std::string key = nameKey(text);
    const Sort sort = sortOf(text);
    const bool shortWord = displayWidth(key) <= 2 && key == wordKey(text) && !key.ends_with('3');
    return sort != Sort::Unknown && sort != Sort::Time && sort != Sort::Other && !shortWord &&
           std::ranges::find(words, key) == words.end();
}

std::string withoutThousands(const std::string& unit) {
    const auto measure = measureOf(spellingOf(unit));
    for (const KnownUnit& known : knownUnits()) {
        const UnitSize& base = known.measure;
        // A cubic metre and a tonne are units in their own right.
        if (measure && measure->size > 1 && measure->size != (measure->dimension == Dimension::Mass ? 1e3 : 0) &&
            base.dimension == measure->dimension && base.variety == measure->variety &&
            !Conversion{1e3 * base.size / measure->size}.changes()) {
            return std::string(known.spellings.substr(0, known.spellings.find(' ')));
        }
    }
    return unit;
}

bool Conversion::changes() const {
    return std::abs(factor - 1) > 1e-12 || zeroBefore != zeroAfter;
}

double Conversion::operator()(double value) const {
    if (!changes()) {
        return value;
    }
    const double places = std::round(std::log10(factor));
    if (!Conversion{factor / std::pow(10.0, places), zeroBefore, zeroAfter}.changes()) {
        return shiftDecimals(value, static_cast<int>(places));
    }
    double result = (value - zeroBefore) * factor + zeroAfter;
    const std::string digits = fmt::format("{:.11e}", result);
    std::from_chars(digits.data(), digits.data() + digits.size(), result);
    return result;
}

std::optional<Conversion> conversionOf(std::string_view from, std::string_view to) {
    if (const auto whole = simpleConversion(std::string(from), std::string(to))) {
        return whole;
    }
    // A part that is unknown may yet be the same in both: drums/d and drums/h.
    const UnitParts before = partsOfUnit(from);
    const UnitParts after = partsOfUnit(to);
    const auto top = simpleConversion(before.top, after.top);
    const auto bottom = simpleConversion(before.bottom, after.bottom);
    return top && bottom ? std::optional(Conversion{top->factor / bottom->factor}) : std::nullopt;
}

bool isSameUnit(std::string_view one, std::string_view other) {
    const auto conversion = conversionOf(one, other);
    return conversion && !conversion->changes();
}

std::string whyNoConversion(std::string_view from, std::string_view to) {
    const auto before = ratioOf(from);
    const auto after = ratioOf(to);
    if (!before || !after) {
        return fmt::format("{} is not a known unit", before ? to : from);
    }
    for (const auto& [one, other] : {std::pair(before->top, after->top), std::pair(before->bottom, after->bottom)}) {
        const bool shares = one.dimension == Dimension::Share && other.dimension == Dimension::Share;
        if (!areOfOneKind(one, other) && (shares || (isAmount(one) && isAmount(other)))) {
            return "converting between them would need a density";
        }
        if (!areOfOneKind(one, other)) {
            const bool money = one.dimension == Dimension::Money && other.dimension == Dimension::Money;
            return money ? "the currencies differ" : "they do not measure the same thing";
        }
    }
    return fmt::format("{} has no one agreed size", before->top.size * before->bottom.size == inDispute ? from : to);
}

} // namespace blendwright::io
