#include "ui/window/application/batch_report.h"

#include "plant/validation.h"
#include "store/storage.h"
#include "ui/common/text.h"
#include "ui/panels/solving/options_dialog.h"
#include "ui/session/loading.h"
#include "ui/session/samples.h"
#include "ui/session/solve_queue.h"
#include "ui/views/pdf/report.h"

#include <QEventLoop>

#include <iostream>

namespace blendwright::ui {
namespace {

enum BatchExit { Done = 0, Violations = 1, BadInput = 2, Infeasible = 3, NothingFound = 4, Fault = 5 };

store::Project projectFor(const BatchReport& request) {
    if (!request.sample.isEmpty()) {
        return store::projectOf(std::ranges::find(samples(), request.sample, &Sample::key)->scenario);
    }
    if (store::isProject(toPath(request.file))) {
        return store::load(toPath(request.file));
    }
    io::ScenarioReading reading = io::readScenario(toPath(request.file));
    for (const std::string& note : reading.notes) {
        std::cerr << "note: " << note << '\n';
    }
    if (!reading.problems.empty()) {
        throw io::InputError(reading.problems);
    }
    return store::projectOf(std::move(reading.scenario));
}

void solveAndWait(Document& document) {
    SolveQueue solver(document);
    QEventLoop loop;
    QString failure;
    QObject::connect(&solver, &SolveQueue::finished, &loop, &QEventLoop::quit);
    QObject::connect(&solver, &SolveQueue::failed, &loop, [&](const QString& message) { failure = message; });
    SolveQueue::Request request{document.scenarioId(), document.snapshot(), usualSolveOptions()};
    if (document.solve() && document.solve()->result.cost) {
        request.start = document.solve()->result.schedule;
    }
    std::cerr << "Solving for up to " << request.options.timeLimit << " s\n";
    solver.add(std::move(request));
    loop.exec();
    if (!failure.isEmpty() || !document.solve()) {
        throw std::runtime_error("the solver failed: " + failure.toStdString());
    }
}

BatchExit reportOn(const BatchReport& request) {
    Document document;
    try {
        document.reset(projectFor(request));
    } catch (const store::Error& error) {
        throw io::InputError(error.what());
    }
    for (const plant::Problem& warning : plant::warnings(document.scenario())) {
        std::cerr << "warning: " << plant::describe(warning) << '\n';
    }
    io::checkWritableFile(toPath(request.pdf));
    if (!request.result.isEmpty()) {
        document.addSolve(document.scenarioId(), importedSolve(request.result, document.snapshot()));
    }
    if (request.solve || !document.solve()) {
        requireWhole(document.scenario());
        static_cast<void>(request.flags.optionsFor(document.scenario())); // a wrong day is refused before the wait
        solveAndWait(document);
    }
    requireWhole(*document.solve()->inputs);
    const ShownPlanPtr plan = planOf(document.solve());
    ReportOptions options = request.flags.optionsFor(plan->scenario);
    options.outOfDate = document.isOutOfDate(*plan->solve);
    const int pages = writeReport(request.pdf, plan, options);
    std::cout << "Wrote " << request.pdf.toStdString() << ", " << pages << (pages == 1 ? " page\n" : " pages\n");
    for (const auto& violation : plan->verdict.violations) {
        std::cerr << plant::labelOf(violation.rule) << ": " << violation.text << '\n';
    }
    for (const auto& reason : plan->result.reasons) {
        std::cerr << reason.text << '\n';
    }
    if (!plan->hasSchedule) {
        return plan->result.status == plant::Status::Infeasible ? Infeasible : NothingFound;
    }
    return plan->verdict.valid() ? Done : Violations;
}

} // namespace

int writeBatchReport(const BatchReport& request) {
    try {
        return reportOn(request);
    } catch (const std::exception& error) {
        std::cerr << "blendwright: " << error.what() << '\n';
        return dynamic_cast<const io::InputError*>(&error) != nullptr ? BadInput : Fault;
    }
}

} // namespace blendwright::ui
