#include "io/schema/binding.h"
#include "plant/names.h"

namespace blendwright::io::schema {
namespace {

using namespace binding;
using namespace plant;

/// Given as `whenEmpty` for a cell that must be filled in.
constexpr const char* mustBeFilled = nullptr;

Column makeColumn(Type type, std::string_view key, const char* title, const char* whenEmpty, const char* help) {
    const bool required = whenEmpty == mustBeFilled;
    return {.key = key,
            .title = title,
            .type = type,
            .required = required,
            .whenEmpty = required ? "" : whenEmpty,
            .help = help};
}

Column numberColumn(std::string_view key, const char* title, Unit unit, Range range, const char* whenEmpty,
                    const char* help) {
    Column column = makeColumn(Type::Number, key, title, whenEmpty, help);
    column.unit = unit;
    column.range = range;
    return column;
}

Column nameColumn() {
    return makeColumn(Type::Name, "name", "Name", mustBeFilled, "Any text, unique in this table.");
}

Column referenceColumn(std::string_view key, const char* title, TableId target, const char* whenEmpty,
                       const char* help) {
    Column column = makeColumn(Type::Reference, key, title, whenEmpty, help);
    column.refersTo = target;
    return column;
}

Column listColumn(std::string_view key, const char* title, TableId target, const char* whenEmpty, const char* help) {
    Column column = makeColumn(Type::References, key, title, whenEmpty, help);
    column.refersTo = target;
    return column;
}

Column choiceColumn(std::string_view key, const char* title, std::span<const std::string_view> choices,
                    const char* whenEmpty, const char* help) {
    Column column = makeColumn(Type::Choice, key, title, whenEmpty, help);
    column.choices = choices;
    return column;
}

Column nestedAt(std::string_view path, Column column) {
    column.nestedPath = path;
    return column;
}

template <class ColumnOrTable>
ColumnOrTable advanced(ColumnOrTable described) {
    described.advanced = true;
    return described;
}

Table settingsTable() {
    return {
        TableId::Settings,
        "settings",
        "",
        "Settings",
        "scenario",
        Shape::Root,
        true,
        std::nullopt,
        "What holds for the whole scenario.",
        {
            field<&Scenario::name>(makeColumn(Type::Text, "name", "Name", mustBeFilled, "The name of the scenario.")),
            field<&Scenario::description>(
                makeColumn(Type::Text, "description", "Description", "", "Notes on what this scenario is for.")),
            field<&Scenario::start>(
                makeColumn(Type::DateTime, "start", "Start", "no dates",
                           "The date and time of hour 0. With it, times can be given and shown as dates.")),
            field<&Scenario::horizon>(numberColumn("horizon", "Horizon", Unit::Hours, Range::Positive, mustBeFilled,
                                                   "How many hours the schedule covers.")),
            field<&Scenario::quantityUnit>(nestedAt(
                "units.quantity", makeColumn(Type::Text, "quantity_unit", "Quantity unit", "",
                                             "Such as kbbl, m3 or t. It is a label: quantities are never converted."))),
            field<&Scenario::moneyUnit>(
                nestedAt("units.money", makeColumn(Type::Text, "money_unit", "Money unit", "",
                                                   "Such as k$. It is a label: costs are never converted."))),
            field<&Scenario::basis>(choiceColumn("basis", "Basis", enumNames<Basis>(), "volume",
                                                 "Whether quantities and recipes are volumes or masses.")),
            field<&Scenario::density>(
                referenceColumn("density", "Density property", TableId::Properties, "none",
                                "The property that is the density. The mass basis and the weight rule need it.")),
            field<&Scenario::deliveryRunCost>(numberColumn("delivery_run_cost", "Cost per delivery", Unit::Money,
                                                           Range::NotNegative, "0",
                                                           "Charged for each lift from one tank to one order.")),
            field<&Scenario::certify>(advanced(choiceColumn(
                "certify", "Certify", enumNames<Certify>(), "runs",
                "runs: each run is on spec by itself. tanks: each tank's whole content is, heel and all."))),
        },
        scenarioItself()};
}

Table propertiesTable() {
    return {
        TableId::Properties,
        "properties",
        "properties",
        "Properties",
        "property",
        Shape::List,
        true,
        std::nullopt,
        "The qualities that are measured, and how each one blends.",
        {
            field<&Property::name>(nameColumn()),
            field<&Property::unit>(makeColumn(Type::Text, "unit", "Unit", "", "A label, such as psi or ppm.")),
            field<&Property::rule>(
                choiceColumn("rule", "Blending rule", enumNames<Rule>(), "volume",
                             "volume: linear by volume. weight: linear by mass. power: by an index with an "
                             "exponent, as RVP. rbn: by octane blending numbers. mean: the mean of other "
                             "properties, as AKI. rt70: octane by the Ethyl RT-70 equations. linear: a constant "
                             "plus multiples of other properties. boiling: a point of the distillation curve. "
                             "evaporated: the percent that has boiled off at a temperature.")),
            field<&Property::exponent>(
                numberColumn("exponent", "Exponent", Unit::None, Range::Any, "", "For the power rule. RVP uses 1.25.")),
            field<&Property::of>(
                listColumn("of", "Mean of", TableId::Properties, "",
                           "For the mean rule: the properties to average, each with the rule volume or rt70.")),
            field<&Property::margin>(
                advanced(numberColumn("margin", "Margin", Unit::OfProperty, Range::NotNegative, "0",
                                      "How far inside its specs a run, or a certified tank after a fill, must be."))),
            field<&Property::constant>(advanced(numberColumn("constant", "Constant", Unit::OfProperty, Range::Any, "0",
                                                             "For the linear rule: what is added to its terms."))),
            field<&Property::percent>(
                advanced(numberColumn("percent", "Percent", Unit::None, Range::NotNegative, "",
                                      "For the boiling rule: the percent boiled off, from 0 to 100. T50 has 50."))),
            field<&Property::temperature>(
                advanced(numberColumn("temperature", "Temperature", Unit::None, Range::Any, "",
                                      "For the evaporated rule, in the unit of the boiling points. E70 has 70."))),
        },
        rowsOf<&Scenario::properties>()};
}

Table termsTable() {
    return {TableId::Terms,
            "terms",
            "terms",
            "Terms",
            "term",
            Shape::KeyedValues,
            false,
            TableId::Properties,
            "A property with the rule linear is its constant plus each term's blend value times its coefficient.",
            {
                field<&Named<double>::name>(referenceColumn("term", "Term", TableId::Properties, mustBeFilled,
                                                            "The property whose blend value is read.")),
                field<&Named<double>::value>(numberColumn("coefficient", "Coefficient", Unit::None, Range::Any,
                                                          mustBeFilled, "What that value is multiplied by.")),
            },
            rowsOf<&Property::terms>()};
}

Table rt70Table() {
    const auto property = [](std::string_view key, const char* title, const char* help) {
        return referenceColumn(key, title, TableId::Properties, mustBeFilled, help);
    };
    const auto factor = [](const char* key, std::string_view path, const char* help) {
        return nestedAt(path, numberColumn(key, key, Unit::None, Range::Any, mustBeFilled, help));
    };
    return {TableId::Rt70,
            "rt70",
            "rt70",
            "RT-70",
            "RT-70 model",
            Shape::Optional,
            false,
            std::nullopt,
            "The Ethyl RT-70 octane equations, needed when a property has the rule rt70.",
            {
                field<&Rt70::ron>(property("ron", "RON", "The property that is the research octane number.")),
                field<&Rt70::mon>(property("mon", "MON", "The property that is the motor octane number.")),
                field<&Rt70::olefins>(property("olefins", "Olefins", "The property that is olefins, in % by volume.")),
                field<&Rt70::aromatics>(
                    property("aromatics", "Aromatics", "The property that is aromatics, in % by volume.")),
                coefficient<0>(factor("a1", "coefficients.0", "In RON: times the covariance of RON and sensitivity.")),
                coefficient<1>(factor("a2", "coefficients.1", "In RON: times the variance of olefins.")),
                coefficient<2>(factor("a3", "coefficients.2", "In RON: times the variance of aromatics.")),
                coefficient<3>(factor("a4", "coefficients.3", "In MON: times the covariance of MON and sensitivity.")),
                coefficient<4>(factor("a5", "coefficients.4", "In MON: times the variance of olefins.")),
                coefficient<5>(factor("a6", "coefficients.5", "In MON: times the squared variance of aromatics.")),
            },
            rt70IfAny()};
}

Column stockColumn(std::string_view key, const char* title, const char* whenEmpty, const char* help) {
    return numberColumn(key, title, Unit::Quantity, Range::NotNegative, whenEmpty, help);
}

Column initialColumn() {
    return stockColumn("initial", "Initial", mustBeFilled, "The level of the tank at hour 0.");
}

Column fullColumn() {
    return stockColumn("max", "Max", mustBeFilled, "The level never rises above this.");
}

Table componentsTable() {
    return {TableId::Components,
            "components",
            "components",
            "Components",
            "component",
            Shape::List,
            true,
            std::nullopt,
            "The blendstocks, each with its own tank.",
            {
                field<&Component::name>(nameColumn()),
                field<&Component::cost>(numberColumn("cost", "Cost", Unit::MoneyPerQuantity, Range::Any, mustBeFilled,
                                                     "Charged for each unit that is blended.")),
                field<&Component::initial>(initialColumn()),
                field<&Component::min>(stockColumn("min", "Min", "0", "The level never falls below this.")),
                field<&Component::max>(fullColumn()),
                field<&Component::maxDrawRate>(numberColumn("max_draw_rate", "Max draw rate", Unit::Rate,
                                                            Range::NotNegative, "no limit",
                                                            "The fastest that one run may draw this component.")),
                field<&Component::closingMin>(
                    stockColumn("closing_min", "Closing min", "0", "The least level at the horizon.")),
                field<&Component::minDrawRate>(
                    advanced(numberColumn("min_draw_rate", "Min draw rate", Unit::Rate, Range::NotNegative, "0",
                                          "The slowest that its pump runs. A run draws at least this, or none."))),
            },
            rowsOf<&Scenario::components>()};
}

Table supplyTable() {
    return {TableId::Supply,
            "supply",
            "supply",
            "Supply",
            "supply step",
            Shape::List,
            false,
            TableId::Components,
            "What flows into each component tank. A step holds until the component's next step.",
            {
                field<&SupplyStep::from>(
                    numberColumn("from", "From", Unit::Time, Range::Any, mustBeFilled, "When this rate begins.")),
                field<&SupplyStep::rate>(numberColumn("rate", "Rate", Unit::Rate, Range::NotNegative, mustBeFilled,
                                                      "The flow into the tank.")),
            },
            rowsOf<&Component::supply>()};
}

Table qualityTable() {
    return {TableId::Quality,
            "quality",
            "quality",
            "Quality",
            "quality step",
            Shape::List,
            true,
            TableId::Components,
            "The qualities of each component. Its first step is at hour 0, and a step holds until its next.",
            {
                field<&QualityStep::from>(
                    numberColumn("from", "From", Unit::Time, Range::Any, mustBeFilled, "When these qualities begin.")),
            },
            rowsOf<&Component::quality>()};
}

std::vector<Column> analysisColumns(const char* help) {
    return {
        field<&Named<double>::name>(
            referenceColumn("property", "Property", TableId::Properties, mustBeFilled, "The property measured.")),
        field<&Named<double>::value>(numberColumn("value", "Value", Unit::OfProperty, Range::Any, mustBeFilled, help))};
}

Table qualityValuesTable() {
    return {TableId::QualityValues,
            "quality_values",
            "values",
            "Quality values",
            "quality value",
            Shape::KeyedValues,
            true,
            TableId::Quality,
            "A step gives every property but those with the rules mean, linear and evaporated.",
            analysisColumns("The component's value of this property."),
            rowsOf<&QualityStep::values>()};
}

Table gradesTable() {
    return {TableId::Grades,
            "grades",
            "grades",
            "Grades",
            "grade",
            Shape::List,
            true,
            std::nullopt,
            "The finished products.",
            {
                field<&Grade::name>(nameColumn()),
                field<&Grade::closingMin>(
                    stockColumn("closing_min", "Closing min", "0",
                                "The least stock of this grade at the horizon, above the tanks' min levels.")),
            },
            rowsOf<&Scenario::grades>()};
}

std::vector<Column> specColumns() {
    using Row = Named<Limits>;
    return {field<&Row::name>(
                referenceColumn("property", "Property", TableId::Properties, mustBeFilled, "The property limited.")),
            field<&Row::value, &Limits::min>(
                numberColumn("min", "Min", Unit::OfProperty, Range::Any, "no limit", "The lowest value on spec.")),
            field<&Row::value, &Limits::max>(
                numberColumn("max", "Max", Unit::OfProperty, Range::Any, "no limit", "The highest value on spec."))};
}

Table specsTable() {
    return {TableId::Specs,
            "specs",
            "specs",
            "Specs",
            "spec",
            Shape::Keyed,
            false,
            TableId::Grades,
            "The limits that every run of a grade meets, or every tank of it where tanks are certified.",
            specColumns(),
            rowsOf<&Grade::specs>()};
}

Table specStepsTable() {
    return {TableId::SpecSteps,
            "spec_steps",
            "spec_steps",
            "Spec steps",
            "spec step",
            Shape::List,
            false,
            TableId::Grades,
            "Specs that change, as from winter to summer. They need certified tanks.",
            {
                field<&SpecStep::from>(
                    numberColumn("from", "From", Unit::Time, Range::Any, mustBeFilled, "When these limits begin.")),
            },
            rowsOf<&Grade::specSteps>()};
}

Table stepSpecsTable() {
    return {TableId::StepSpecs,
            "step_specs",
            "specs",
            "Step specs",
            "step spec",
            Shape::Keyed,
            true,
            TableId::SpecSteps,
            "Each property that a step names has these limits in place of both its earlier ones.",
            specColumns(),
            rowsOf<&SpecStep::specs>()};
}

Table recipeTable() {
    using Row = Named<Limits>;
    return {TableId::Recipe,
            "recipe",
            "recipe",
            "Recipe limits",
            "recipe limit",
            Shape::Keyed,
            false,
            TableId::Grades,
            "The least and the most of each component in a grade, as fractions. A max of 0 keeps the component out.",
            {
                field<&Row::name>(referenceColumn("component", "Component", TableId::Components, mustBeFilled,
                                                  "The component limited.")),
                field<&Row::value, &Limits::min>(numberColumn("min", "Min", Unit::Fraction, Range::ZeroToOne, "0",
                                                              "The component's least share of a run.")),
                field<&Row::value, &Limits::max>(numberColumn("max", "Max", Unit::Fraction, Range::ZeroToOne,
                                                              "no limit", "The component's greatest share of a run.")),
            },
            rowsOf<&Grade::recipe>()};
}

Table blendersTable() {
    return {
        TableId::Blenders,
        "blenders",
        "blenders",
        "Blenders",
        "blender",
        Shape::List,
        true,
        std::nullopt,
        "The blend headers. Each makes one run at a time.",
        {
            field<&Blender::name>(nameColumn()),
            field<&Blender::minRate>(
                numberColumn("min_rate", "Min rate", Unit::Rate, Range::NotNegative, "0", "The slowest that it runs.")),
            field<&Blender::maxRate>(numberColumn("max_rate", "Max rate", Unit::Rate, Range::Positive, mustBeFilled,
                                                  "The fastest that it runs.")),
            field<&Blender::initialGrade>(referenceColumn("initial_grade", "Initial grade", TableId::Grades, "none",
                                                          "The grade that it is set up for at hour 0.")),
            field<&Blender::tanks>(
                listColumn("tanks", "Piped to", TableId::Tanks, "all tanks", "The product tanks that it can fill.")),
            field<&Blender::gapHours>(
                advanced(numberColumn("gap_hours", "Gap hours", Unit::Hours, Range::NotNegative, "0",
                                      "The least time between two runs. A setup may fall in it."))),
            field<&Blender::running>(advanced(makeColumn(Type::Boolean, "running", "Running", "no",
                                                         "Whether a run of its initial grade is in progress at hour 0. "
                                                         "Carrying it on has no least size and no run cost."))),
        },
        rowsOf<&Scenario::blenders>()};
}

Table blenderGradesTable() {
    using Row = Named<GradeTerms>;
    return {TableId::BlenderGrades,
            "blender_grades",
            "grades",
            "Blender grades",
            "blender grade",
            Shape::Keyed,
            true,
            TableId::Blenders,
            "The grades that each blender can make, and on what terms.",
            {
                field<&Row::name>(referenceColumn("grade", "Grade", TableId::Grades, mustBeFilled,
                                                  "A grade that the blender can make.")),
                field<&Row::value, &GradeTerms::minQuantity>(
                    stockColumn("min_quantity", "Min quantity", "0", "The smallest run.")),
                field<&Row::value, &GradeTerms::minHours>(
                    numberColumn("min_hours", "Min hours", Unit::Hours, Range::NotNegative, "0", "The shortest run.")),
                field<&Row::value, &GradeTerms::setupHours>(
                    numberColumn("setup_hours", "Setup hours", Unit::Hours, Range::NotNegative, "0",
                                 "The wait before a run of this grade that follows another grade.")),
                field<&Row::value, &GradeTerms::runCost>(numberColumn(
                    "run_cost", "Run cost", Unit::Money, Range::NotNegative, "0", "Charged for each run.")),
            },
            rowsOf<&Blender::grades>()};
}

Table outagesTable(TableId id, std::string_view key, const char* title, TableId owner, RowAccess access) {
    return {
        id,
        key,
        "outages",
        title,
        "outage",
        Shape::List,
        false,
        owner,
        "Times when the equipment cannot be used.",
        {
            field<&Outage::from>(
                numberColumn("from", "From", Unit::Time, Range::Any, mustBeFilled, "When the outage begins.")),
            field<&Outage::to>(numberColumn("to", "To", Unit::Time, Range::Any, mustBeFilled, "When the outage ends.")),
        },
        access};
}

Table tanksTable() {
    return {
        TableId::Tanks,
        "tanks",
        "tanks",
        "Tanks",
        "tank",
        Shape::List,
        true,
        std::nullopt,
        "The product tanks. One that is being filled delivers nothing.",
        {
            field<&Tank::name>(nameColumn()),
            field<&Tank::initial>(initialColumn()),
            field<&Tank::min>(
                stockColumn("min", "Min", "0", "The level never falls below it, and the grade changes only at it.")),
            field<&Tank::max>(fullColumn()),
            field<&Tank::initialGrade>(
                referenceColumn("initial_grade", "Initial grade", TableId::Grades, "none",
                                "The grade in it at hour 0. Needed if it starts above its min.")),
            field<&Tank::grades>(listColumn("grades", "Grades", TableId::Grades, mustBeFilled,
                                            "The grades that it may hold. More than one makes it a swing tank.")),
            field<&Tank::maxDeliveryRate>(numberColumn("max_delivery_rate", "Max delivery rate", Unit::Rate,
                                                       Range::Positive, mustBeFilled,
                                                       "The fastest that it delivers, to all orders together.")),
            field<&Tank::changeoverCost>(numberColumn("changeover_cost", "Changeover cost", Unit::Money,
                                                      Range::NotNegative, "0", "Charged for each change of grade.")),
            field<&Tank::holdHours>(advanced(
                numberColumn("hold_hours", "Hold hours", Unit::Hours, Range::NotNegative, "0",
                             "The wait after each fill, for mixing, sampling and the lab, before it may deliver."))),
            field<&Tank::releasedAt>(advanced(
                numberColumn("released_at", "Released at", Unit::Time, Range::Any, "at once",
                             "It delivers nothing before this, as when its opening stock is still at the lab."))),
            field<&Tank::qualityEstimated>(advanced(
                makeColumn(Type::Boolean, "quality_estimated", "Quality estimated", "no",
                           "Whether the quality of its opening stock is a guess, and no analysis from the lab."))),
        },
        rowsOf<&Scenario::tanks>()};
}

Table tankQualityTable() {
    return {TableId::TankQuality,
            "tank_quality",
            "initial_quality",
            "Tank quality",
            "tank quality value",
            Shape::KeyedValues,
            false,
            TableId::Tanks,
            "The analysis of all that is in each tank at hour 0. A certified tank needs it unless it is empty.",
            analysisColumns("The opening stock's value of this property."),
            rowsOf<&Tank::initialQuality>()};
}

Table tankPartsTable() {
    return {TableId::TankParts,
            "tank_parts",
            "initial_parts",
            "Tank parts",
            "tank part",
            Shape::List,
            false,
            TableId::Tanks,
            "What each tank's opening stock was mixed from. Rolling forward writes the parts, which stand in place of "
            "the tank's analysis until it gets a new one.",
            {
                field<&StockPart::share>(numberColumn("share", "Share", Unit::Fraction, Range::ZeroToOne, mustBeFilled,
                                                      "Its share of the stock. A tank's shares add up to 1.")),
            },
            rowsOf<&Tank::initialParts>()};
}

Table partValuesTable() {
    return {TableId::PartValues,
            "part_values",
            "values",
            "Part values",
            "part value",
            Shape::KeyedValues,
            true,
            TableId::TankParts,
            "A part gives the same properties as a quality step.",
            analysisColumns("The part's value of this property."),
            rowsOf<&StockPart::values>()};
}

Table ordersTable() {
    return {
        TableId::Orders,
        "orders",
        "orders",
        "Orders",
        "order",
        Shape::List,
        true,
        std::nullopt,
        "What must be delivered. Every order is filled, late if need be.",
        {
            field<&Order::name>(nameColumn()),
            field<&Order::grade>(
                referenceColumn("grade", "Grade", TableId::Grades, mustBeFilled, "The grade ordered.")),
            field<&Order::quantity>(numberColumn("quantity", "Quantity", Unit::Quantity, Range::Positive, mustBeFilled,
                                                 "This much is delivered, unless a min quantity allows less.")),
            field<&Order::earliest>(numberColumn("earliest", "Earliest", Unit::Time, Range::Any, "at once",
                                                 "Nothing is delivered before this.")),
            field<&Order::due>(numberColumn("due", "Due", Unit::Time, Range::Any, mustBeFilled,
                                            "Demurrage runs from this time until the last delivery ends.")),
            field<&Order::maxRate>(numberColumn("max_rate", "Max rate", Unit::Rate, Range::Positive, "no limit",
                                                "The fastest that it is lifted, from all tanks together.")),
            field<&Order::demurrage>(numberColumn("demurrage", "Demurrage", Unit::MoneyPerHour, Range::NotNegative, "0",
                                                  "Charged for each hour late.")),
            field<&Order::minQuantity>(advanced(stockColumn("min_quantity", "Min quantity", "all of it",
                                                            "The least that it may get. It needs a price."))),
            field<&Order::price>(
                advanced(numberColumn("price", "Price", Unit::MoneyPerQuantity, Range::NotNegative, "none",
                                      "What a unit earns, and so what each unit short of its quantity loses."))),
            field<&Order::outlet>(advanced(
                referenceColumn("outlet", "Outlet", TableId::Outlets, "none",
                                "The berth, pipeline or rail spur that it takes up from its first flow to its last."))),
            field<&Order::atOutlet>(advanced(makeColumn(Type::Boolean, "at_outlet", "At outlet", "no",
                                                        "Whether it is already at its outlet at hour 0."))),
            field<&Order::direct>(advanced(listColumn("direct", "Direct from", TableId::Blenders, "none",
                                                      "The blenders that may blend straight to it, with no tank."))),
        },
        rowsOf<&Scenario::orders>()};
}

Table outletsTable() {
    return {TableId::Outlets,
            "outlets",
            "outlets",
            "Outlets",
            "outlet",
            Shape::List,
            false,
            std::nullopt,
            "Berths, pipelines and rail spurs. Each serves one order at a time.",
            {
                field<&Outlet::name>(nameColumn()),
                field<&Outlet::gapHours>(
                    numberColumn("gap_hours", "Gap hours", Unit::Hours, Range::NotNegative, "0",
                                 "The least time from one order's last flow to the next one's first.")),
            },
            rowsOf<&Scenario::outlets>()};
}

Table tradesTable() {
    return {
        TableId::Trades,
        "trades",
        "trades",
        "Trades",
        "trade",
        Shape::List,
        false,
        std::nullopt,
        "Chances to buy or sell a component. The solver chooses how much, and it flows at one rate.",
        {
            field<&Trade::name>(nameColumn()),
            field<&Trade::component>(referenceColumn("component", "Component", TableId::Components, mustBeFilled,
                                                     "The component traded. What is bought has its quality.")),
            field<&Trade::side>(choiceColumn("side", "Side", enumNames<Side>(), mustBeFilled,
                                             "buy: into the component's tank. sell: out of it.")),
            field<&Trade::price>(numberColumn("price", "Price", Unit::MoneyPerQuantity, Range::Any, mustBeFilled,
                                              "Paid or earned for each unit.")),
            field<&Trade::from>(
                numberColumn("from", "From", Unit::Time, Range::NotNegative, mustBeFilled, "When the flow begins.")),
            field<&Trade::to>(numberColumn("to", "To", Unit::Time, Range::Any, mustBeFilled,
                                           "When the flow ends, within the horizon.")),
            field<&Trade::minQuantity>(stockColumn("min_quantity", "Min quantity", "0", "The least that is traded.")),
            field<&Trade::maxQuantity>(
                stockColumn("max_quantity", "Max quantity", mustBeFilled, "The most that is traded.")),
        },
        rowsOf<&Scenario::trades>()};
}

Table sourceFilesTable() {
    static constexpr std::array<std::string_view, 3> modes{"replace", "append", "update"};
    static constexpr std::array<std::string_view, 4> separators{"comma", "semicolon", "tab", "pipe"};
    static constexpr std::array<std::string_view, 2> decimalMarks{"point", "comma"};
    static constexpr std::array<std::string_view, 2> dateOrders{"dmy", "mdy"};
    constexpr const char* guessed = "worked out";
    return {
        TableId::SourceFiles,
        "source_files",
        "source_files",
        "Source files",
        "source file",
        Shape::List,
        false,
        std::nullopt,
        "The files that a refresh reads again, in this order. No schedule depends on them.",
        {
            field<&SourceFile::file>(makeColumn(Type::Text, "file", "File", mustBeFilled,
                                                "Its path. A relative one begins at the scenario's folder.")),
            field<&SourceFile::table>(
                makeColumn(Type::Text, "table", "Table", mustBeFilled, "The table that it holds, such as orders.")),
            field<&SourceFile::mode>(choiceColumn("mode", "Mode", modes, "replace", "What its rows do.")),
            field<&SourceFile::sheet>(makeColumn(Type::Text, "sheet", "Sheet", guessed, "The sheet of a workbook.")),
            field<&SourceFile::headerRow>(numberColumn("header_row", "Header row", Unit::None, Range::Positive, guessed,
                                                       "The row of its header, from 1.")),
            field<&SourceFile::encoding>(
                makeColumn(Type::Text, "encoding", "Encoding", guessed, "Of text that is not Unicode.")),
            field<&SourceFile::separator>(
                choiceColumn("separator", "Separator", separators, guessed, "What separates the cells of text.")),
            field<&SourceFile::decimal>(choiceColumn("decimal", "Decimal", decimalMarks, guessed, "The decimal mark.")),
            field<&SourceFile::dateOrder>(
                choiceColumn("date_order", "Date order", dateOrders, guessed, "How to read 03/04/2027.")),
            field<&SourceFile::ignoreUnits>(makeColumn(Type::Boolean, "ignore_units", "Ignore units", "no",
                                                       "Whether figures are taken as they are, whatever their unit.")),
            field<&SourceFile::digest>(makeColumn(Type::Text, "digest", "Digest", "not read yet",
                                                  "Tells whether the file has changed since it was last read.")),
        },
        rowsOf<&Scenario::sourceFiles>()};
}

Table sourceColumnsTable() {
    return {TableId::SourceColumns,
            "source_columns",
            "columns",
            "Columns",
            "source column",
            Shape::List,
            false,
            TableId::SourceFiles,
            "The columns whose fields are not to be worked out from their headers.",
            {
                field<&SourceColumn::header>(
                    makeColumn(Type::Text, "header", "Header", mustBeFilled, "As the file has it.")),
                field<&SourceColumn::field>(
                    makeColumn(Type::Text, "field", "Field", "left out", "The field that the column fills.")),
            },
            rowsOf<&SourceFile::columns>()};
}

} // namespace

std::span<const Table> storedTables() {
    static const std::vector<Table> all{
        settingsTable(),
        propertiesTable(),
        advanced(termsTable()),
        rt70Table(),
        componentsTable(),
        supplyTable(),
        qualityTable(),
        qualityValuesTable(),
        gradesTable(),
        specsTable(),
        advanced(specStepsTable()),
        advanced(stepSpecsTable()),
        recipeTable(),
        blendersTable(),
        blenderGradesTable(),
        outagesTable(TableId::BlenderOutages, "blender_outages", "Blender outages", TableId::Blenders,
                     rowsOf<&Blender::outages>()),
        tanksTable(),
        outagesTable(TableId::TankOutages, "tank_outages", "Tank outages", TableId::Tanks, rowsOf<&Tank::outages>()),
        advanced(tankQualityTable()),
        advanced(tankPartsTable()),
        advanced(partValuesTable()),
        ordersTable(),
        advanced(outletsTable()),
        advanced(outagesTable(TableId::OutletOutages, "outlet_outages", "Outlet outages", TableId::Outlets,
                              rowsOf<&Outlet::outages>())),
        advanced(tradesTable()),
        sourceFilesTable(),
        sourceColumnsTable(),
    };
    return all;
}

} // namespace blendwright::io::schema
