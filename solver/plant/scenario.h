#pragma once

#include <array>
#include <limits>
#include <optional>
#include <string>
#include <vector>

// A scenario as its author wrote it: references are names, and an optional field remembers that it was left out.
// So a half-finished scenario can be held and saved, and a file comes back unchanged. `validate` says if it is whole.
namespace blendwright::plant {

/// A required number that has not been filled in yet.
inline constexpr double blank = std::numeric_limits<double>::quiet_NaN();
inline constexpr double unlimited = std::numeric_limits<double>::infinity();

/// One entry of a table keyed by name, in the author's order.
template <class Value>
struct Named {
    std::string name;
    Value value{};
    bool operator==(const Named&) const = default;
};

/// The row with this name, or null.
template <class Rows>
auto findNamed(Rows& rows, const std::string& name) -> decltype(rows.data()) {
    for (auto& row : rows) {
        if (row.name == name) {
            return &row;
        }
    }
    return nullptr;
}

enum class Basis { Volume, Mass };
enum class Side { Buy, Sell };
enum class Rule { Volume, Weight, Power, Rbn, Mean, Rt70, Linear, Boiling, Evaporated };
/// What must be on spec: each run by itself, or each tank's whole content.
enum class Certify { Runs, Tanks };

struct Limits {
    std::optional<double> min;
    std::optional<double> max;
    bool operator==(const Limits&) const = default;
};

struct Outage {
    double from = blank;
    double to = blank;
    bool operator==(const Outage&) const = default;
};

struct Property {
    std::string name;
    std::optional<std::string> unit;
    std::optional<Rule> rule;
    std::optional<double> exponent;
    std::vector<std::string> of;
    std::optional<double> margin;     ///< by which a certificate must be inside the specs
    std::vector<Named<double>> terms; ///< for `linear`: a coefficient for each other property
    std::optional<double> constant;
    std::optional<double> percent;     ///< for `boiling`
    std::optional<double> temperature; ///< for `evaporated`

    /// Whether it follows from other properties, so that analyses give no value for it.
    [[nodiscard]] bool isDerived() const {
        return rule == Rule::Mean || rule == Rule::Linear || rule == Rule::Evaporated;
    }
    /// The first and last points of the distillation curve only shape it.
    [[nodiscard]] bool endsCurve() const { return rule == Rule::Boiling && (percent == 0 || percent == 100); }
    bool operator==(const Property&) const = default;
};

struct Rt70 {
    std::string ron;
    std::string mon;
    std::string olefins;
    std::string aromatics;
    std::array<double, 6> coefficients{};
    bool operator==(const Rt70&) const = default;
};

struct SupplyStep {
    double from = blank;
    double rate = blank;
    bool operator==(const SupplyStep&) const = default;
};

struct QualityStep {
    double from = blank;
    std::vector<Named<double>> values;
    bool operator==(const QualityStep&) const = default;
};

struct Component {
    std::string name;
    double cost = blank;
    double initial = blank;
    std::optional<double> min;
    double max = blank;
    std::optional<double> maxDrawRate;
    std::optional<double> closingMin;
    std::vector<SupplyStep> supply;    ///< in any order
    std::vector<QualityStep> quality;  ///< in any order
    std::optional<double> minDrawRate; ///< a run draws it at least this fast, or not at all
    bool operator==(const Component&) const = default;
};

/// From an hour on, each property named has these limits in place of its earlier ones.
struct SpecStep {
    double from = blank;
    std::vector<Named<Limits>> specs;
    bool operator==(const SpecStep&) const = default;
};

struct Grade {
    std::string name;
    std::vector<Named<Limits>> specs;  ///< by property
    std::vector<Named<Limits>> recipe; ///< by component, as fractions
    std::optional<double> closingMin;
    std::vector<SpecStep> specSteps; ///< in any order
    bool operator==(const Grade&) const = default;
};

/// How one blender makes one grade.
struct GradeTerms {
    std::optional<double> minQuantity;
    std::optional<double> minHours;
    std::optional<double> setupHours;
    std::optional<double> runCost;
    bool operator==(const GradeTerms&) const = default;
};

struct Blender {
    std::string name;
    std::optional<double> minRate;
    double maxRate = blank;
    std::optional<std::string> initialGrade;
    std::optional<std::vector<std::string>> tanks; ///< absent: piped to every tank
    std::vector<Named<GradeTerms>> grades;
    std::vector<Outage> outages;
    std::optional<double> gapHours;
    std::optional<bool> running; ///< a run of the initial grade is in progress at hour 0
    bool operator==(const Blender&) const = default;
};

/// One of the things that a tank's opening stock was mixed from. Octane and distillation blend by their parts, so one
/// analysis of the whole would not blend on in just the same way.
struct StockPart {
    double share = blank; ///< on the scenario's basis
    std::vector<Named<double>> values;
    bool operator==(const StockPart&) const = default;
};

struct Tank {
    std::string name;
    double initial = blank;
    std::optional<double> min;
    double max = blank;
    std::optional<std::string> initialGrade;
    std::vector<std::string> grades;
    double maxDeliveryRate = blank;
    std::optional<double> changeoverCost;
    std::vector<Outage> outages;
    std::optional<double> holdHours; ///< for mixing, sampling and the lab, after each fill
    std::optional<double> releasedAt;
    std::vector<Named<double>> initialQuality;
    std::vector<StockPart> initialParts;  ///< these stand in place of `initialQuality`
    std::optional<bool> qualityEstimated; ///< `initialQuality` is a guess, and no lab's analysis
    bool operator==(const Tank&) const = default;
};

struct Order {
    std::string name;
    std::string grade;
    double quantity = blank;
    std::optional<double> earliest;
    double due = blank;
    std::optional<double> maxRate;
    std::optional<double> demurrage;
    std::optional<double> minQuantity; ///< absent: it gets all of its quantity
    std::optional<double> price;       ///< what each unit short of its quantity loses
    std::optional<std::string> outlet;
    std::optional<bool> atOutlet;    ///< its stay has begun by hour 0
    std::vector<std::string> direct; ///< the blenders that may blend straight to it

