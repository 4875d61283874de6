#include "ui/window/commands/view_commands.h"

#include "ui/common/actions.h"
#include "ui/common/settings.h"
#include "ui/panels/solving/progress_panel.h"
#include "ui/views/diagram/plant_page.h"
#include "ui/views/gantt/schedule_page.h"
#include "ui/window/commands/export_commands.h"
#include "ui/window/workbench/workbench.h"

#include <QApplication>

namespace blendwright::ui {
namespace {

struct ViewText {
    Q_DECLARE_TR_FUNCTIONS(ViewText)
};

void addZoomCommands(const Workbench& bench) {
    ViewState& viewState = bench.session->viewState();
    addCommand(bench.window, {"zoomIn", ViewText::tr("Zoom &in"), "zoom-in", QKeySequence::ZoomIn},
               [&viewState] { viewState.zoom(1.5); });
    addCommand(bench.window, {"zoomOut", ViewText::tr("Zoom &out"), "zoom-out", QKeySequence::ZoomOut},
               [&viewState] { viewState.zoom(1 / 1.5); });
    addCommand(bench.window, {"zoomToFit", ViewText::tr("Show the &whole horizon"), "zoom-fit", ViewText::tr("Ctrl+0")},
               [&viewState] { viewState.zoomToFit(); });
}

void addChartCommands(const Workbench& bench, ExportCommands& exports) {
    // A hidden page is not kept up to date, so each is brought forward first.
    addCommand(bench.window, {"saveSchedule", ViewText::tr("&Gantts and stocks as a picture…")}, [bench, &exports] {
        bench.pages->turnTo(bench.pages->schedule);
        exports.saveChart([&] { return bench.pages->schedule->picture(); });
    });
    addCommand(bench.window, {"savePlant", ViewText::tr("&Plant diagram as a picture…")}, [bench, &exports] {
        bench.pages->turnTo(bench.pages->plant);
        exports.saveChart([&] { return bench.pages->plant->diagram()->picture(); });
    });
    addCommand(bench.window, {"saveConvergence", ViewText::tr("Con&vergence plot as a picture…")},
               [bench, &exports] { exports.saveChart([&] { return bench.docks->progress->picture(); }); });
}

} // namespace

void applySavedTheme() {
    applyTheme(settings::darkPalette.valueOr(QApplication::palette().window().color().lightness() < 128));
}

void addViewCommands(const Workbench& bench, ExportCommands& exports) {
    addZoomCommands(bench);
    addChartCommands(bench, exports);
    addCommand(bench.window, {"resetLayout", ViewText::tr("&Reset the layout")}, [bench] {
        bench.docks->reset();
        bench.pages->schedule->resetLayout();
    });
    QAction* dark = addCommand(bench.window, {"dark", ViewText::tr("&Dark palette")}, [] {
        applyTheme(!theme().dark);
        settings::darkPalette.set(theme().dark);
    });
    dark->setCheckable(true);
    dark->setChecked(theme().dark);

    const auto enable = [bench] {
        const bool planned = bench.session->viewState().plan() != nullptr;
        const store::SolvePtr solve = bench.session->followedSolve();
        for (const char* name : {"zoomIn", "zoomOut", "zoomToFit"}) {
            command(bench.window, name)->setEnabled(planned && bench.pages->current() == bench.pages->schedule);
        }
        command(bench.window, "saveSchedule")->setEnabled(planned);
        command(bench.window, "savePlant")->setEnabled(planned);
        command(bench.window, "saveConvergence")->setEnabled(solve && !solve->result.trace.empty());
    };
    QObject::connect(bench.session, &Session::changed, bench.window, enable);
    QObject::connect(bench.pages, &PageTabs::turned, bench.window, enable);
    enable();
}

} // namespace blendwright::ui
