#include "io/schema/cells.h"
#include "support/suite.h"
#include "ui/editors/sheets/cell_text.h"

#include <QScopeGuard>
#include <QTest>

namespace blendwright::ui::test {

class DateTextTest : public QObject {
    Q_OBJECT

    const plant::Scenario scenario_{.start = "2027-12-20T06:00", .horizon = 400};
    const io::schema::Column due_ = io::schema::cell({io::schema::TableId::Orders}, "due").description();
    const io::schema::Column start_ = io::schema::cell(io::schema::root, "start").description();

private slots:
    void aDateCellReadsWhatItShows() {
        const auto restore = qScopeGuard([usual = QLocale()] { QLocale::setDefault(usual); });
        for (const char* name :
             {"C", "en_US", "en_GB", "de_DE", "fr_FR", "es_ES", "ru_RU", "pl_PL", "zh_CN", "ja_JP"}) {
            QLocale::setDefault(QLocale(name));
            const editors::CellText text(scenario_, true);
            for (int week = -55; week < 30; ++week) {
                const double hour = 193.25 * week;
                QCOMPARE(std::get<double>(text.parse(due_, text.shown(due_, hour))), hour);
            }
            QCOMPARE(std::get<std::string>(text.parse(start_, text.shown(start_, *scenario_.start))), *scenario_.start);
        }
    }

    void aDateWithNoYearIsTheNearestToTheStart() {
        const editors::CellText text(scenario_, true);
        QCOMPARE(std::get<double>(text.parse(due_, "21 Dec 18:00")), 36.0);
        QCOMPARE(std::get<double>(text.parse(due_, "21 Dec 2000")), 38.0);
        QCOMPARE(std::get<double>(text.parse(due_, "202712211800")), 36.0);
        QCOMPARE(std::get<double>(text.parse(due_, "Mon 21 Dec 18:00")), 36.0); // only the day was typed over
        QCOMPARE(std::get<double>(text.parse(due_, "2 Jan 06:00")), 312.0);
        QVERIFY_THROWS_EXCEPTION(editors::Refusal, static_cast<void>(text.parse(due_, "1-2")));
    }
};

BLENDWRIGHT_SUITE(DateTextTest)

} // namespace blendwright::ui::test

#include "date_text_test.moc"
