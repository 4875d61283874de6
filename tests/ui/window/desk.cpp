#include "window/desk.h"

#include "io/load.h"
#include "plant/run_names.h"
#include "ui/common/actions.h"
#include "ui/common/text.h"
#include "ui/panels/pages/inspector_panel.h"
#include "ui/panels/solving/options_dialog.h"
#include "ui/views/gantt/schedule_page.h"
#include "ui/window/workbench/headline.h"

#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QPointer>
#include <QPushButton>
#include <QSettings>
#include <QTest>

#include <QDoubleSpinBox>
#include <deque>

namespace blendwright::ui::test {
namespace {

std::deque<std::function<void(QDialog&)>> dialogWork;

void serveDialog() {
    auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    if (dialog == nullptr) {
        return;
    }
    if (dialogWork.empty()) {
        const auto* box = qobject_cast<QMessageBox*>(dialog);
        QTest::qFail(qPrintable("unexpected dialog: " + (box != nullptr ? box->text() : dialog->windowTitle())),
                     __FILE__, __LINE__);
        dialog->reject();
        return;
    }
    const auto work = dialogWork.front();
    dialogWork.pop_front();
    work(*dialog);
}

QString fixturePath(const QString& file) {
    return BLENDWRIGHT_SOURCE_DIR "/tests/ui/window/fixtures/" + file;
}

store::Solve fixtureSolve(const QString& name) {
    plant::Result result = io::readResult(toPath(fixturePath(name + ".result.json"))).result;
    result.schedule = plant::withRunNames(result.schedule);
    return {.inputs =
                std::make_shared<const plant::Scenario>(io::readScenario(toPath(fixturePath(name + ".json"))).scenario),
            .result = result};
}

void openFixture(MainWindow& window, const QString& name) {
    QVERIFY(window.files().open(fixturePath(name + ".json")));
    QVERIFY(window.files().open(fixturePath(name + ".result.json")));
    QApplication::processEvents();
}

} // namespace

store::Solve yardSolve() {
    return fixtureSolve("yard");
}

store::Solve harbourSolve() {
    return fixtureSolve("harbour");
}

store::Solve terminalSolve() {
    return fixtureSolve("terminal");
}

Desk::Desk() {
    QSettings().clear();
    dialogWork.clear();
    auto* watch = new QTimer(&window);
    watch->callOnTimeout(serveDialog);
    watch->start(10);
    saveSolveOptions({.timeLimit = 2, .gap = 0.02, .threads = 1});
    window.resize(1366, 730);
    window.show();
    window.activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(&window));
}

void Desk::openYard() {
    openFixture(window, "yard");
}

void Desk::openHarbour() {
    openFixture(window, "harbour");
}

void Desk::openTerminal() {
    openFixture(window, "terminal");
}

void Desk::trigger(const char* name) const {
    QVERIFY2(canTrigger(name), name);
    command(&window, name)->trigger();
}

bool Desk::canTrigger(const char* name) const {
    return command(&window, name)->isEnabled();
}

bool Desk::waitForSolves() {
    return QTest::qWaitFor([this] { return session.solver().running() == nullptr; }, 60000);
}

QString Desk::figure(const QString& label) const {
    return window.pages().headline->valueOf(label).replace(QChar::Nbsp, ' ');
}

ChartView& Desk::blends() const {
    return *window.pages().schedule->blends()->view();
}

QString Desk::inspected() const {
    return textOf(window.docks().inspector->sheet());
}

void whenDialog(std::function<void(QDialog&)> work) {
    dialogWork.push_back(std::move(work));
}

void choosePath(const QString& path) {
    whenDialog([path](QDialog& dialog) {
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(path);
        dialog.accept();
    });
}

void pressButton(const QString& button, QString* message) {
    whenDialog([button, message](QDialog& dialog) {
        const auto* box = qobject_cast<QMessageBox*>(&dialog);
        if (box != nullptr && message != nullptr) {
            *message = box->text();
        }
        for (QPushButton* each : dialog.findChildren<QPushButton*>()) {
            if (each->text().remove('&') == button) {
                each->click();
                return;
            }
        }
        dialog.reject();
        QFAIL(qPrintable("no button is called " + button));
    });
}

QString textOf(const FactSheet& sheet) {
    QStringList texts{sheet.title, sheet.subtitle};
    for (const DisplayTable& table : sheet.tables) {
        texts << table.title << table.lead;
        for (const TableRow& row : table.rows) {
            for (const TableCell& cell : row.cells) {
                texts << cell.text;
            }
        }
        texts << table.note;
    }
    return texts.join(' ').simplified();
}

void expectWords(const FactSheet& sheet, const QStringList& phrases) {
    const QString text = textOf(sheet);
    for (const QString& phrase : phrases) {
        QVERIFY2(text.contains(phrase), qPrintable(phrase + " is not in: " + text));
    }
}

Spans spansOf(const ChartRow& row, Bar::Kind kind) {
    Spans spans;
    for (const Bar& bar : row.bars) {
        if (bar.kind == kind) {
            spans << std::pair(bar.start, bar.end);
        }
    }
    return spans;
}

void typeInto(const QDialog& dialog, const QString& name, double value) {
    for (QDoubleSpinBox* box : dialog.findChildren<QDoubleSpinBox*>()) {
        if (box->accessibleName() == name) {
            box->setValue(value);
        }
    }
}

QByteArray contentsOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

void dragMouse(QWidget* widget, const QPointF& from, const QPointF& to) {
    QTest::mousePress(widget, Qt::LeftButton, {}, from.toPoint());
    QMouseEvent move(QEvent::MouseMove, to, widget->mapToGlobal(to), Qt::NoButton, Qt::LeftButton, {});
    QApplication::sendEvent(widget, &move);
    QTest::mouseRelease(widget, Qt::LeftButton, {}, to.toPoint());
}

} // namespace blendwright::ui::test
