#pragma once

#include <QScrollArea>

class QBoxLayout;

namespace blendwright::ui {

class FileCommands;

/// What an empty window shows: ways to begin, the samples and the recent files.
class WelcomePage : public QScrollArea {
    Q_OBJECT
public:
    explicit WelcomePage(FileCommands& files, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void addSamples(QBoxLayout* column);
    void addRecentFiles(QBoxLayout* column);

    FileCommands& files_;
};

} // namespace blendwright::ui
