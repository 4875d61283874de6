#include "io/files.h"
#include "store/storage.h"
#include "support/suite.h"
#include "ui/common/text.h"
#include "window/desk.h"

#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QTableWidget>
#include <QTest>
#include <QTimer>

namespace blendwright::ui::test {
namespace {

QString rowsIn(const QDialog& dialog, const char* name) {
    const auto* table = dialog.findChild<QTableWidget*>(name);
    QStringList cells;
    for (int row = 0; row < table->rowCount(); ++row) {
        for (int column = 0; column < table->columnCount(); ++column) {
            cells << table->model()->index(row, column).data().toString();
        }
    }
    return cells.join('|');
}

QPushButton* buttonOf(const QDialog& dialog, const char* name) {
    return dialog.findChild<QPushButton*>(name);
}

/// Presses a button that opens a dialog over this one, and works that. `whenDialog` serves one at a time.
void pressAndAnswer(const QDialog& dialog, const char* button, const std::function<void(QDialog&)>& work) {
    QTimer::singleShot(0, &dialog, [&dialog, work] {
        auto* opened = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        QVERIFY(opened != nullptr && opened != &dialog);
        work(*opened);
        opened->accept();
        opened->close();
    });
    buttonOf(dialog, button)->click();
}

/// The yard, whose first order's quantity comes from a file.
struct Office : Desk {
    Office() {
        openYard();
        writeOrder("orders.csv", scenario().orders[0].quantity);
        importOrders("orders.csv", true);
    }
    [[nodiscard]] const plant::Scenario& scenario() { return session.document().scenario(); }
    void writeOrder(const QString& name, double quantity) {
        io::writeFile(toPath(folder.filePath(name)),
                      "name,quantity\n" + scenario().orders[0].name + "," + std::to_string(quantity) + "\n");
    }
    void importOrders(const QString& name, bool keep) {
        choosePath(folder.filePath(name));
        whenDialog([keep](QDialog& dialog) {
            dialog.findChild<QComboBox*>("table")->setCurrentText("Orders");
            dialog.findChild<QComboBox*>("mode")->setCurrentIndex(2);
            dialog.findChild<QCheckBox*>("remember")->setChecked(keep);
            dialog.accept();
            dialog.close();
        });
        trigger("importTable");
    }
    void refresh(const std::function<void(QDialog&)>& work) const {
        whenDialog([work](QDialog& dialog) {
            work(dialog);
            if (dialog.isVisible()) {
                dialog.reject();
            }
        });
        trigger("refresh");
    }
    [[nodiscard]] bool isStale() { return session.document().isOutOfDate(*session.document().solve()); }
};

} // namespace

class RefreshTest : public QObject {
    Q_OBJECT
private slots:
    void listsTheChangesAndIsOneUndoStep() {
        Office office;
        QCOMPARE(office.scenario().sourceFiles.size(), 1U);
        QVERIFY(!office.isStale());
        office.refresh([](QDialog& dialog) { QVERIFY(rowsIn(dialog, "sources").contains("Unchanged since")); });

        const plant::Scenario before = office.scenario();
        office.writeOrder("orders.csv", 7);
        office.refresh([&](QDialog& dialog) {
            QCOMPARE(
                rowsIn(dialog, "changes"),
                QString("Orders › %1 › Quantity|%2|7").arg(qs(before.orders[0].name)).arg(before.orders[0].quantity));
            QVERIFY(office.scenario() == before);
            buttonOf(dialog, "refresh")->click();
        });
        QCOMPARE(office.scenario().orders[0].quantity, 7.0);
        QVERIFY(office.isStale());
        office.trigger("undo");
        QVERIFY(office.scenario() == before);
        QVERIFY(!office.isStale());
    }

    void aMissingFileIsLeftOutLocatedOrForgotten() {
        Office office;
        office.writeOrder("once.csv", office.scenario().orders[0].quantity);
        office.importOrders("once.csv", false);
        QCOMPARE(office.scenario().sourceFiles.size(), 1U);
        office.importOrders("once.csv", true);
        QVERIFY(QFile::remove(office.folder.filePath("once.csv")));
        office.writeOrder("moved.csv", 9);
        office.refresh([&](QDialog& dialog) {
            QVERIFY(!buttonOf(dialog, "refresh")->isEnabled());
            QVERIFY(dialog.findChild<QListWidget*>("messages")->item(0)->text().contains("once.csv: the file is not"));
            auto* sources = dialog.findChild<QTableWidget*>("sources");
            sources->item(1, 0)->setCheckState(Qt::Unchecked);
            QTRY_VERIFY(buttonOf(dialog, "refresh")->isEnabled());
            pressAndAnswer(dialog, "locate", [&](QDialog& chooser) {
                chooser.findChild<QLineEdit*>("fileNameEdit")->setText(office.folder.filePath("moved.csv"));
            });
            QVERIFY(rowsIn(dialog, "changes").endsWith("|9"));
            buttonOf(dialog, "up")->click();
            QVERIFY(rowsIn(dialog, "sources").startsWith("moved.csv"));
            buttonOf(dialog, "forget")->click();
        });
        QCOMPARE(office.scenario().sourceFiles.size(), 1U);
        QVERIFY(office.scenario().sourceFiles[0].file.ends_with("orders.csv"));
        QVERIFY(!office.isStale());
    }

    void howAFileIsReadCanBeChangedWithoutImportingIt() {
        Office office;
        const plant::Order order = office.scenario().orders[0];
        io::writeFile(toPath(office.folder.filePath("orders.csv")), "name;quantity\n" + order.name + ";1,250\n");
        office.refresh([&](QDialog& dialog) {
            QVERIFY(!buttonOf(dialog, "refresh")->isEnabled());
            pressAndAnswer(dialog, "revise", [](QDialog& settings) {
                QCOMPARE(settings.findChild<QComboBox*>("mode")->currentIndex(), 2);
                settings.findChild<QComboBox*>("decimalMark")->setCurrentText("1.234,5");
            });
            QVERIFY(rowsIn(dialog, "changes").endsWith("|1.25"));
        });
        QVERIFY(office.scenario().sourceFiles[0].decimal == "comma");
        QVERIFY(office.scenario().orders[0] == order);
    }

    void sourcesSurviveABranchASaveElsewhereAndANewDay() {
        Office office;
        const std::vector<plant::SourceFile> sources = office.scenario().sourceFiles;
        Document& document = office.session.document();
        document.branch("What if");
        QVERIFY(QDir(office.folder.path()).mkdir("plans"));
        office.session.file().saveAs(office.folder.filePath("plans/week.blendwright"));
        QVERIFY(store::load(toPath(office.session.file().path())).currentEntry().scenario->sourceFiles == sources);
        office.trigger("undo");

        io::writeFile(toPath(office.folder.filePath("orders.csv")),
                      "name,grade,quantity,due\nLate," + office.scenario().orders[0].grade + ",1,10\n");
        whenDialog([](QDialog& morning) {
            pressAndAnswer(morning, "refreshOrders", [](QDialog&) {});
            buttonOf(morning, "accept")->click();
            morning.close();
        });
        office.trigger("newDay");
        office.trigger("stop");
        QCOMPARE(document.project().entries.size(), 2U);
        QCOMPARE(office.scenario().orders.back().name, "Late");
        office.refresh([](QDialog& dialog) { QVERIFY(rowsIn(dialog, "sources").contains("Unchanged since")); });
    }
};

BLENDWRIGHT_SUITE(RefreshTest)

} // namespace blendwright::ui::test

#include "refresh_test.moc"
