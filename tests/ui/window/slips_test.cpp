#include "desk.h"
#include "support/suite.h"
#include "ui/editors/grid/grid_view.h"
#include "ui/editors/scenario_editor.h"
#include "ui/panels/pages/calculator_page.h"
#include "ui/window/workbench/page_tabs.h"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QMetaProperty>
#include <QScrollArea>
#include <QScrollBar>
#include <QSlider>
#include <QTabWidget>
#include <QTest>
#include <QWheelEvent>

namespace blendwright::ui::test {
namespace {

void turnWheelOver(QWidget* widget, int notches) {
    const QPointF middle = widget->rect().center();
    QWheelEvent event(middle, widget->mapToGlobal(middle), {}, {0, notches * QWheelEvent::DefaultDeltasPerStep},
                      Qt::NoButton, Qt::NoModifier, Qt::NoScrollPhase, false);
    QSpontaneKeyEvent::setSpontaneous(&event); // as from a real mouse, or Qt would not pass it on to parents
    qApp->notify(widget, &event);
}

} // namespace

class SlipsTest : public QObject {
    Q_OBJECT
private slots:
    void theWheelChangesNoField() {
        Desk desk;
        desk.openYard();
        desk.window.pages().turnTo(desk.window.pages().calculator);
        QTRY_VERIFY(desk.window.pages().calculator->findChild<QSlider*>() != nullptr);
        int fields = 0;
        for (QWidget* field : desk.window.findChildren<QWidget*>()) {
            if (field->inherits("QSlider") || field->inherits("QAbstractSpinBox") || field->inherits("QComboBox")) {
                field->ensurePolished();
                const QMetaProperty value = field->metaObject()->userProperty();
                const QVariant before = value.read(field);
                const QWidget* focused = QApplication::focusWidget();
                for (const int notches : {1, -1}) {
                    turnWheelOver(field, notches);
                    QCOMPARE(value.read(field), before);
                    QCOMPARE(QApplication::focusWidget(), focused);
                }
                ++fields;
            }
        }
        QVERIFY(fields >= 8);
    }

    void theWheelScrollsThePageBehindASlider() {
        Desk desk;
        desk.openYard();
        CalculatorPage* page = desk.window.pages().calculator;
        desk.window.pages().turnTo(page);
        auto* scroller = page->findChild<QScrollArea*>();
        scroller->widget()->setMinimumHeight(5000);
        QTRY_VERIFY(page->findChild<QSlider*>() != nullptr && scroller->verticalScrollBar()->maximum() > 0);
        turnWheelOver(page->findChild<QSlider*>(), -1);
        QVERIFY(scroller->verticalScrollBar()->value() > 0);
    }

    void aWarningDoesNotBlockSolve() {
        Desk desk;
        desk.openYard();
        Document& document = desk.session.document();
        document.edit("", [](plant::Scenario& scenario) { scenario.grades[0].specs.clear(); });
        QCOMPARE(desk.window.findChild<QTabWidget*>("pages")->tabText(0), "Inputs ⚠ 1");
        desk.window.pages().inputs->showProblems();
        QCOMPARE(desk.window.pages().inputs->grid().sheet().sheet(), io::schema::TableId::Specs);
        desk.trigger("solve");
        QVERIFY(desk.waitForSolves());
        QVERIFY(document.solve()->result.cost && !document.isOutOfDate(*document.solve()));
    }
};

BLENDWRIGHT_SUITE(SlipsTest)

} // namespace blendwright::ui::test

#include "slips_test.moc"