    /// Whether it opens only at or after the horizon. It then gets nothing and costs nothing.
    [[nodiscard]] bool waits(double horizon) const { return earliest >= horizon; }
    bool operator==(const Order&) const = default;
};

/// A berth, a pipeline or a rail spur, which serves one order at a time.
struct Outlet {
    std::string name;
    std::optional<double> gapHours;
    std::vector<Outage> outages;
    bool operator==(const Outlet&) const = default;
};

/// A chance to buy or sell a component, which then flows at one rate between two hours.
struct Trade {
    std::string name;
    std::string component;
    std::optional<Side> side; ///< absent only until it is filled in
    double price = blank;
    double from = blank;
    double to = blank;
    std::optional<double> minQuantity;
    double maxQuantity = blank;

    /// What a unit of it does to the component's level.
    [[nodiscard]] double sign() const { return side == Side::Sell ? -1 : 1; }
    bool operator==(const Trade&) const = default;
};

/// The field that a column of a source file is read as. Absent: the column is left out.
struct SourceColumn {
    std::string header;
    std::optional<std::string> field;
    bool operator==(const SourceColumn&) const = default;
};

/// A file that a table is read from again each day, and how, in the command line's words. No schedule depends on it.
struct SourceFile {
    std::string file; ///< absolute in memory; a scenario on disk has it from its own folder, if it is near
    std::string table;
    std::optional<std::string> mode;
    std::optional<std::string> sheet;
    std::optional<double> headerRow;
    std::optional<std::string> encoding;
    std::optional<std::string> separator;
    std::optional<std::string> decimal;
    std::optional<std::string> dateOrder;
    std::optional<bool> ignoreUnits;
    std::optional<std::string> digest; ///< of its content when it was last read
    std::vector<SourceColumn> columns;
    bool operator==(const SourceFile&) const = default;
};

struct Scenario {
    std::string name;
    std::optional<std::string> description;
    std::optional<std::string> start; ///< ISO date and time of hour 0, with no zone
    double horizon = blank;
    std::optional<std::string> quantityUnit;
    std::optional<std::string> moneyUnit;
    std::optional<Basis> basis;
    std::optional<std::string> density;
    std::optional<double> deliveryRunCost;
    std::vector<Property> properties;
    std::optional<Rt70> rt70;
    std::vector<Component> components;
    std::vector<Grade> grades;
    std::vector<Blender> blenders;
    std::vector<Tank> tanks;
    std::vector<Order> orders;
    std::vector<Outlet> outlets;
    std::vector<Trade> trades;
    std::optional<Certify> certify;
    std::vector<SourceFile> sourceFiles; ///< in the order in which they are read

    [[nodiscard]] bool certifiesTanks() const { return certify == Certify::Tanks; }
    bool operator==(const Scenario&) const = default;
};

} // namespace blendwright::plant
