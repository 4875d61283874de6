#pragma once

#include "plant/scenario.h"

#include <cstddef>
#include <span>
#include <string_view>
#include <variant>

// The one description of a scenario's tables. JSON, CSV, workbooks, the project file and the editors all work from
// it, so a new field is a member in plant/scenario.h and a column in tables.cpp.
namespace blendwright::io::schema {

using Names = std::vector<std::string>;

/// What a cell holds. `std::monostate` is an empty cell: a field left out, or not filled in yet.
using Value = std::variant<std::monostate, double, std::string, Names, bool>;

inline bool isEmpty(const Value& value) {
    return std::holds_alternative<std::monostate>(value);
}

/// An owner comes before the tables that it owns.
enum class TableId {
    Settings,
    Properties,
    Terms,
    Rt70,
    Components,
    Supply,
    Quality,
    QualityValues,
    Grades,
    Specs,
    SpecSteps,
    StepSpecs,
    Recipe,
    Blenders,
    BlenderGrades,
    BlenderOutages,
    Tanks,
    TankOutages,
    TankQuality,
    TankParts,
    PartValues,
    Orders,
    Outlets,
    OutletOutages,
    Trades,
    SourceFiles, ///< from here on the tables are stored with a scenario, but say nothing of the plant
    SourceColumns,
};

enum class Type {
    Number,     ///< a double
    Text,       ///< a string
    Name,       ///< a string that is unique in its table, and by which other tables refer to the row
    Choice,     ///< a string among `choices`
    DateTime,   ///< a string: ISO date and time with no zone
    Reference,  ///< a string: the name of a row of `refersTo`
    References, ///< Names of rows of `refersTo`
    Boolean,    ///< a bool; an empty cell means no
};

enum class Unit {
    None,
    Quantity,
    Rate,  ///< quantity per hour
    Time,  ///< a moment, in hours from the start; a date where the scenario has a start
    Hours, ///< a length of time
    Money,
    MoneyPerQuantity,
    MoneyPerHour,
    Fraction,
    OfProperty, ///< that of the property which the row names
};

enum class Range { Any, NotNegative, Positive, ZeroToOne };

/// How a table's rows are written in JSON, under the table's `field` in its owner.
enum class Shape {
    Root,        ///< the document itself: always one row
    Optional,    ///< an object that may be left out: no row or one
    List,        ///< an array of objects
    Keyed,       ///< an object with a member per row: the first column is its key, the others form its value
    KeyedValues, ///< the same, but the value is the second column itself
};

struct Column {
    std::string_view key; ///< as in the files; never changes
    const char* title = "";
    Type type = Type::Number;
    bool required = false;
    Unit unit = Unit::None;
    Range range = Range::Any;
    std::optional<TableId> refersTo;
    std::span<const std::string_view> choices;
    const char* whenEmpty = ""; ///< what an empty optional cell means, such as "0" or "no limit"
    const char* help = "";
    std::string_view nestedPath; ///< see `path`
    bool advanced = false;       ///< an extra that format 1 lacks, kept out of sight until it is used or asked for
    Value (*read)(const void* row) = nullptr;
    void (*write)(void* row, const Value& value) = nullptr;

    /// The dotted way from the row's JSON object to the field: `key`, but for `units.money`, `coefficients.0` and kin.
    [[nodiscard]] std::string_view path() const { return nestedPath.empty() ? key : nestedPath; }
};

/// Reaches a table's rows in the object that owns them. Use the functions of cells.h instead.
struct RowAccess {
    std::size_t (*count)(const void* owner) = nullptr;
    const void* (*at)(const void* owner, std::size_t index) = nullptr;
    void (*insert)(void* owner, std::size_t index) = nullptr;
    void (*erase)(void* owner, std::size_t index) = nullptr;
    void (*insertCopy)(void* owner, std::size_t index, const void* row) = nullptr;
};

struct Table {
    TableId id = TableId::Settings;
    std::string_view key;   ///< unique among the tables, such as `tank_outages`; never changes
    std::string_view field; ///< the member of its owner in JSON, such as `outages`
    const char* title = "";
    const char* noun = ""; ///< one row, in lower case, such as "component"
    Shape shape = Shape::List;
    bool required = false;        ///< whether JSON must have the member
    std::optional<TableId> owner; ///< absent for tables that belong to the scenario itself
    const char* help = "";
    std::vector<Column> columns;
    RowAccess access;
    bool advanced = false; ///< as for a column; its own columns are not marked

    /// The place of the column with this key.
    [[nodiscard]] std::optional<std::size_t> find(std::string_view columnKey) const;
    /// Whether the first column is the name by which rows are referred to.
    [[nodiscard]] bool isNamed() const { return columns.front().type == Type::Name; }
    /// How many tables stand above this one: 0, 1 or 2.
    [[nodiscard]] std::size_t depth() const;
};

/// The tables of the plant, in the order of TableId.
std::span<const Table> tables();
/// Those, and the tables of the source files.
std::span<const Table> storedTables();
const Table& table(TableId id);
/// The table with this key, or null.
const Table* findTable(std::string_view key);
/// The tables whose `owner` is this one; for Settings, those that belong to the scenario itself.
std::vector<TableId> ownedBy(TableId id);
/// The same among the stored tables.
std::vector<TableId> storedIn(TableId id);

/// "yes" or "no", as sheets show a Boolean.
std::string yesOrNo(bool value);
/// A Boolean as people type it: yes, TRUE, x, 1, no, 0 and the like. Absent for any other text.
std::optional<bool> parseYesOrNo(std::string_view text);

/// A unit in the scenario's words, such as "kbbl/h". Empty where there is none, and for Unit::OfProperty.
std::string unitText(Unit unit, const plant::Scenario& scenario);

} // namespace blendwright::io::schema
