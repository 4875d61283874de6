#pragma once

#include <optional>
#include <string>
#include <string_view>

// Units as the oil trade writes them, where "kt" is no knot, "MB" is a thousand barrels and "F" is a temperature.
namespace blendwright::io {

/// What a unit measures, broadly: a volume and a mass are both amounts, though neither converts to the other.
enum class Sort { Unknown, Amount, Flow, Money, Price, MoneyRate, Time, Pressure, Temperature, Share, Density, Other };

Sort sortOf(std::string_view unit);
inline bool isUnit(std::string_view text) {
    return sortOf(text) != Sort::Unknown;
}
/// Whether it is a unit and could hardly be anything else, as "m3" and "kPa" are, but not "t", "min" or "bar".
bool isPlainlyUnit(std::string_view text);

/// The same for spellings of one unit: "kbbl/h" and "kbbl per hour", "t" and "tonnes".
std::string unitKey(std::string_view unit);

/// "m3" and "h" for "m3/h" or "m3 per hour", and "bbl" and "d" for "bpd". Either may be empty.
struct UnitParts {
    std::string top;
    std::string bottom;
};
UnitParts partsOfUnit(std::string_view unit);

/// "bbl" for "kbbl" and "$" for "k$"; any other unit as it is.
std::string withoutThousands(const std::string& unit);

struct Conversion {
    double factor = 1;
    double zeroBefore = 0; ///< where a scale of temperature has 0 °C
    double zeroAfter = 0;

    [[nodiscard]] bool changes() const;
    /// Rounded to twelve digits, so that 8744 m3 is no longer a figure of seventeen; a power of ten is exact.
    [[nodiscard]] double operator()(double value) const;
    /// For a margin or another difference, in which the zeros of temperatures cancel.
    [[nodiscard]] Conversion ofDifferences() const { return {factor}; }
};

/// Absent unless the two are spelt alike, or are known units of one kind.
std::optional<Conversion> conversionOf(std::string_view from, std::string_view to);
/// Whether figures in the one are figures in the other, as with "$/bbl" and "k$/kbbl".
bool isSameUnit(std::string_view one, std::string_view other);
/// Why there is no conversion, as a clause: "a mass is not a volume".
std::string whyNoConversion(std::string_view from, std::string_view to);

} // namespace blendwright::io
