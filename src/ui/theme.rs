//! Fonts, icons and colours.

use std::sync::Arc;

use egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Id, Stroke, TextStyle, Theme,
    ThemePreference, Ui, vec2,
};

use crate::diagram::geometry::font_bytes;
use crate::diagram::{Class, Lettering};
use crate::workspace::settings;

egui_phosphor::subset! {
    pub mod phosphor {
        use regular::{
            ARROWS_IN, ARROW_LINE_RIGHT, ARROW_U_UP_LEFT, ARROW_U_UP_RIGHT, ASTERISK, CORNERS_OUT, FILE_PLUS, FLOPPY_DISK,
            FOLDER_OPEN, GIT_MERGE, IMAGE, MAGIC_WAND, MAGNIFYING_GLASS, MINUS, PLUS, PLUS_CIRCLE, RADIO_BUTTON,
            SIDEBAR_SIMPLE, TABLE, TEXT_AA, TRASH
        };
    }
}

pub use phosphor::regular as icons;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Colours {
    pub paper: Color32,
    pub ink: Color32,
    pub muted: Color32,
    /// What is selected.
    pub accent: Color32,
    /// What a word, a step or a counterpart lights up.
    pub lit: Color32,
    /// The same behind text.
    pub highlight: Color32,
    pub note: Color32,
    pub good: Color32,
    /// Only for a mistake or a missed expectation.
    pub bad: Color32,
    pub panel: Color32,
    /// The face of a button.
    pub control: Color32,
    pub border: Color32,
}

const fn rgb(code: u32) -> Color32 {
    Color32::from_rgb((code >> 16) as u8, (code >> 8) as u8, code as u8)
}

const LIGHT: Colours = Colours {
    paper: rgb(0xFFFFFF),
    ink: rgb(0x1B1F24),
    muted: rgb(0x868C96),
    accent: rgb(0x1F63D6),
    lit: rgb(0xC26A00),
    highlight: rgb(0xFFEAB0),
    note: rgb(0xFFF8D6),
    good: rgb(0x13733A),
    bad: rgb(0xB42318),
    panel: rgb(0xF3F4F6),
    control: rgb(0xFFFFFF),
    border: rgb(0xC3C8D0),
};

const DARK: Colours = Colours {
    paper: rgb(0x16191E),
    ink: rgb(0xE8EBF0),
    muted: rgb(0x7F8792),
    accent: rgb(0x6FA8FF),
    lit: rgb(0xFFB547),
    highlight: rgb(0x54421A),
    note: rgb(0x3A3620),
    good: rgb(0x62D28B),
    bad: rgb(0xFF8A80),
    panel: rgb(0x22262D),
    control: rgb(0x343A44),
    border: rgb(0x4B535F),
};

impl Colours {
    pub fn of(ui: &Ui) -> Self {
        if ui.visuals().dark_mode { DARK } else { LIGHT }
    }

    pub fn tint(self, class: Class) -> Color32 {
        let [red, green, blue] = class.fill_on([self.paper.r(), self.paper.g(), self.paper.b()]);
        Color32::from_rgb(red, green, blue)
    }

    /// A pale version of a colour, for use behind text.
    pub fn wash(self, colour: Color32) -> Color32 {
        self.paper.lerp_to_gamma(colour, 0.18)
    }
}

/// How the names of states are set.
pub fn lettering(ctx: &Context) -> Lettering {
    ctx.data(|data| data.get_temp(Id::NULL)).unwrap_or_default()
}

pub fn choose(ctx: &Context, settings: &settings::Settings) {
    ctx.data_mut(|data| data.insert_temp(Id::NULL, settings.lettering));
    ctx.set_zoom_factor(settings.text_size.factor());
    ctx.set_theme(match settings.theme {
        settings::Theme::System => ThemePreference::System,
        settings::Theme::Light => ThemePreference::Light,
        settings::Theme::Dark => ThemePreference::Dark,
    });
}

pub fn install(ctx: &Context) {
    let mut fonts = FontDefinitions::default();
    fonts.font_data.insert("DejaVu Sans".to_owned(), Arc::new(FontData::from_static(font_bytes())));
    fonts.families.entry(FontFamily::Proportional).or_default().insert(0, "DejaVu Sans".to_owned());
    fonts.families.entry(FontFamily::Monospace).or_default().push("DejaVu Sans".to_owned());
    icons::add_to_fonts(&mut fonts);
    ctx.set_fonts(fonts);
    ctx.options_mut(|options| {
        // Ctrl+plus and Ctrl+minus zoom the diagram.
        options.zoom_with_keyboard = false;
        // A few notches of the wheel double the zoom.
        options.input_options.scroll_zoom_speed = 1.0 / 550.0;
        options.fallback_theme = Theme::Light;
    });
    for (theme, colours) in [(Theme::Light, LIGHT), (Theme::Dark, DARK)] {
        ctx.style_mut_of(theme, |style| {
            for (text, size) in [
                (TextStyle::Body, 13.0),
                (TextStyle::Button, 13.0),
                (TextStyle::Small, 11.0),
                (TextStyle::Heading, 17.0),
            ] {
                style.text_styles.insert(text, FontId::proportional(size));
            }
            style.spacing.item_spacing = vec2(8.0, 5.0);
            style.spacing.button_padding = vec2(8.0, 3.0);
            style.spacing.scroll = egui::style::ScrollStyle::solid();
            style.interaction.selectable_labels = false;
            let visuals = &mut style.visuals;
            (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color) =
                (colours.panel, colours.panel, colours.paper);
            visuals.widgets.noninteractive.fg_stroke.color = colours.ink;
            visuals.widgets.noninteractive.bg_stroke.color = colours.border.lerp_to_gamma(colours.panel, 0.4);
            let widgets = &mut visuals.widgets;
            for (look, strength) in [
                (&mut widgets.inactive, 0.0),
                (&mut widgets.hovered, 0.12),
                (&mut widgets.open, 0.12),
                (&mut widgets.active, 0.24),
            ] {
                look.weak_bg_fill = colours.control.lerp_to_gamma(colours.accent, strength);
                look.bg_fill = colours.control.lerp_to_gamma(colours.muted, 0.25 + strength);
                look.bg_stroke = Stroke::new(1.0, colours.border.lerp_to_gamma(colours.accent, 3.0 * strength));
                (look.fg_stroke.color, look.corner_radius, look.expansion) = (colours.ink, CornerRadius::same(4), 0.0);
            }
            visuals.window_stroke.color = colours.border;
            visuals.weak_text_color = Some(colours.ink.lerp_to_gamma(colours.panel, 0.36));
            (visuals.hyperlink_color, visuals.error_fg_color) = (colours.accent, colours.bad);
            visuals.selection.bg_fill = colours.paper.lerp_to_gamma(colours.accent, 0.3);
            visuals.selection.stroke.color = colours.ink;
            // A blinking cursor would keep an idle window drawing.
            visuals.text_cursor.blink = false;
        });
    }
}
