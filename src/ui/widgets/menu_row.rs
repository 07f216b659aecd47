//! A row of a menu.

use egui::{Button, TextWrapMode, Ui, WidgetType};

use super::named;
use crate::ui::actions::Action;

/// Shows an action with its key, and says whether it was clicked.
pub fn menu_row(ui: &mut Ui, action: &Action, is_checked: bool) -> bool {
    let keys = action.keys.first().map(|keys| ui.ctx().format_shortcut(keys)).unwrap_or_default();
    let text = format!("{}{}", action.title, if is_checked { "  ✓" } else { "" });
    let button = Button::new(text).shortcut_text(keys).wrap_mode(TextWrapMode::Extend);
    let mut response = named(ui.add(button), WidgetType::Button, &action.title);
    if let Some(tooltip) = &action.tooltip {
        response = response.on_hover_text(tooltip);
    }
    response.clicked()
}
