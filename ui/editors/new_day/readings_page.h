#pragma once

#include "ui/editors/new_day/entry_page.h"
#include "ui/editors/new_day/morning.h"

class QCheckBox;
class QTableView;

namespace blendwright::ui::editors {

/// Where the gauges or the analyses are typed, pasted or imported.
class ReadingsPage : public EntryPage {
    Q_OBJECT
public:
    ReadingsPage(Morning& morning, Morning::Kind kind, QWidget* parent = nullptr);
    void commitPendingEdit() override;

protected:
    void paste(const io::ImportSource& source) override;
    void import(const io::ImportSource& source) override;
    void takePlannedFigures() override;
    void showEvent(QShowEvent* event) override;

private:
    void clearSelected();
    void filterRows();

    Morning& morning_;
    Morning::Kind kind_;
    QTableView* grid_;
    QCheckBox* onlyEntered_;
};

} // namespace blendwright::ui::editors
