//! The row of tabs.

use egui::{Frame, Margin, RichText, ScrollArea, Stroke, Ui, WidgetType};

use crate::ui::app::{App, Front};
use crate::ui::theme::Colours;
use crate::ui::widgets::{clipped, named, sign_button};
use crate::workspace::Command;

#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Active,
    /// The other side of a comparison.
    InView,
    Behind,
}

#[derive(PartialEq)]
enum Wish {
    Show,
    Close,
}

fn tab_button(ui: &mut Ui, title: &str, marker: &str, tip: &str, standing: Standing) -> Option<Wish> {
    let colours = Colours::of(ui);
    let fill = if standing == Standing::Behind { colours.panel } else { colours.paper };
    let frame = Frame::new().fill(fill).corner_radius(4).inner_margin(Margin::symmetric(4, 2)).show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        let text = RichText::new(format!("{}{marker}", clipped(title, 34)));
        let button = ui.add(
            egui::Button::new(if standing == Standing::Behind { text.weak() } else { text }).frame_when_inactive(false),
        );
        let button = named(
            button,
            WidgetType::SelectableLabel,
            &format!("Tab {title}{}", if marker.is_empty() { "" } else { ", changed" }),
        )
        .on_hover_text(tip);
        let is_closed =
            sign_button(ui, RichText::new("✕").weak(), &format!("Close {title}")).clicked() || button.middle_clicked();
        if is_closed { Some(Wish::Close) } else { button.clicked().then_some(Wish::Show) }
    });
    if standing == Standing::Active {
        let rect = frame.response.rect;
        ui.painter().hline(rect.x_range(), rect.bottom() - 1.0, Stroke::new(2.0, colours.accent));
        let own = ui.id().with((title, ui.ctx().content_rect().width() as u32));
        if ui
            .data_mut(|data| std::mem::replace(data.get_temp_mut_or(egui::Id::new("tab in view"), egui::Id::NULL), own))
            != own
        {
            frame.response.scroll_to_me(None);
        }
    }
    frame.inner
}

impl App {
    pub fn show_tab_strip(&mut self, ui: &mut Ui) {
        let (shown, mut tab_wish, mut front_wish) = (self.shown_tabs(), None, None);
        ui.style_mut().always_scroll_the_only_direction = true;
        let mut listed = None;
        let whole = ui.available_width();
        ui.horizontal(|ui| {
            ScrollArea::horizontal()
                .max_width(whole - 64.0)
                .scroll_bar_visibility(egui::scroll_area::ScrollBarVisibility::AlwaysHidden)
                .show(ui, |ui| {
                    ui.horizontal(|ui| {
                        ui.spacing_mut().item_spacing.x = 3.0;
                        for tab in &self.tabs {
                            let standing = match self.front {
                                Front::Tabs if tab.id == self.active => Standing::Active,
                                Front::Tabs if shown.contains(&tab.id) => Standing::InView,
                                _ => Standing::Behind,
                            };
                            let tip = tab
                                .file
                                .as_ref()
                                .map_or_else(|| tab.title.clone(), |file| file.path.display().to_string());
                            let wish = ui
                                .push_id(tab.id, |ui| {
                                    tab_button(ui, &tab.title, if tab.is_changed() { " ●" } else { "" }, &tip, standing)
                                })
                                .inner;
                            tab_wish = wish.map(|wish| (tab.id, wish)).or(tab_wish.take());
                        }
                        let others = [
                            (Front::Steps, self.steps.as_ref().map(|steps| steps.title())),
                            (Front::Grades, self.grades.as_ref().map(|grades| grades.title.as_str())),
                        ];
                        for (front, title) in others.into_iter().filter_map(|(front, title)| Some((front, title?))) {
                            let standing = if self.front == front { Standing::Active } else { Standing::Behind };
                            front_wish = tab_button(ui, title, "", title, standing)
                                .map(|wish| (front, wish))
                                .or(front_wish.take());
                        }
                    });
                });
            self.queue.extend(
                sign_button(ui, "+", "New tab")
                    .clicked()
                    .then_some(Command::File(crate::workspace::FileCommand::New(Default::default()))),
            );
            egui::Popup::menu(&sign_button(ui, "▾", "All tabs")).show(|ui| {
                ScrollArea::vertical().max_height(500.0).show(ui, |ui| {
                    listed = self
                        .tabs
                        .iter()
                        .filter(|tab| ui.selectable_label(tab.id == self.active, clipped(&tab.title, 60)).clicked())
                        .map(|tab| tab.id)
                        .last();
                });
            });
        });
        match tab_wish.or(listed.map(|id| (id, Wish::Show))) {
            Some((id, Wish::Show)) => self.queue.push(Command::Tabs(crate::workspace::TabsCommand::Show(id))),
            Some((id, Wish::Close)) => self.queue.push(Command::Tabs(crate::workspace::TabsCommand::Close(id))),
            None => {}
        }
        if let Some((front, wish)) = front_wish {
            self.front = front;
            self.queue
                .extend((wish == Wish::Close).then_some(Command::Tabs(crate::workspace::TabsCommand::CloseFront)));
        }
    }
}
