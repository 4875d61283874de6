#include "store/solves.h"

#include "io/json.h"
#include "plant/names.h"

#include "plant/features.h"
#include <fmt/core.h>

namespace blendwright::store {
namespace {

/// In the order of Origin.
constexpr std::array<std::string_view, 3> originWords{"solved", "imported", "edited"};

template <class Enum>
Datum wordFor(Enum value) {
    return std::string(plant::nameOf(value));
}

Datum wholeNumber(std::int64_t value) {
    return value;
}

class SolveWriter {
public:
    explicit SolveWriter(Database& database)
        : solves_(database.inserter("solves", {"id",
                                               "scenario_id",
                                               "inputs_id",
                                               "label",
                                               "created",
                                               "origin",
                                               "method",
                                               "time_limit",
                                               "gap_limit",
                                               "threads",
                                               "seed",
                                               "keep_until",
                                               "firm_until",
                                               "tidy",
                                               "stop_on_stall",
                                               "status",
                                               "stopped_by",
                                               "bound",
                                               "bound_scope",
                                               "gap",
                                               "seconds",
                                               "result_json",
                                               "cost_components",
                                               "cost_runs",
                                               "cost_changeovers",
                                               "cost_deliveries",
                                               "cost_demurrage",
                                               "cost_shortfall",
                                               "cost_trades",
                                               "cost_total"})),
          blends_(database.inserter("blends", {"solve_id", "blender", "grade", "tank", "start", "end", "quantity",
                                               "pinned", "order", "firm", "name"})),
          parts_(database.inserter("blend_components", {"blend_id", "component", "quantity"})),
          deliveries_(database.inserter("deliveries",
                                        {"solve_id", "order", "tank", "start", "end", "quantity", "pinned", "firm"})),
          trades_(database.inserter("solve_trades", {"solve_id", "trade", "quantity"})),
          trace_(database.inserter("trace", {"solve_id", "seconds", "lower", "upper"})) {}

    void write(const Solve& solve, Id scenario, Id inputs) {
        const SolveOptions& options = solve.options;
        const plant::Result& result = solve.result;
        std::vector<Datum> row{solve.id,
                               scenario,
                               inputs,
                               solve.label,
                               solve.created,
                               std::string(originWords.at(static_cast<std::size_t>(solve.origin))),
                               options.method,
                               options.timeLimit,
                               options.gap,
                               wholeNumber(options.threads),
                               static_cast<std::int64_t>(options.seed),
                               orNull(options.keepUntil),
                               orNull(options.firmUntil),
                               wholeNumber(options.tidy ? 1 : 0),
                               wholeNumber(options.stopOnStall ? 1 : 0),
                               wordFor(result.status),
                               result.stoppedBy ? wordFor(*result.stoppedBy) : Datum(),
                               orNull(result.bound),
                               wordFor(result.boundScope),
                               orNull(result.gap()),
                               result.seconds,
                               io::resultToJson(result)};
        for (const auto& [name, amount] : plant::costParts(result.cost.value_or(plant::Cost()), plant::newestFormat)) {
            row.push_back(result.cost ? Datum(amount) : Datum());
        }
        solves_.run(row);
        writeRecords(solve.id, result);
    }

private:
    void writeRecords(Id solve, const plant::Result& result) {
        for (const plant::Blend& blend : result.schedule.blends) {
            const Id id =
                blends_.run({solve, blend.blender, blend.grade, blend.isDirect() ? Datum() : Datum(blend.tank),
                             blend.start, blend.end, blend.quantity(), wholeNumber(blend.pinned ? 1 : 0),
                             blend.isDirect() ? Datum(blend.order) : Datum(), wholeNumber(blend.firm ? 1 : 0),
                             blend.name.empty() ? Datum() : Datum(blend.name)});
            for (const auto& [component, quantity] : blend.components) {
                parts_.run({id, component, quantity});
            }
        }
        for (const plant::Delivery& lift : result.schedule.deliveries) {
            deliveries_.run({solve, lift.order, lift.tank, lift.start, lift.end, lift.quantity,
                             wholeNumber(lift.pinned ? 1 : 0), wholeNumber(lift.firm ? 1 : 0)});
        }
        for (const auto& [trade, quantity] : result.schedule.trades) {
            trades_.run({solve, trade, quantity});
        }
        for (const plant::TracePoint& point : result.trace) {
            trace_.run({solve, point.seconds, orNull(point.lower), orNull(point.upper)});
        }
    }

    Statement solves_;
    Statement blends_;
    Statement parts_;
    Statement deliveries_;
    Statement trades_;
    Statement trace_;
};

Origin originNamed(const std::string& word) {
    const auto* found = std::ranges::find(originWords, word);
    if (found == originWords.end()) {
        throw Error(Error::Kind::Damaged, fmt::format("\"{}\" is not a known origin of a solve", word));
    }
    return static_cast<Origin>(found - originWords.begin());
}

plant::Result resultIn(const std::string& json, Id solve) {
    try {
        return io::resultFromJson(json, fmt::format("solve {}", solve));
    } catch (const io::InputError& error) {
        throw Error(Error::Kind::Damaged, error.what());
    }
}

} // namespace

void writeSolves(Database& database, const Project& project, const std::map<Snapshot, Id>& inputs) {
    SolveWriter writer(database);
    for (const Entry& entry : project.entries) {
        for (const SolvePtr& solve : entry.solves) {
            writer.write(*solve, entry.id, inputs.at(solve->inputs));
        }
    }
}

void readSolves(const Database& database, Project& project, const std::map<Id, Snapshot>& inputs) {
    Statement query = database.prepare(
        "SELECT id, scenario_id, inputs_id, label, created, origin, method, time_limit, gap_limit, "
        "threads, seed, keep_until, result_json, firm_until, tidy, stop_on_stall FROM solves ORDER BY id");
    while (query.next()) {
        const Id id = query.integer(0);
        Entry* entry = project.find(query.integer(1));
        const auto solved = inputs.find(query.integer(2));
        if (entry == nullptr || solved == inputs.end()) {
            throw Error(Error::Kind::Damaged, fmt::format("solve {} has lost its scenario", id));
        }
        const SolveOptions options{query.text(6),
                                   query.number(7),
                                   query.number(8),
                                   static_cast<int>(query.integer(9)),
                                   static_cast<std::uint64_t>(query.integer(10)),
                                   query.isNull(11) ? std::nullopt : std::optional(query.number(11)),
                                   query.isNull(13) ? std::nullopt : std::optional(query.number(13)),
                                   !query.isNull(14) && query.integer(14) != 0,
                                   !query.isNull(15) && query.integer(15) != 0};
        entry->solves.push_back(
            std::make_shared<const Solve>(Solve{id, query.text(3), query.text(4), originNamed(query.text(5)),
                                                solved->second, options, resultIn(query.text(12), id)}));
    }
}

} // namespace blendwright::store
