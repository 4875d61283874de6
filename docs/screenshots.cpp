// Remakes the pictures in docs/images by driving the real window and the real solver. Run docs/remake-screenshots.
#include "ui/common/actions.h"
#include "ui/editors/new_day/new_day_dialog.h"
#include "ui/editors/scenario_editor.h"
#include "ui/panels/pages/calculator_page.h"
#include "ui/panels/pages/compare_page.h"
#include "ui/panels/pages/values_page.h"
#include "ui/panels/solving/options_dialog.h"
#include "ui/panels/steering/hand_edits.h"
#include "ui/panels/sweep/sweep_dialog.h"
#include "ui/views/diagram/plant_page.h"
#include "ui/views/gantt/schedule_page.h"
#include "ui/views/pdf/report.h"
#include "ui/window/application/main_window.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDockWidget>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QProcess>
#include <QPushButton>
#include <QTemporaryDir>

namespace {

using namespace blendwright;
using namespace blendwright::ui;

void pause(int milliseconds) {
    QEventLoop loop;
    QTimer::singleShot(milliseconds, &loop, &QEventLoop::quit);
    loop.exec();
}

class Tour {
public:
    explicit Tour(const QString& folder) : folder_(QDir(folder).absolutePath()) {
        saveSolveOptions({.timeLimit = 10, .tidy = true});
        window_.resize(1366, 740);
        window_.show();
    }

    void showQuality() {
        PageTabs& pages = window_.pages();
        shoot("welcome", window_);
        open("us-coast");
        solve();
        window_.resize(1600, 1000);
        command(&window_, "resetLayout")->trigger();

        pages.schedule->blends()->view()->setFocus();
        shoot("workbench", window_);
        showNewDay();
        window_.resize(1366, 740);
        session_.viewState().select(middleRun());
        pages.turnTo(pages.calculator);
        pages.calculator->findChild<QPushButton*>("fromRun")->click();
        shoot("calculator", *pages.calculator);
        pages.turnTo(pages.schedule);
        showBlendSheet();
        open("europe");
        solve();
        window_.resize(1500, 880);
        command(&window_, "resetLayout")->trigger();
        pages.schedule->deliveries()->setOpen(false);
        pages.schedule->stocks()->setOpen(false);
        pages.schedule->qualities()->findChild<QComboBox*>()->setCurrentText("DVPE (kPa)");
        session_.viewState().select(middleRun());
        shoot("seasons", window_);
        window_.resize(1366, 740);
        command(&window_, "resetLayout")->trigger();
    }

    void showViews() {
        PageTabs& pages = window_.pages();
        open("week");
        solve();
        session_.viewState().select(middleRun());
        pages.turnTo(pages.plant);
        command(&window_, "dark")->trigger();
        shoot("plant", window_);
        command(&window_, "dark")->trigger();
        saveSolveOptions({.timeLimit = 120}); // enough to measure every value
        pages.turnTo(pages.values);
        while (pages.values->isBusy()) {
            pause(100);
        }
        shoot("values", *pages.values);
        saveSolveOptions({.timeLimit = 10, .tidy = true});
        pages.turnTo(pages.inputs);
        pages.inputs->showSheet(io::schema::TableId::Specs);
        shoot("inputs", *pages.inputs);
        pages.turnTo(pages.schedule);
    }

    void showLogistics() {
        open("week");
        session_.document().edit("Direct", [](plant::Scenario& scenario) {
            scenario.outlets.push_back({.name = "Pipeline", .gapHours = 1});
            for (plant::Order& order : scenario.orders) {
                if (order.name.starts_with("Pipeline")) {
                    order.outlet = "Pipeline";
                    order.direct = {scenario.blenders.at(order.grade == "Regular" ? 0 : 1).name};
                }
            }
        });
        solve();
        SchedulePage& page = *window_.pages().schedule;
        window_.resize(1500, 880);
        session_.viewState().select({});
        session_.viewState().setCursor(0);
        page.deliveries()->setMode(2);
        page.stocks()->setMode(1);
        shoot("logistics", page);
        window_.resize(1366, 740);
        command(&window_, "resetLayout")->trigger();
    }

    void showSteering() {
        const Item run = middleRun();
        const plant::Blend blend = session_.viewState().plan()->schedule.blends[run.index];
        HandEdits(session_).move({run, blend.start + 6, blend.end + 6, {}});
        command(&window_, "pin")->trigger();
        shoot("steering", window_);
        command(&window_, "undo")->trigger();
        command(&window_, "undo")->trigger();
        session_.viewState().select({});
        session_.viewState().setCursor(0);
    }

