#pragma once

#include "ui/session/session.h"

#include <QWidget>

class QTabWidget;

namespace blendwright::ui {

class CalculatorPage;
class ComparePage;
class Headline;
class PlantPage;
class ScenarioEditor;
class SchedulePage;
class TablesPage;
class ValuesPage;

/// The middle of the window: the headline figures over a tab for each page.
class PageTabs : public QWidget {
    Q_OBJECT
public:
    explicit PageTabs(Session& session, QWidget* parent = nullptr);

    /// Adds the banners, once the window has the commands that they offer, and a command to go to each page.
    void addCommands(QWidget* window);
    void turnTo(QWidget* page);
    [[nodiscard]] QWidget* current() const;
    [[nodiscard]] const QList<QAction*>& turnActions() const { return turnActions_; }

    ScenarioEditor* const inputs;
    SchedulePage* const schedule;
    TablesPage* const tables;
    PlantPage* const plant;
    CalculatorPage* const calculator;
    ComparePage* const compare;
    ValuesPage* const values;
    Headline* const headline;

signals:
    void turned();

private:
    Session& session_;
    QTabWidget* tabs_;
    QList<QAction*> turnActions_;
};

} // namespace blendwright::ui
