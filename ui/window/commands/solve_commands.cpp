#include "ui/window/commands/solve_commands.h"

#include "plant/validation.h"
#include "ui/common/actions.h"
#include "ui/common/icons.h"
#include "ui/panels/solving/options_dialog.h"

namespace blendwright::ui {
namespace {

constexpr int pauseAfterEditMilliseconds = 700;
constexpr double longestLiveSeconds = 10;

} // namespace

SolveCommands::SolveCommands(Session& session, QWidget* window) : QObject(window), session_(session), window_(window) {
    addCommand(window,
               {"solve", tr("&Solve"), "solve", tr("F5"),
                tr("Solve, beginning from the schedule on show and keeping what is pinned or firm")},
               [this] { solve(); });
    addCommand(
        window,
        {"solveAfresh", tr("Solve a&fresh"), {}, tr("Ctrl+F5"), tr("Solve with no starting schedule and no pins")},
        [this] { solve(From::Scratch); });
    addCommand(window,
               {"solveFromCursor",
                tr("Solve from the time &cursor on"),
                {},
                tr("F6"),
                tr("Keep all that starts before the time cursor, and solve the rest")},
               [this] { solve(From::Cursor); });
    addCommand(window, {"stop", tr("S&top"), "stop", tr("Shift+F5"), tr("Stop, and keep the best schedule so far")},
               [this] { session_.solver().stop(); });
    addCommand(window, {"options", tr("&Options…"), "options", {}, tr("The method and its limits")}, [this] {
        if (OptionsDialog dialog(savedSolveOptions(), window_); dialog.exec() == QDialog::Accepted) {
            dialog.save();
        }
    });
    QAction* live = addCommand(
        window, {"live", tr("Solve after each &edit"), "live", {}, tr("Solve again, briefly, after each edit")},
        [this] { solveAfterEdit(); });
    live->setCheckable(true);
    live->setIconText(tr("Live"));

    pause_.setSingleShot(true);
    pause_.callOnTimeout(this, &SolveCommands::solveAfterEdit);
    connect(&session.document(), &Document::scenarioChanged, this,
            [this] { pause_.start(pauseAfterEditMilliseconds); });
    connect(&session, &Session::changed, this, &SolveCommands::enable);
    connect(&session.viewState(), &ViewState::cursorChanged, this, &SolveCommands::enable);
    connect(&session.solver(), &SolveQueue::finished, this, &SolveCommands::report);
    connect(
        &session.solver(), &SolveQueue::failed, this,
        [this](const QString& message) { complain(window_, tr("The solver failed. Your work is unharmed."), message); },
        Qt::QueuedConnection);
    enable();
}

SolveQueue::Request SolveCommands::requestFrom(From from) const {
    const Document& document = session_.document();
    SolveQueue::Request request{document.scenarioId(), document.snapshot(), savedSolveOptions()};
    request.loopLimits = savedLoopLimits(request.options.method);
    const bool improving = session_.isLive() && session_.solver().live()->result.cost;
    const store::SolvePtr start = improving ? session_.solver().live() : session_.startingPoint();
    if (start && from == From::Scratch) {
        request.namesakes = start->result.schedule;
    }
    if (start && from != From::Scratch) {
        request.start = start->result.schedule;
        request.options.keepUntil = from == From::Cursor ? std::optional(session_.viewState().cursor()) : std::nullopt;
    }
    return request;
}

void SolveCommands::solve(From from) {
    submit(from, 0);
}

void SolveCommands::solveKeepingFirm(double until) {
    submit(From::Schedule, until);
}

void SolveCommands::submit(From from, double firmUntil) {
    emit session_.commitWanted();
    pause_.stop();
    if (!plant::validate(session_.document().scenario()).empty()) {
        emit said(tr("Mend the problems in the inputs first."));
        emit problemsFound();
        return;
    }
    SolveQueue::Request request = requestFrom(from);
    if (request.start && firmUntil > 0) {
        request.options.firmUntil = firmUntil;
    }
    if (session_.solver().holds(request)) {
        emit said(tr("These inputs are being solved already."));
        return;
    }
    emit said({});
    session_.solver().add(std::move(request));
}

void SolveCommands::solveAfterEdit() {
    const Document& document = session_.document();
    const bool current = document.solve() && !document.isOutOfDate(*document.solve());
    if (!command(window_, "live")->isChecked() || current || !plant::validate(document.scenario()).empty()) {
        return;
    }
    SolveQueue::Request request = requestFrom(From::Schedule);
    request.automatic = true;
    request.options.timeLimit = std::min(request.options.timeLimit, longestLiveSeconds);
    if (!session_.solver().holds(request)) {
        session_.solver().add(std::move(request));
    }
}

void SolveCommands::report(const plant::Result& result) {
    const QStringList endings{tr("The solve reached the gap asked for after %1 s."),
                              tr("The solve reached its time limit after %1 s."),
                              tr("The solve reached its limit of iterations after %1 s."),
                              tr("The solve reached its limit of partitions after %1 s."),
                              tr("The solve was stopped after %1 s."),
                              tr("The solve ended with a proof after %1 s.")};
    if (result.stall && result.stall->endedSolve) {
        emit said(tr("The solve stopped early, after %1 s, because it had stalled. Solving on may still gain a little.")
                      .arg(fixed(result.seconds, 1)));
    } else if (result.stoppedBy) {
        emit said(endings.at(static_cast<int>(*result.stoppedBy)).arg(fixed(result.seconds, 1)));
    }
}

void SolveCommands::enable() {
    command(window_, "stop")->setEnabled(session_.solver().running() != nullptr);
    command(window_, "solveFromCursor")->setEnabled(session_.viewState().cursor() > 0 && session_.startingPoint());
}

} // namespace blendwright::ui
