#include "io/json.h"
#include "support/hands.h"
#include "support/suite.h"
#include "ui/document/new_plant.h"
#include "ui/editors/quality/estimates.h"
#include "ui/editors/quality/property_presets.h"

#include <QAbstractItemModelTester>
#include <QRandomGenerator>
#include <QTest>

namespace blendwright::ui::test {
namespace {

using editors::SheetModel;

QString randomText(QRandomGenerator& random, const SheetModel& model, const QModelIndex& cell) {
    QStringList texts = model.cellText().choices(model.description(cell));
    texts << ""
          << "yes"
          << "no"
          << "none"
          << "2027-03-05 12:00" << QString::number(random.bounded(100.0)) << QString::number(random.bounded(9));
    return texts[random.bounded(texts.size())];
}

void editAtRandom(QRandomGenerator& random, SheetModel& model) {
    if (model.rowCount() == 0 || model.valueColumnCount() == 0) {
        return;
    }
    const QModelIndex cell = model.index(random.bounded(model.rowCount()), random.bounded(model.valueColumnCount()));
    const bool record = model.kind() == editors::SheetKind::List && cell.row() < model.recordCount();
    const int choice = random.bounded(-1, record ? 10 : 5);
    if (choice < 0) {
        const std::vector<editors::Line> fields = model.allFields();
        model.setShown({fields[fields.size() - 1 - random.bounded(std::min(5, static_cast<int>(fields.size())))]},
                       random.bounded(3) > 0);
    } else if (choice < 3) {
        model.setData(cell, randomText(random, model, cell), Qt::EditRole);
    } else if (choice == 3) {
        model.sort(cell.column(), random.bounded(2) == 0 ? Qt::AscendingOrder : Qt::DescendingOrder);
    } else if (choice == 4) {
        model.setFilter(random.bounded(3) == 0 ? "1" : "");
    } else if (choice == 5) {
        model.addRow(cell.row());
    } else if (choice == 6) {
        model.duplicateRows({cell.row()});
    } else if (choice == 7) {
        model.deleteRows({cell.row()});
    } else {
        model.enter("Paste", {{cell.row(), cell.column(), randomText(random, model, cell)},
                              {model.recordCount(), 0, randomText(random, model, model.index(0, 0))}});
    }
}

void addPresetOrEstimate(QRandomGenerator& random, Document& document) {
    try {
        document.edit("", [&](plant::Scenario& scenario) {
            if (random.bounded(2) == 0) {
                editors::certifyWithEstimates(scenario);
                QVERIFY(editors::tanksLackingAnalysis(scenario).empty());
            } else {
                editors::addPreset(scenario, static_cast<editors::PropertyPreset>(random.bounded(5)),
                                   editors::Degrees::Celsius);
            }
        });
    } catch (const editors::Refusal& refusal) {
        QVERIFY(!refusal.reason.isEmpty());
    }
}

/// The cells that are not empty, so that it does not matter which unused columns are in view.
QStringList sortedLines(const SheetModel& model) {
    QStringList lines;
    for (int row = 0; row < model.recordCount(); ++row) {
        lines << QString();
        for (int column = 0; column < model.valueColumnCount(); ++column) {
            if (const QString text = model.index(row, column).data(Qt::EditRole).toString();
                !text.isEmpty() && text != "no") {
                lines.back() += model.columns()[static_cast<std::size_t>(column)].title + '=' + text + '|';
            }
        }
    }
    if (model.kind() == editors::SheetKind::Form) {
        lines.removeAll(QString());
    }
    lines.sort();
    return lines;
}

/// Whether the list's columns are in the table's order, and none that is left out holds anything.
bool hidesNothing(const SheetModel& model) {
    auto shown = model.columns().begin();
    for (const editors::Line& field : model.allFields()) {
        if (shown != model.columns().end() && shown->part == field.part) {
            ++shown;
            continue;
        }
        for (const io::schema::Row& row : io::schema::rows(model.scenario(), model.sheet())) {
            const io::schema::Value value = io::schema::get(model.scenario(), {row, field.part.column});
            if (!io::schema::isEmpty(value) && value != io::schema::Value(false)) {
                return false;
            }
        }
    }
    return shown == model.columns().end();
}

bool everyProblemHasItsColumn(const editors::ProblemSet& problems, const SheetModel& model) {
    for (int row = 0; row < problems.rowCount(); ++row) {
        const editors::Slot& slot = problems.slotAt(row);
        if (slot.row.table == model.sheet() &&
            std::ranges::none_of(model.columns(), [&](const auto& line) { return line.part.column == slot.column; })) {
            return false;
        }
    }
    return true;
}

bool everyQualityProblemHasItsCell(const editors::ProblemSet& problems, const QList<SheetModel*>& models) {
    for (int row = 0; row < problems.rowCount(); ++row) {
        const editors::Slot& slot = problems.slotAt(row);
        if (slot.row.table != TableId::StepSpecs && slot.row.table != TableId::TankQuality) {
            continue;
        }
        const SheetModel& model = **std::ranges::find(models, editors::sheetOf(slot.row.table), &SheetModel::sheet);
        if (model.filter().isEmpty() && model.indexOf(slot).data(SheetModel::ProblemRole) != problems.causesAt(slot)) {
            return false;
        }
    }
    return true;
}

} // namespace

class RandomEditsTest : public QObject {
    Q_OBJECT
private slots:
    void undoingEverythingGivesTheFirstScenarioBack() {
        for (const quint32 seed : {1U, 2U, 3U, 4U}) {
            QRandomGenerator random(seed);
            plant::Scenario first = newPlant();
            if (seed > 1) {
                addLogistics(first);
            }
            if (seed > 2) {
                addQuality(first);
            }
            Document document;
            document.reset(store::projectOf(first));
            editors::ProblemSet problems(document);
            QList<SheetModel*> models;
            for (const TableId sheet : editors::allSheets()) {
                models << new SheetModel(document, problems, sheet, &problems);
            }
            for (int step = 0; step < 500; ++step) {
                SheetModel& model = *models[random.bounded(models.size())];
                editAtRandom(random, model);
                if (seed > 3 && step % 20 == 0) {
                    addPresetOrEstimate(random, document);
                }
                QVERIFY(everyQualityProblemHasItsCell(problems, models));
                for (const SheetModel* list : std::as_const(models)) {
                    QVERIFY(list->kind() != editors::SheetKind::List ||
                            (hidesNothing(*list) && everyProblemHasItsColumn(problems, *list)));
                }
                if (model.filter().isEmpty()) { // the rows that it has tracked are those that a new sheet finds
                    QCOMPARE(sortedLines(model), sortedLines(SheetModel(document, problems, model.sheet())));
                }
            }
            const std::string last = io::scenarioToJson(document.scenario());
            QVERIFY(document.undoStack()->count() > 100);
            document.undoStack()->setIndex(0);
            QVERIFY(document.scenario() == first);
            QVERIFY(!document.isModified());
            document.undoStack()->setIndex(document.undoStack()->count());
            QCOMPARE(io::scenarioToJson(document.scenario()), last);
        }
    }

    void everyModelPassesTheModelTester() {
        for (const TableId sheet : editors::allSheets()) {
            QRandomGenerator random(static_cast<quint32>(sheet));
            Document document;
            editors::ProblemSet problems(document);
            SheetModel model(document, problems, sheet);
            const QAbstractItemModelTester sheetTester(&model);
            const QAbstractItemModelTester problemsTester(&problems);
            for (int step = 0; step < 8; ++step) {
                editAtRandom(random, model);
            }
            document.edit("", [](plant::Scenario& scenario) {
                addLogistics(scenario = newPlant());
                addQuality(scenario);
            });
            editAtRandom(random, model);
            document.addScenario({});
            document.undoStack()->setIndex(0);
            model.setShown(model.allFields(), false);
        }
    }
};

BLENDWRIGHT_SUITE(RandomEditsTest)

} // namespace blendwright::ui::test

#include "random_edits_test.moc"
