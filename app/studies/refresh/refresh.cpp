#include "studies/refresh/refresh.h"

#include "plant/validation.h"
#include "studies/refresh/source_list.h"
#include "studies/sweep.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::studies {
namespace {

using SourceState = SourceOutcome::State;

/// Excel and LibreOffice each leave a file beside the one that they have open.
bool isOpenInSpreadsheet(const io::Path& file) {
    const std::string name = file.filename().string();
    std::error_code ignored;
    return std::filesystem::exists(file.parent_path() / ("~$" + name), ignored) ||
           std::filesystem::exists(file.parent_path() / (".~lock." + name + "#"), ignored);
}

io::ImportSource openSource(const io::Path& file, SourceOutcome& outcome) {
    std::error_code error;
    const std::filesystem::file_type kind = std::filesystem::status(file, error).type();
    if (kind == std::filesystem::file_type::not_found) {
        outcome.state = SourceState::Missing;
        throw io::InputError(file.string() + ": the file is not there");
    }
    if (!error && kind != std::filesystem::file_type::regular) { // a pipe could keep us waiting for ever
        throw io::InputError(file.string() + ": this is not a file");
    }
    try {
        io::ImportSource source = io::ImportSource::file(file);
        source.name = file.filename().string();
        if (isOpenInSpreadsheet(file)) {
            outcome.notes.push_back(source.name + ": it is open in a spreadsheet, and is read as it was last saved");
        }
        return source;
    } catch (const io::InputError& refusal) {
        throw io::InputError(fmt::format("{}; if another program has it locked, close it there", refusal.what()));
    }
}

class Refresher {
public:
    explicit Refresher(const plant::Scenario& scenario) : before_(scenario), scenario_(scenario) {}

    Refresh run(const std::set<std::size_t>& skipped) {
        Refresh result{.outcomes = std::vector<SourceOutcome>(before_.sourceFiles.size())};
        for (std::size_t place = 0; place < result.outcomes.size(); ++place) {
            try {
                if (!skipped.contains(place)) {
                    read(place, result.outcomes[place]);
                }
            } catch (const io::InputError& error) {
                result.outcomes[place].problems = error.messages();
            }
        }
        if (std::ranges::all_of(result.outcomes, [](const SourceOutcome& one) { return one.problems.empty(); })) {
            result.changes = importChanges(before_, scenario_);
            markOldFigures(result);
            dropSettledNotes(result);
            result.scenario = std::move(scenario_);
        }
        return result;
    }

private:
    void read(std::size_t place, SourceOutcome& outcome) {
        const plant::SourceFile& entry = before_.sourceFiles[place];
        outcome.state = SourceState::Failed;
        const io::schema::TableId table = tableOf(entry).id;
        const io::ImportOptions options = asRepeated(importOptionsOf(entry), replaced_.contains(table));
        const io::ImportSource source = openSource(entry.file, outcome);
        io::ImportPreview preview = io::previewImport(source, scenario_, table, options);
        std::ranges::copy(preview.notes, std::back_inserter(outcome.notes));
        std::ranges::transform(preview.problems, std::back_inserter(outcome.problems), &io::ImportProblem::text);
        if (!preview.scenario) {
            return;
        }
        const std::string digest = digestOf(source.bytes);
        outcome.state = digest == entry.digest ? SourceState::Unchanged : SourceState::Changed;
        for (const ImportChange& change : importChanges(scenario_, *preview.scenario)) {
            lastWriters_[change.place] = place;
        }
        scenario_ = std::move(*preview.scenario);
        scenario_.sourceFiles[place].digest = digest;
        for (const plant::Problem& problem : plant::validate(scenario_)) {
            leftToMend_.insert(plant::describe(problem));
        }
        if (options.mode == io::ImportMode::Replace) {
            replaced_.insert(table);
        }
    }

    /// By the changes that last, since one file may only put back what an earlier one has just cleared.
    void markOldFigures(Refresh& result) const {
        for (const ImportChange& change : result.changes) {
            if (const auto writer = lastWriters_.find(change.place); writer != lastWriters_.end()) {
                SourceOutcome& outcome = result.outcomes[writer->second];
                outcome.bringsBackOldFigures = outcome.state == SourceState::Unchanged;
            }
        }
    }

    /// What one file leaves undone, such as the qualities of a new component, a later one may bring.
    void dropSettledNotes(Refresh& result) {
        for (const plant::Problem& problem : plant::validate(scenario_)) {
            leftToMend_.erase(plant::describe(problem));
        }
        for (SourceOutcome& outcome : result.outcomes) {
            std::erase_if(outcome.notes, [&](const std::string& note) {
                return std::ranges::any_of(leftToMend_, [&](const std::string& text) { return note.ends_with(text); });
            });
        }
    }

    const plant::Scenario& before_;
    plant::Scenario scenario_;
    std::set<io::schema::TableId> replaced_;
    std::set<std::string> leftToMend_;
    std::map<std::string, std::size_t> lastWriters_; ///< from the place of a change to that of its file
};

} // namespace

Refresh refresh(const plant::Scenario& scenario, const std::set<std::size_t>& skipped) {
    return Refresher(scenario).run(skipped);
}

io::ImportOptions asRepeated(io::ImportOptions options, bool tableWasReplaced) {
    if (options.mode == io::ImportMode::Append && !tableWasReplaced) {
        options.mode = io::ImportMode::Update;
        options.repeatsAppend = true;
    }
    return options;
}

} // namespace blendwright::studies