    void showNewDay() {
        QTimer::singleShot(200, &window_, [this] {
            auto* dialog = qobject_cast<editors::NewDayDialog*>(QApplication::activeModalWidget());
            const editors::Morning& morning = dialog->morning();
            QString report;
            for (const editors::Reading& gauge : morning.readings(editors::Morning::Kind::Gauges)) {
                const double error = 0.015 * std::cos(2.0 * static_cast<double>(gauge.stock));
                report += morning.nameOf(gauge) + '\t' +
                          QString::number(gauge.planned.value_or(0) * (1 + error), 'f', 1) + '\n';
            }
            QApplication::clipboard()->setText(report);
            dialog->findChild<QWidget*>("gauges")->findChild<QPushButton*>("paste")->click();
            dialog->resize(1040, 580);
            shoot("new-day", *dialog);
            dialog->reject();
        });
        command(&window_, "newDay")->trigger();
    }

    void showWhatIf() {
        Document& document = session_.document();
        const store::Id base = document.scenarioId();
        document.branch("Blender A down");
        document.edit("Outage", [](plant::Scenario& scenario) { scenario.blenders.at(0).outages = {{20, 130}}; });
        solve();
        window_.pages().turnTo(window_.pages().compare);
        window_.findChild<QDockWidget*>("scenarios")->raise();
        shoot("compare", window_);
        document.selectScenario(base);
        document.branch("Premium at 104");
        document.edit("Spec", [](plant::Scenario& scenario) {
            plant::Grade& premium = scenario.grades.back();
            std::erase_if(premium.specs, [](const auto& spec) { return spec.name == "RON"; });
            premium.specs.push_back({"RON", {104, {}}});
        });
        window_.pages().turnTo(window_.pages().schedule);
        solve();
        shoot("infeasible", window_);
        document.selectScenario(base);
    }

    void showBestEffort() {
        Document& document = session_.document();
        document.branch("Both blenders down");
        document.edit("Outage", [](plant::Scenario& scenario) {
            for (plant::Blender& blender : scenario.blenders) {
                blender.outages = {{24, scenario.horizon}};
            }
        });
        QAction* action = command(&window_, "bestEffort");
        action->trigger();
        while (!action->isEnabled()) {
            pause(100);
        }
        shoot("best-effort", window_);
    }

    void showSweep() {
        open("starter");
        command(&window_, "sweep")->trigger();
        auto* dialog = window_.findChild<SweepDialog*>();
        auto* run = dialog->findChild<QPushButton*>("run");
        dialog->findChild<QDoubleSpinBox*>()->setValue(3);
        const QTemporaryDir scratch;
        QDir::setCurrent(scratch.path());
        dialog->findChild<QLineEdit*>("folder")->setText("price study");
        dialog->resize(1200, 440);
        run->click();
        while (!run->isEnabled()) {
            pause(100);
        }
        shoot("sweep", *dialog);
    }

private:
    void showBlendSheet() {
        const QTemporaryDir scratch;
        const QString report = scratch.filePath("report.pdf");
        writeReport(report, session_.viewState().plan());
        QProcess reader;
        reader.start("pdftotext", {report, "-"});
        reader.waitForFinished();
        const QByteArray text = reader.readAllStandardOutput();
        const qsizetype page = 1 + text.left(text.lastIndexOf("Heel, run and result")).count('\f');
        QProcess::execute("pdftoppm", {"-png", "-r", "80", "-singlefile", "-f", QString::number(page), report,
                                       folder_.filePath("blend-sheet")});
    }

    void open(const QString& sample) {
        session_.document().setModified(false);
        window_.files().openSample(sample);
    }

    void solve() {
        command(&window_, "solve")->trigger();
        while (session_.solver().running() != nullptr) {
            pause(100);
        }
    }

    Item middleRun() {
        const auto& order = session_.viewState().plan()->runOrder;
        return {Item::Kind::Blend, order.at(order.size() / 2)};
    }

    void shoot(const QString& name, QWidget& widget) const {
        pause(400);
        if (!widget.grab()
                 .toImage()
                 .convertToFormat(QImage::Format_RGB32)
                 .save(folder_.filePath(name + ".png"), nullptr, 0)) {
            throw std::runtime_error("cannot write " + folder_.filePath(name + ".png").toStdString());
        }
    }

    QDir folder_;
    Session session_;
    MainWindow window_{session_};
};

} // namespace

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Blendwright");
    QApplication::setApplicationName("Blendwright");
    QLocale::setDefault(QLocale(QLocale::English, QLocale::UnitedKingdom));
    applyTheme(false);
    Tour tour(QApplication::arguments().value(1, "."));
    tour.showQuality();
    tour.showViews();
    tour.showSteering();
    tour.showWhatIf();
    tour.showBestEffort();
    tour.showLogistics();
    tour.showSweep();
}
