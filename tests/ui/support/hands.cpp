#include "support/hands.h"

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QMenu>
#include <QMessageBox>
#include <QTest>
#include <QTimer>
#include <QToolButton>

namespace blendwright::ui::test {

Hands::Hands(ScenarioEditor& editor) : editor_(editor) {
    editor.window()->resize(1200, 700);
    editor.window()->show();
    editor.window()->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(editor.window()));
    editor.setFocus();
}

void Hands::goTo(TableId sheet, int row, int column) {
    editor_.window()->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(editor_.window()));
    editor_.showSheet(sheet);
    editor_.grid().goTo(this->sheet().index(row < 0 ? this->sheet().recordCount() : row, column));
    editor_.grid().setFocus();
}

void Hands::selectTo(int row, int column) {
    editor_.grid().selectionModel()->select(QItemSelection(editor_.grid().currentIndex(), sheet().index(row, column)),
                                            QItemSelectionModel::ClearAndSelect);
}

void Hands::type(const QString& keys) {
    for (const QChar key : keys) {
        if (key == '\t' || key == '\n') {
            press(key == '\t' ? Qt::Key_Tab : Qt::Key_Return);
        } else {
            QTest::keyClick(QApplication::focusWidget(), key.toLatin1());
        }
    }
}

void Hands::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    QTest::keyClick(QApplication::focusWidget(), key, modifiers);
}

void Hands::paste(const QString& text) {
    QApplication::clipboard()->setText(text);
    press(Qt::Key_V, Qt::ControlModifier);
}

void Hands::trigger(const char* action) {
    editor_.findChild<QAction*>(action)->trigger();
}

void Hands::goTo(TableId sheet, int row, const QString& column) {
    editor_.showSheet(sheet);
    QVERIFY2(columnsFrom(0).contains(column), qPrintable(column));
    goTo(sheet, row, static_cast<int>(columnsFrom(0).indexOf(column)));
}

bool Hands::pick(const char* button, const QString& entry) {
    QMenu* menu = editor_.findChild<QToolButton*>(button)->menu();
    emit menu->aboutToShow();
    for (QAction* action : menu->actions()) {
        if (action->text().startsWith(entry) && action->isEnabled()) {
            action->trigger();
            return true;
        }
    }
    return false;
}

QStringList Hands::columnsFrom(int first) const {
    QStringList titles;
    std::ranges::transform(sheet().columns(), std::back_inserter(titles), &editors::Line::title);
    return titles.mid(first);
}

QPoint Hands::current() const {
    return {editor_.grid().currentIndex().row(), editor_.grid().currentIndex().column()};
}

QString Hands::refusal() const {
    return editor_.findChild<QLabel*>("refusal")->text();
}

QString Hands::note() const {
    return editor_.findChild<QLabel*>("note")->text();
}

void addLogistics(plant::Scenario& scenario) {
    scenario.components[0].minDrawRate = 0.2;
    scenario.blenders[0].gapHours = 1;
    scenario.blenders[0].running = true;
    scenario.tanks[0].releasedAt = 3;
    scenario.outlets = {{"Berth", 2, {{30, 36}}}};
    scenario.trades = {{"Cargo", "Reformate", plant::Side::Buy, 100, 10, 20, 1, 15}};
    scenario.orders[0].minQuantity = 30;
    scenario.orders[0].price = 120;
    scenario.orders[0].outlet = "Berth";
    scenario.orders[0].atOutlet = true;
    scenario.orders[1].direct = {"Blender 1"};
}

void addCurve(plant::Scenario& scenario) {
    const std::array<plant::Named<double>, 5> points{{{"IBP", 0}, {"T10", 10}, {"T50", 50}, {"T90", 90}, {"FBP", 100}}};
    const std::array<std::array<double, 5>, 5> temperatures{{{120, 190, 260, 325, 390},
                                                             {95, 130, 215, 340, 410},
                                                             {100, 160, 218, 260, 370},
                                                             {85, 105, 135, 175, 215},
                                                             {10, 20, 31, 36, 45}}};
    for (std::size_t k = 0; k < points.size(); ++k) {
        const auto& [name, percent] = points.at(k);
        scenario.properties.push_back({.name = name, .unit = "°F", .rule = plant::Rule::Boiling, .percent = percent});
        for (std::size_t c = 0; c < temperatures.size(); ++c) {
            scenario.components[c].quality[0].values.push_back({name, temperatures.at(c).at(k)});
        }
    }
}

void addQuality(plant::Scenario& scenario) {
    addCurve(scenario);
    scenario.certify = plant::Certify::Tanks;
    scenario.properties[0].margin = 0.2;
    scenario.properties.push_back({.name = "E70", .rule = plant::Rule::Evaporated, .temperature = 158});
    scenario.properties.push_back(
        {.name = "VLI", .rule = plant::Rule::Linear, .terms = {{"RVP", 68.9}, {"E70", 7}}, .constant = 1});
    scenario.grades[0].specs[2].value.min = 5;
    scenario.grades[0].specSteps = {{36, {{"RVP", {5, 8}}}}};
    scenario.tanks.push_back(scenario.tanks[0]);
    scenario.tanks[0].initialQuality = {{"RON", 92}, {"MON", 83},  {"RVP", 8.5}, {"Olefins", 12}, {"Aromatics", 25},
                                        {"IBP", 90}, {"T10", 125}, {"T50", 205}, {"T90", 320},    {"FBP", 400}};
    scenario.tanks[0].qualityEstimated = true;
    scenario.tanks[1].name = "Tank 2";
    scenario.tanks[1].initialParts = {{0.75, scenario.tanks[0].initialQuality},
                                      {0.25, scenario.components[2].quality[0].values}};
}

void answerNextDialog(const QString& button, QString* message) {
    QTimer::singleShot(0, [button, message] {
        auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
        QVERIFY(box != nullptr);
        if (message != nullptr) {
            *message = box->text();
        }
        for (QAbstractButton* candidate : box->buttons()) {
            if (candidate->text().remove('&') == button) {
                candidate->click();
            }
        }
    });
}

} // namespace blendwright::ui::test
