#include "io/load.h"
#include "plant/verifier.h"
#include "support/hands.h"
#include "support/suite.h"
#include "ui/common/text.h"
#include "window/desk.h"

#include <QDialog>
#include <QMimeData>
#include <QTest>

namespace blendwright::ui::test {

class NewPlantTest : public QObject {
    Q_OBJECT

    static void addPremium(Hands& hands) {
        hands.goTo(TableId::Settings, 0, 0);
        Hands::type("Two grades\n\n2027-03-01 06:00\n96\n");
        hands.goTo(TableId::Components, -1, 0);
        Hands::type("Toluene\t130\t20\t\t40\n");
        hands.goTo(TableId::Quality, 5, 2);
        Hands::paste("114\t100\t1\t0\t100\r\n");
        hands.goTo(TableId::Grades, -1, 0);
        Hands::type("Premium\n");
        hands.goTo(TableId::Specs, 0, 2);
        Hands::type("95\n85\n\t9\n");
        hands.goTo(TableId::Recipe, 5, 3);
        Hands::type("10%\n");
        hands.goTo(TableId::BlenderGrades, -1, 1);
        Hands::type("p\t10\t\t2\t12\n");
        hands.goTo(TableId::BlenderOutages, -1, 1);
        Hands::type("2027-03-02 06:00\t30\n");
        hands.goTo(TableId::Tanks, -1, 0);
        Hands::type("Tank 2\t0\t\t60\t\tpremium\t8\n");
        hands.goTo(TableId::Orders, -1, 0);
        Hands::type("Ship\tp\t30\t40\t2027-03-04 06:00\t\t3\n");
    }

    static void addBerthAndCargo(Hands& hands) {
        hands.pick("moreSheets", "Outlets");
        Hands::type("Berth\t2\n");
        hands.goTo(TableId::OutletOutages, -1, 1);
        Hands::type("2027-03-02 12:00\t36\n");
        hands.goTo(TableId::Orders, 0, 0);
        Hands::paste("Name\tOutlet\tAt outlet\tMin quantity\tPrice\nOrder 1\tberth\tx\t30\t120\nOrder 2\tberth\n");
        hands.pick("moreSheets", "Trades");
        Hands::type("Cargo\tal\tb\t100\t2027-03-01 18:00\t24\t\t15\n");
    }

private slots:
    void aWindowThatGoesMidEditKeepsWhatWasTyped() {
        Desk desk;
        desk.trigger("new");
        {
            MainWindow second(desk.session);
            second.show();
            emit second.files().opened(true);
            Hands(*second.pages().inputs).goTo(TableId::Settings, 0, 0);
            Hands::type("Half typed");
            QVERIFY(desk.session.document().scenario().name != "Half typed");
        }
        QCOMPARE(desk.session.document().scenario().name, "Half typed");
    }

    void aPlantIsBuiltSolvedSavedReopenedAndExported() {
        Desk desk;
        const Document& document = desk.session.document();
        desk.trigger("new");
        Hands hands(*desk.window.pages().inputs);
        addPremium(hands);
        addBerthAndCargo(hands);
        const plant::Scenario built = document.scenario();
        QVERIFY(plant::validate(built).empty());
        QVERIFY(built.grades.back() ==
                (plant::Grade{"Premium", {{"RON", {95}}, {"MON", {85}}, {"RVP", {{}, 9}}}, {{"Toluene", {{}, 0.1}}}}));
        QVERIFY(built.orders.back() == (plant::Order{"Ship", "Premium", 30, 40, 72, {}, 3}));
        QVERIFY(built.orders[0] == (plant::Order{"Order 1", "Regular", 40, 12, 24, {}, 2, 30, 120, "Berth", true}));
        QVERIFY(built.trades.at(0) == (plant::Trade{"Cargo", "Alkylate", plant::Side::Buy, 100, 12, 24, {}, 15}));

        desk.trigger("solve");
        QVERIFY(desk.waitForSolves() && document.solve() != nullptr);
        const plant::Schedule schedule = document.solve()->result.schedule;
        QVERIFY(plant::verify(built, schedule).valid());

        choosePath(desk.folder.filePath("plant"));
        desk.trigger("save");
        desk.trigger("close");
        QVERIFY(desk.window.files().open(desk.folder.filePath("plant.blendwright")));
        QVERIFY(document.scenario() == built && document.solve()->result.schedule == schedule);
        QVERIFY(!document.isOutOfDate(*document.solve()));

        choosePath(desk.folder.filePath("plant.json"));
        desk.trigger("exportScenario");
        QVERIFY(io::readScenario(toPath(desk.folder.filePath("plant.json"))).scenario == built);
        choosePath(desk.folder.filePath("result.json"));
        desk.trigger("exportResult");
        QVERIFY(io::readResult(toPath(desk.folder.filePath("result.json"))).result.schedule == schedule);
    }

    void aDroppedTableIsImportedAndShown() {
        Desk desk;
        desk.trigger("new");
        const QString path = desk.folder.filePath("orders.csv");
        io::writeFile(toPath(path), "name,grade,quantity,due\nA,Regular,5,30\n");
        whenDialog([](QDialog& dialog) { dialog.accept(); });
        QMimeData files;
        files.setUrls({QUrl::fromLocalFile(path)});
        QDragEnterEvent enter({}, Qt::CopyAction, &files, {}, {});
        QDropEvent drop({}, Qt::CopyAction, &files, {}, {});
        QApplication::sendEvent(&desk.window, &enter);
        QApplication::sendEvent(&desk.window, &drop);
        QTRY_COMPARE(desk.window.pages().inputs->grid().sheet().index(0, 0).data(), "A");
    }
};

BLENDWRIGHT_SUITE(NewPlantTest)

} // namespace blendwright::ui::test

#include "new_plant_test.moc"
