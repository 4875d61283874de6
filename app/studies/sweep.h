#pragma once

#include "io/import.h"
#include "io/report/earnings.h"
#include "io/spreadsheet/csv_writer.h"
#include "plant/result.h"

// The table of cases that a sweep runs, and the folder that it fills.
namespace blendwright::studies {

struct SweepCase {
    std::string name;
    std::string file;                  ///< its name made safe and unique for a file, with `.json`
    plant::Scenario scenario;          ///< with the case's changes
    std::vector<std::string> problems; ///< a case that has any cannot be solved
};

struct Sweep {
    std::vector<SweepCase> cases; ///< in the order of their first rows
    std::vector<std::string> notes;
};

/// Reads rows of case, table, item, field and value from CSV or a workbook. A fault in a row is its case's problem;
/// a table that cannot be read at all throws InputError.
Sweep readCases(const io::ImportSource& source, const plant::Scenario& base, const io::ReadOptions& options = {});

/// Sixteen hex digits that tell one text from another. It guards against mix-ups, not against forgery.
std::string digestOf(std::string_view text);

/// Reads a case's result, and verifies and prices its schedule against the case. Throws InputError with the cause.
/// A bound or a proof of infeasibility cannot be checked, so the caller must know whose result the text is.
plant::Result verifiedCaseResult(std::string_view text, const SweepCase& sweepCase);
/// The same for the case's file in a sweep's folder, which must still be the one with this digest.
plant::Result readCaseResult(const io::Path& folder, const SweepCase& sweepCase, const std::string& digest);

struct CaseOutcome {
    std::string status; ///< a result's status, or "error", or "pending"
    std::optional<plant::Result> result;
    std::string note;
    std::string whyNoResult;
    std::optional<io::report::Earnings> earnings;
    std::size_t shortOrders = 0;
};

/// Keeps the figures of a verified result and not its schedule, since there may be thousands of cases.
CaseOutcome outcomeOf(const SweepCase& sweepCase, plant::Result result);

/// The text of summary.csv, with one outcome for each case.
std::string sweepSummary(const std::vector<SweepCase>& cases, const std::vector<CaseOutcome>& outcomes,
                         io::CsvStyle style);

/// One line of the standard output of `sweep --events`.
struct SweepEvent {
    enum class Kind {
        Submitted, ///< `text` is the id of the Slurm job
        Solved,    ///< `text` is the digest of the case's result file
        Failed,    ///< `text` says why the case has no result
        Warning,   ///< `text` tells of a Slurm job that may still be running
    };
    Kind kind = Kind::Solved;
    std::string text;
    std::string caseName;
};

/// With its line end.
std::string sweepEventToLine(const SweepEvent& event);
/// Absent for a kind of event that a later version adds.
std::optional<SweepEvent> sweepEventFromLine(std::string_view line);

} // namespace blendwright::studies
