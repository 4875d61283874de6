#include "ui/panels/sweep/sweep_run.h"

#include "io/json.h"
#include "ui/common/text.h"
#include "ui/session/solve_queue.h"
#include "ui/views/plan/format.h"

#include <QCoreApplication>

namespace blendwright::ui {
namespace {

/// Long enough for the sweep to learn its job's id, and then to hear from scancel or give up.
constexpr int slurmWindDownMilliseconds = 35000;

} // namespace

SweepRun::SweepRun(Setup setup, QObject* parent)
    : QObject(parent), setup_(std::move(setup)), sweep_(studies::readCases(setup_.cases, *setup_.scenario)),
      states_(cases().size()) {
    io::checkWritableFolder(toPath(setup_.folder));
    for (std::size_t place = 0; place < cases().size(); ++place) {
        places_[cases()[place].name] = place;
        states_[place].whyNoResult = cases()[place].problems.empty() ? QString() : qs(cases()[place].problems.front());
    }
    connect(&job_, &jobs::Job::exited, this, &SweepRun::conclude);
    const auto prepare = [asked = setup_](const std::filesystem::path& scratch) {
        const std::string table = "cases" + io::extensionOf(asked.cases.name);
        return QStringList{"sweep",
                           jobs::stage(scratch, "scenario.json", io::scenarioToJson(*asked.scenario)),
                           jobs::stage(scratch, table, asked.cases.bytes),
                           "--output=" + asked.folder,
                           "--quiet",
                           "--events"} +
               solverArguments(asked.options) + (asked.slurm ? QStringList{"--slurm"} : QStringList{});
    };
    const auto read = [this](const QList<QByteArray>& lines) {
        std::vector<News> batch;
        for (const QByteArray& line : lines) {
            if (auto event = studies::sweepEventFromLine(line.toStdString())) {
                batch.push_back(newsOf(std::move(*event)));
            }
        }
        if (!batch.empty()) {
            QMetaObject::invokeMethod(
                this, [this, news = std::move(batch)] { receive(news); }, Qt::QueuedConnection);
        }
    };
    job_.start({prepare, read, setup_.slurm ? slurmWindDownMilliseconds : 0});
}

SweepRun::News SweepRun::newsOf(studies::SweepEvent event) const {
    News news{.place = event.caseName.empty() ? 0 : places_.at(event.caseName)};
    if (event.kind == studies::SweepEvent::Kind::Solved) {
        try {
            plant::Result result = studies::readCaseResult(toPath(setup_.folder), cases()[news.place], event.text);
            result.schedule = {};
            news.state = {std::move(result), event.text};
        } catch (const io::InputError& error) {
            news.state.whyNoResult = qs(error.messages().front());
        }
    } else if (event.kind == studies::SweepEvent::Kind::Failed) {
        news.state.whyNoResult = qs(event.text);
    }
    news.event = std::move(event);
    return news;
}

void SweepRun::receive(const std::vector<News>& batch) {
    for (const News& news : batch) {
        if (news.event.kind == studies::SweepEvent::Kind::Submitted) {
            slurmJob_ = qs(news.event.text);
        } else if (news.event.kind == studies::SweepEvent::Kind::Warning) {
            warnings_ << qs(news.event.text);
        } else if (cases()[news.place].problems.empty()) { // our own words for those name the user's file
            states_[news.place] = news.state;
        }
    }
    emit changed();
}

void SweepRun::conclude(const jobs::ProcessEnd& exit) {
    running_ = false;
    stopped_ = exit.stopped;
    if (finishedCases() < cases().size() && !exit.stopped) {
        warnings_ << tr("Some cases did not run. %1").arg(exit.errors);
    }
    if (exit.code < 0 && !slurmJob_.isEmpty()) {
        warnings_ << tr("Slurm job %1 may still be running; scancel %1 ends it.").arg(slurmJob_);
    }
    emit changed();
}

QString SweepRun::stopAndWait() {
    const qsizetype known = warnings_.size();
    job_.stopAndWait();
    QCoreApplication::sendPostedEvents(this, QEvent::MetaCall);
    QCoreApplication::sendPostedEvents(&job_, QEvent::MetaCall);
    return warnings_.mid(known).join('\n');
}

std::size_t SweepRun::finishedCases() const {
    return static_cast<std::size_t>(std::ranges::count_if(
        states_, [](const CaseState& state) { return state.result || !state.whyNoResult.isEmpty(); }));
}

std::optional<store::Solve> SweepRun::solveOf(std::size_t place) const {
    if (!states_.at(place).result) {
        return {};
    }
    const studies::SweepCase& one = cases()[place];
    plant::Scenario inputs = one.scenario;
    inputs.name = one.name;
    return store::Solve{.inputs = std::make_shared<const plant::Scenario>(inputs),
                        .options = setup_.options,
                        .result = studies::readCaseResult(toPath(setup_.folder), one, states_[place].digest)};
}

TableCell SweepRun::statusCell(std::size_t place) const {
    if (!states_[place].whyNoResult.isEmpty()) {
        return {.text = tr("Error"), .tone = Tone::Bad, .tip = states_[place].whyNoResult};
    }
    const auto& result = states_[place].result;
    if (!result) {
        const QString ended = stopped_ ? tr("Stopped") : tr("Not run");
        return textCell(isRunning() ? tr("Waiting") : ended, Tone::Muted);
    }
    const std::array words{tr("Optimal"), tr("Valid"), tr("Infeasible"), tr("None found")};
    return {.text = words.at(static_cast<std::size_t>(result->status)),
            .tone = result->cost ? Tone::Good : Tone::Bad,
            .tip = result->reasons.empty() ? QString() : qs(result->reasons.front().text)};
}

DisplayTable SweepRun::table() const {
    const Units units(*setup_.scenario);
    const auto first =
        std::ranges::find_if(states_, [](const CaseState& state) { return state.result && state.result->cost; });
    const double base = first != states_.end() ? first->result->cost->total() : 0;
    double low = base;
    double high = base + 1e-9;
    for (const CaseState& state : states_) {
        if (const auto& result = state.result; result && result->cost) {
            low = std::min({low, result->cost->total(), result->bound.value_or(low)});
            high = std::max(high, result->cost->total());
        }
    }
    const auto along = [&](double cost) { return (cost - low) / (high - low); };
    DisplayTable table{.headers = {tr("Case"), tr("Status"), titled(tr("Cost"), units.moneyUnit()), tr("Change"),
                                   QString(), tr("Gap")}};
    // Above the rows, where a long table cannot hide them.
    QStringList lead = warnings_;
    for (const std::string& note : sweep_.notes) {
        lead << qs(note);
    }
    table.lead = lead.join('\n');
    for (std::size_t place = 0; place < cases().size(); ++place) {
        TableRow row{{nameCell(cases()[place].name), statusCell(place)}, {Item::Kind::Case, place}};
        if (const auto& result = states_[place].result; result && result->cost) {
            const double cost = result->cost->total();
            const Gauge bar{.value = along(cost),
                            .colour = gradeColour(cost > base ? 1 : 0),
                            .origin = along(base),
                            .whisker = along(result->bound.value_or(cost))};
            row.cells.insert(row.cells.end(),
                             {numberCell(units.bareMoney(cost), cost),
                              numberCell((cost > base ? "+" : "") + units.bareMoney(cost - base), cost - base),
                              {.gauge = bar},
                              numberCell(result->gap() ? gapText(*result->gap()) : dash(), 0)});
        } else if (!row.cells[1].tip.isEmpty()) {
            table.note += qs(cases()[place].name) + ": " + row.cells[1].tip + '\n';
        }
        table.rows.push_back(std::move(row));
    }
    return table;
}

} // namespace blendwright::ui
