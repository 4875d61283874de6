#pragma once

#include <QFrame>

class QLabel;

namespace blendwright::ui {

/// A line across the window that says what is amiss, with buttons for what can be done about it.
class Banner : public QFrame {
    Q_OBJECT
public:
    explicit Banner(const QList<QAction*>& remedies, QWidget* parent = nullptr);

    /// An empty message hides it.
    void setMessage(const QString& message);
    [[nodiscard]] QString message() const;

private:
    QLabel* text_;
};

} // namespace blendwright::ui
