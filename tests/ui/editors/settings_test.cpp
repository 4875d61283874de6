#include "support/suite.h"
#include "ui/common/settings.h"

#include <QTest>

namespace blendwright::ui::test {

class SettingsTest : public QObject {
    Q_OBJECT

    template <class Value>
    static void checkStored(const settings::Setting<Value>& setting, const char* key, const Value& value) {
        setting.set(value);
        QCOMPARE(QSettings().value(key), QVariant::fromValue(value));
        QCOMPARE(setting.value(), value);
    }

private slots:
    void init() { QSettings().clear(); }
    void cleanup() { QSettings().clear(); }

    void keysAreThoseInUsersFiles() {
        checkStored(settings::windowGeometry, "window/geometry", QByteArray("place"));
        checkStored(settings::dockLayout, "window/docks", QByteArray("docks"));
        checkStored(settings::darkPalette, "window/dark", true);
        checkStored(settings::timesAsDates, "editors/timesAsDates", false);
        checkStored(settings::lastFolder, "folder", QString("plans"));
        checkStored(settings::recentFiles, "recent", QStringList{"a.json", "b.json"});
        checkStored(settings::csvWithSemicolons, "export/semicolons", true);
        checkStored(settings::lastImportedFile, "import/lastFile", QString("orders.csv"));
        checkStored(settings::importMapping("orders"), "import/orders/mapping", QVariantMap{{"Qty", "quantity"}});
        checkStored(settings::importMode("orders"), "import/orders/mode", 2);
        checkStored(settings::solveMethod, "solve/method", QString("pmcr"));
        checkStored(settings::solveTimeLimit, "solve/timeLimit", 7.5);
        checkStored(settings::solveGap, "solve/gap", 0.01);
        checkStored(settings::solveThreads, "solve/threads", 3);
        checkStored(settings::solveSeed, "solve/seed", qulonglong{42});
        checkStored(settings::loopLimit("partitions"), "loop/partitions", QString("2,4"));
        QCOMPARE(settings::loopLimitFlags(), QStringList{"partitions"});
        settings::clearLoopLimits();
        QVERIFY(settings::loopLimitFlags().isEmpty());
    }

    // A settings file gives its values back as text, and a list of one as a single text.
    void textFromAFileIsReadAsItsType() {
        QVERIFY(settings::timesAsDates.valueOr(true));
        QSettings().setValue("editors/timesAsDates", "false");
        QSettings().setValue("solve/gap", "0.005");
        QSettings().setValue("recent", "a.json");
        QVERIFY(!settings::timesAsDates.valueOr(true));
        QCOMPARE(settings::solveGap.valueOr(1), 0.005);
        QCOMPARE(settings::recentFiles.value(), QStringList{"a.json"});
    }
};

BLENDWRIGHT_SUITE(SettingsTest)

} // namespace blendwright::ui::test

#include "settings_test.moc"
