#include "ui/window/commands/best_effort_commands.h"

#include "io/json.h"
#include "io/json/node.h"
#include "plant/validation.h"
#include "ui/common/actions.h"
#include "ui/panels/solving/options_dialog.h"

#include <QProgressDialog>

namespace blendwright::ui {

BestEffortCommands::BestEffortCommands(Session& session, QWidget* window)
    : QObject(window), session_(session), window_(window) {
    addCommand(window,
               {"bestEffort",
                tr("Make a &best-effort plan"),
                {},
                {},
                tr("Plan what can be done, and list the orders and stocks that fall short")},
               [this] { begin(); });
    connect(&session.document(), &Document::wasReset, this, &BestEffortCommands::end);
}

void BestEffortCommands::begin() {
    emit session_.commitWanted();
    const store::Snapshot inputs = session_.document().snapshot();
    if (!plant::validate(*inputs).empty()) {
        emit said(tr("Mend the problems in the inputs first."));
        emit problemsFound();
        return;
    }
    command(window_, "bestEffort")->setEnabled(false);
    progress_ = new QProgressDialog(
        tr("Looking for a plan with small shortfalls, for up to %1 s…").arg(rounded(savedSolveOptions().timeLimit)),
        tr("Cancel"), 0, 0, window_);
    progress_->setWindowTitle(tr("Best effort"));
    progress_->show();
    connect(progress_, &QProgressDialog::canceled, this, &BestEffortCommands::end);
    const store::SolvePtr start = session_.startingPoint();
    job_ = new jobs::QueryJob(
        {"best-effort", inputs, start ? std::optional(start->result) : std::nullopt, savedQueryLimits()}, this);
    connect(job_, &jobs::QueryJob::answered, this,
            [this, inputs, asked = session_.document().scenarioId()](const QJsonObject&, const QString& failure) {
                const QByteArray answer = job_->output();
                end();
                const QString heading = tr("No best-effort plan was made. Your work is unharmed.");
                if (failure.isEmpty()) {
                    attempt(window_, heading, [&] { file(asked, inputs, answer); });
                } else {
                    complain(window_, heading, failure);
                }
            });
}

void BestEffortCommands::end() {
    if (job_ != nullptr) {
        for (QObject* part : std::initializer_list<QObject*>{job_, progress_}) {
            part->disconnect(this);
            part->deleteLater();
        }
        progress_->hide();
        job_ = nullptr;
        command(window_, "bestEffort")->setEnabled(true);
    }
}

void BestEffortCommands::file(store::Id asked, const store::Snapshot& inputs, const QByteArray& answer) {
    Document& document = session_.document();
    const std::string source = "the best-effort plan";
    // Not through QJsonObject, which would sort the specs and qualities by name.
    const io::json::Node plan = io::json::parse(answer.toStdString(), source);
    const auto partOf = [&](const char* key) -> const io::json::Node& {
        if (const io::json::Node* part = plan.find(key)) {
            return *part;
        }
        throw std::runtime_error(source + " has no " + key);
    };
    const auto textOf = [&](const char* key) { return io::json::dump(partOf(key)); };
    store::Solve solve{.options = savedSolveOptions(), .result = io::resultFromJson(textOf("reduced_result"), source)};
    solve.options.method = store::SolveOptions().method;
    solve.options.tidy = false;
    if (partOf("shortfalls").children.empty()) {
        solve.inputs = inputs;
        document.addSolve(asked, std::move(solve));
        emit said(tr("Nothing needs to fall short: a schedule was found in full."));
        return;
    }
    plant::Scenario reduced = io::scenarioFromJson(textOf("reduced_scenario"), source).scenario;
    const auto parent = document.project().find(asked) != nullptr ? std::optional(asked) : std::nullopt;
    solve.label = tr("Best effort").toStdString();
    document.undoStack()->beginMacro(tr("Best-effort plan"));
    document.addSolve(tr("Best-effort plan"), document.addScenario(std::move(reduced), parent), std::move(solve));
    document.undoStack()->endMacro();
    session_.viewState().select({});
    emit said(tr("The best-effort plan is in a branch of its own. Your inputs are unchanged."));
}

} // namespace blendwright::ui
