#pragma once

#include "ui/editors/new_day/entry_page.h"
#include "ui/editors/new_day/morning.h"

class QTableWidget;

namespace blendwright::ui::editors {

class GridView;

/// The open orders as a sheet, over the list of how they differ from the plan.
class OrdersPage : public EntryPage {
    Q_OBJECT
public:
    explicit OrdersPage(Morning& morning, QWidget* parent = nullptr);
    void commitPendingEdit() override;

protected:
    void paste(const io::ImportSource& source) override;
    void import(const io::ImportSource& source) override;
    void takePlannedFigures() override;

private:
    void listChanges();

    Morning& morning_;
    GridView* grid_ = nullptr;
    QTableWidget* changes_;
};

} // namespace blendwright::ui::editors
