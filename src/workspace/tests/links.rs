//! Links that hold a diagram or a sheet.

use super::*;
use crate::formats::link::Link;

const FROZEN: &str = include_str!("../../../tests/fixtures/link-v1.txt");

impl Instance {
    fn ask_for_link(&mut self) {
        self.workspace.platform.page_address = Some("https://example.org/".to_owned());
        self.run(Command::Clipboard(ClipboardCommand::CopyLink));
    }

    fn copied(&mut self) -> String {
        self.settle();
        let text = |effect| if let Effect::CopyText(text) = effect { Some(text) } else { None };
        self.workspace.take_effects().into_iter().find_map(text).unwrap()
    }

    fn from_link(link: &str) -> Self {
        let mut instance = Self::new();
        instance.run(Command::File(FileCommand::OpenLink(link.to_owned())));
        instance
    }
}

#[test]
fn a_link_brings_back_its_diagram() {
    let mut instance = Instance::with_example("pairs");
    instance.ask_for_link();
    let opened = Instance::from_link(&instance.copied());
    assert_eq!((opened.titles(), opened.diagram()), (vec!["pairs"], instance.diagram()));
}

#[test]
fn the_frozen_link_opens_when_it_is_pasted() {
    let mut instance = Instance::new();
    instance.run(paste(FROZEN));
    assert_eq!((instance.titles(), &*instance.sketch()), (vec!["Пары"], "→p *q | p ř q"));
}

#[test]
fn a_link_to_a_sheet_holds_the_copy_that_was_chosen() {
    let mut instance = Instance::new();
    fs::write(instance.path("sheet.toml"), include_str!("../../../tests/fixtures/sheet-v1.toml")).unwrap();
    instance.open("sheet.toml");
    instance.ask_for_link();
    instance.choose("No answers");
    let link = instance.copied();
    assert!(!Link::read(&link).unwrap().text.contains("reference"));
    assert_eq!(Instance::from_link(&link).active().homework.as_ref().unwrap().slots.len(), 3);
}

#[test]
fn a_link_that_is_cut_short_or_unpacks_to_too_much_is_refused() {
    let whole = FROZEN.trim();
    for end in whole.find('=').unwrap() + 1..whole.len() {
        assert!(Link::read(&whole[..end]).is_err(), "{end}");
    }
    Instance::from_link(&whole[..100]).assert_asks("cut short");
    let mut bomb = flate2::write::ZlibEncoder::new(Vec::new(), Default::default());
    std::io::copy(&mut std::io::Read::take(std::io::repeat(b'\n'), 3 << 20), &mut bomb).unwrap();
    let packed = base64::Engine::encode(&base64::prelude::BASE64_URL_SAFE_NO_PAD, bomb.finish().unwrap());
    Instance::from_link(&format!("#nerode1={packed}")).assert_asks("at most 2 MiB");
}
