//! The entry point of the browser version.

use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use eframe::{WebOptions, WebRunner};
use egui::{Context, Event, FullOutput, OutputCommand, Plugin, RawInput, ViewportCommand};
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;

use super::App;
use crate::automaton::Error;
use crate::formats::ReadOptions;
use crate::platform::Storage;
use crate::platform::browser::{self, Files, page};
use crate::workspace::{ClipboardCommand, Command, FileCommand, SettingsCommand, Workspace, settings};

/// Starts the editor in the canvas of the page.
pub fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| {
        page::show_message(&format!(
            "Nerode has stopped because of a bug. Reload the page to get your tabs back.\n\n{panic}"
        ));
    }));
    spawn_local(async {
        if let Err(cause) = start().await {
            page::show_message(&format!(
                "Nerode needs WebGL, and this browser gave none ({}). Turn on hardware acceleration in its settings, or use another browser or the desktop program.",
                cause.as_string().unwrap_or_default()
            ));
        }
    });
    ExitCode::SUCCESS
}

async fn start() -> Result<(), JsValue> {
    let (runner, files) = (WebRunner::new(), Arc::<Files>::default());
    page::claim_folder().await;
    let storage = files.clone();
    let create = move |creation: &eframe::CreationContext| -> Result<Box<dyn eframe::App>, _> {
        let ctx = creation.egui_ctx.clone();
        let platform = browser::platform(storage.clone(), move || ctx.request_repaint());
        let is_first_visit =
            platform.home.as_ref().is_none_or(|home| storage.entry(&home.join(settings::FILE_NAME)).is_none());
        let mut workspace = Workspace::new(platform);
        if is_first_visit {
            workspace.apply(Command::Settings(SettingsCommand::StateLimit(browser::FIRST_STATE_LIMIT)));
        }
        creation.egui_ctx.add_plugin(PageRequests::default());
        Ok(Box::new(Browser { app: App::new(&creation.egui_ctx, workspace), ctx: creation.egui_ctx.clone() }))
    };
    runner.start(page::canvas().unchecked_into(), WebOptions::default(), Box::new(create)).await?;
    page::show_message("");
    listen(runner, files);
    Ok(())
}

fn listen(runner: WebRunner, files: Arc<Files>) {
    let with_workspace = move |act: &mut dyn FnMut(&mut Workspace)| {
        if let Some(mut browser) = runner.app_mut::<Browser>() {
            act(&mut browser.app.workspace);
            browser.ctx.request_repaint();
        }
    };
    let [for_files, for_links, for_hiding] = [(); 3].map(|()| with_workspace.clone());
    let on_files = move |batch: JsValue| {
        for path in files.receive(&batch) {
            for_files(&mut |workspace| {
                workspace.apply(Command::File(FileCommand::Open(path.clone(), ReadOptions::default())))
            });
        }
    };
    let on_link = move |link: String| {
        for_links(&mut |workspace| workspace.apply(Command::File(FileCommand::OpenLink(link.clone()))))
    };
    page::listen(
        Closure::<dyn Fn(JsValue)>::new(on_files).into_js_value(),
        Closure::<dyn Fn(String)>::new(on_link).into_js_value(),
        Closure::<dyn Fn()>::new(move || for_hiding(&mut Workspace::store_now)).into_js_value(),
    );
}

struct Browser {
    app: App,
    ctx: Context,
}

impl eframe::App for Browser {
    fn logic(&mut self, ctx: &Context, _frame: &mut eframe::Frame) {
        match ctx.with_plugin(|requests: &mut PageRequests| requests.pasted.take()).flatten() {
            Some(Ok(text)) => self.app.workspace.apply(Command::Clipboard(ClipboardCommand::Paste(text))),
            Some(Err(error)) => self.app.workspace.report("Pasting", &error),
            None => {}
        }
        self.app.logic(ctx, Duration::from_secs_f64(page::now() / 1_000.0));
    }

    fn ui(&mut self, ui: &mut egui::Ui, _frame: &mut eframe::Frame) {
        self.app.show(ui);
    }

    /// A letter with Alt is a shortcut, but eframe also sends it as text.
    fn raw_input_hook(&mut self, _ctx: &Context, input: &mut RawInput) {
        let is_shortcut = |event: &Event| matches!(event, Event::Key { modifiers, pressed: true, .. } if modifiers.alt && !modifiers.ctrl);
        if input.events.iter().any(is_shortcut) {
            input.events.retain(
                |event| !matches!(event, Event::Text(text) if text.chars().all(|letter| letter.is_ascii_alphabetic())),
            );
        }
    }

    fn as_any_mut(&mut self) -> Option<&mut dyn std::any::Any> {
        Some(self)
    }
}

/// Carries out what eframe cannot do in a page, or only over HTTPS.
#[derive(Default)]
struct PageRequests {
    pasted: Option<crate::Result<String>>,
}

impl Plugin for PageRequests {
    fn debug_name(&self) -> &'static str {
        "requests to the page"
    }

    fn output_hook(&mut self, ctx: &Context, output: &mut FullOutput) {
        output.platform_output.commands.retain(|command| {
            let OutputCommand::CopyText(text) = command else { return true };
            page::copy_text(text);
            false
        });
        for command in output.viewport_output.values_mut().flat_map(|viewport| viewport.commands.drain(..)) {
            match command {
                ViewportCommand::Title(title) => page::set_title(&title),
                ViewportCommand::RequestPaste => spawn_local(paste(ctx.clone())),
                _ => {}
            }
        }
    }
}

async fn paste(ctx: Context) {
    let text = page::clipboard_text().await.ok().and_then(|text| text.as_string());
    let pasted = text.ok_or_else(|| Error::invalid("the browser lets this page paste only by the keyboard"));
    ctx.with_plugin(|requests: &mut PageRequests| requests.pasted = Some(pasted));
    ctx.request_repaint();
}
