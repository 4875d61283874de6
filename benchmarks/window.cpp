// Times the real window on a scenario and a schedule of it, at rest and while it solves.
// Usage: window-benchmark SCENARIO RESULT.json
#include "ui/common/actions.h"
#include "ui/editors/scenario_editor.h"
#include "ui/views/gantt/schedule_page.h"
#include "ui/window/application/main_window.h"
#include "ui/window/commands/view_commands.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QTemporaryDir>

#include <fmt/core.h>

namespace {

using namespace blendwright;

constexpr int repeats = 21;

/// Prints how long a step takes until the window has been painted, and says whether the median meets the target.
bool measure(const std::string& name, double target, const std::function<void(int)>& step) {
    std::vector<double> times;
    for (int repeat = 0; repeat < repeats; ++repeat) {
        QElapsedTimer clock;
        clock.start();
        step(repeat);
        QApplication::processEvents();
        QApplication::processEvents(); // for what the first pass has put off
        times.push_back(static_cast<double>(clock.nsecsElapsed()) / 1e6);
        QEventLoop pause;
        QTimer::singleShot(100, &pause, &QEventLoop::quit);
        pause.exec();
    }
    std::ranges::sort(times);
    const bool met = times[repeats / 2] < target;
    fmt::print("{:<44}{:>8.1f}{:>8.1f}{:>8.0f}{}\n", name, times[repeats / 2], times.back(), target,
               met ? "" : "  missed");
    return met;
}

bool measureWork(ui::MainWindow& window, const std::string& suffix) {
    ui::PageTabs& pages = window.pages();
    ui::Session& session = window.session();
    pages.turnTo(pages.schedule);
    bool met = measure("Repaint all three charts" + suffix, 30, [&](int) {
        for (const ui::ChartPane* pane : pages.schedule->panes()) {
            pane->view()->viewport()->repaint();
        }
    });
    met &= measure("Select a run" + suffix, 50, [&](int repeat) {
        session.viewState().select({ui::Item::Kind::Blend, static_cast<std::size_t>(repeat)});
    });
    session.viewState().select({});
    pages.turnTo(pages.inputs);
    pages.inputs->showSheet(io::schema::TableId::Orders);
    met &= measure("Edit an order" + suffix, 50, [&](int) {
        session.document().edit("Edit", [](plant::Scenario& scenario) { scenario.orders.at(0).due += 0.25; });
    });
    return met;
}

} // namespace

int main(int argc, char** argv) {
    const QTemporaryDir home;
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
        qputenv(name, home.path().toLocal8Bit());
    }
    const QApplication application(argc, argv);
    const QStringList arguments = QApplication::arguments();
    if (arguments.size() != 3) {
        fmt::print(stderr, "Usage: window-benchmark SCENARIO RESULT.json\n");
        return 2;
    }
    ui::applySavedTheme();
    ui::Session session;
    ui::MainWindow window(session);
    window.resize(1920, 1050);
    window.show();
    fmt::print("{:<44}{:>8}{:>8}{:>8}\n", "Milliseconds", "median", "worst", "target");
    bool met = measure("Open the scenario and its schedule", 1000, [&](int) {
        session.document().setModified(false);
        window.files().open(arguments[1]);
        window.files().open(arguments[2]);
    });
    const QString project = home.filePath("benchmark.blendwright");
    session.file().saveAs(project);
    met &= measure("Open them as a project", 1000, [&](int) { window.files().open(project); });
    met &= measureWork(window, "");
    ui::command(&window, "solve")->trigger();
    met &= measureWork(window, ", while solving");
    if (session.solver().running() == nullptr) {
        fmt::print("The solve ended before the last figures were taken: use a larger scenario.\n");
        return 1;
    }
    return met ? 0 : 1;
}
