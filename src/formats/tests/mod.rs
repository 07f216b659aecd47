//! Files: as programs write them, as people save them, and broken.

mod att_text;
mod expressions;
mod grammars;
mod graphviz;
mod labels;
mod mermaid_diagrams;
mod reading;
mod round_trips;
mod tables;
mod tikz_pictures;

use encoding_rs::{WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use super::*;
use crate::automaton::{Alphabet, Error};
use crate::diagram::{Bend, Diagram, Document, Kind, TestWord, Verdict};
use crate::samples::{diagram, document, sketch};

const LEGEND: &str = include_str!("../../../tests/fixtures/legend-v1.json");
const JFLAP: &str = include_str!("../../../tests/fixtures/commas.jff");

fn written(document: &Document, format: Format) -> String {
    let mut bytes = Vec::new();
    write(document, &format.into(), &Budget::default(), &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn drawn(imported: &Imported) -> Diagram {
    Diagram::clone(&imported.document.diagram(&Budget::default()).unwrap())
}

fn read_as(bytes: impl AsRef<[u8]>, labels: LabelReading) -> Imported {
    read(bytes.as_ref(), &ReadOptions { labels, ..ReadOptions::default() }).unwrap()
}

fn sketch_of(bytes: impl AsRef<[u8]>) -> String {
    sketch(&drawn(&read_as(bytes, LabelReading::Auto)))
}

const AWKWARD: [&str; 30] = [
    "<b>&\"",
    "50%_$x^{2}#\\",
    "Жř",
    "=1+1",
    "0010",
    "-",
    "∅",
    "{A,E}",
    "A",
    "E",
    "(p,q)",
    "*",
    "→x",
    "'",
    "'q'",
    " ",
    "a b",
    ",",
    ";",
    "|",
    "ε",
    "eps",
    "a-z",
    "0/R",
    "\\n",
    "\n",
    "&amp;",
    "**b**",
    "0",
    "{",
];

#[test]
fn diagrams_of_version_1_open_whole() {
    for frozen in [
        include_str!("../../../tests/fixtures/diagram-v1.json"),
        include_str!("../../../tests/fixtures/two-way-v1.json"),
        LEGEND,
    ] {
        assert_eq!(written(&document(frozen), Format::Native), frozen.replace("\r\n", "\n"));
    }
}

#[test]
fn a_two_way_automaton_survives_tables_and_dot() {
    for format in [Format::Csv, Format::Markdown, Format::Dot] {
        let again = diagram(&written(&document("two-way-no-11"), format));
        assert_eq!((again.properties.kind, sketch(&again)), (Kind::TwoWay, sketch(&diagram("two-way-no-11"))));
    }
    assert_eq!(sketch_of(",0,1\n→*p,p R,(p L)"), "→*p | p 0/R,1/L p");
}

#[test]
fn jflap_labels_have_three_readings() {
    let [auto, jflap, symbols] = LabelReading::ALL.map(|reading| read_as(JFLAP, reading));
    assert_eq!(sketch(&drawn(&auto)), "→q0 *konec t0 | q0 0,1 konec | konec ε konec | konec a t0 | t0 b q0");
    assert_eq!(
        sketch(&drawn(&jflap)),
        "→q0 *konec t0 t1 t2 | q0 0 t0 | konec 'λ' konec | konec a t2 | t0 ',' t1 | t1 1 konec | t2 b q0"
    );
    assert_eq!(sketch(&drawn(&symbols)), "→q0 *konec | q0 0,1 konec | konec ab q0 | konec ε konec");
    assert!(auto.warnings[0].contains("“0,1”") && jflap.warnings.is_empty());
    let version_4 = "<structure><type>FA</type><state id='2'><initial/></state><transition><from>2</from><to>2</to><read>[0-9]</read></transition></structure>";
    assert_eq!(sketch_of(version_4), "→q2 | q2 0–9 q2");
    assert_eq!(
        written(&document("<structure><type>re</type><expression>!+a*</expression></structure>"), Format::C),
        written(&document("re:a*"), Format::C)
    );
}

#[test]
fn a_jflap_drawing_is_kept_both_ways() {
    let first = drawn(&read_as(JFLAP.replace(">ab<", ">a<"), LabelReading::Auto));
    let again = diagram(&written(&first.clone().into(), Format::Jflap));
    for diagram in [&first, &*again] {
        let states: Vec<_> = diagram.states.values().collect();
        assert_eq!(
            (states[1].place.unwrap() - states[0].place.unwrap(), states[1].caption.as_str()),
            (emath::vec2(300.0, 0.0), "přijímá")
        );
        assert_eq!(diagram.arrows.values().next().unwrap().bend, Some(Bend::Through { along: 0.5, aside: 50.0 }));
        assert_eq!(diagram.notes.values().next().unwrap().text, "Заметка");
    }
    assert!(
        losses(&document(include_str!("../../../tests/fixtures/diagram-v1.json")), Format::Jflap)
            .concat()
            .contains("one initial state")
    );
}

#[test]
fn other_programs_files_are_understood() {
    let state = |id| format!("<state><name>q{id}</name><id>{id}</id></state>");
    let jflap_8 = format!(
        "<structure type='editor_panel'><structure type='fsa'><structure type='state_set'>{0}{1}</structure><structure type='start_state'>{0}</structure>\
         <structure type='final_states'>{1}</structure><structure type='transition_set'><fsa_trans><input>a</input><from><id>0</id></from><to><id>1</id></to>\
         </fsa_trans></structure></structure></structure>",
        state(0),
        state(1)
    );
    assert_eq!(sketch_of(jflap_8), "→q0 *q1 | q0 a q1");
    let project = r#"{"projectType":"FSA","initialState":0,"states":[{"id":0},{"id":1,"isFinal":true}],
        "transitions":[{"from":0,"to":1,"read":"x[a-b]"},{"from":1,"to":1,"read":"!(a&x)"},{"from":1,"to":0,"read":""}]}"#;
    assert_eq!(sketch_of(project), "→q0 *q1 | q0 a,b,x q1 | q1 ε q0 | q1 b q1");
    let dot = "/* c */ strict DiGraph { node [shape=doublecircle]; f; node [shape=circle] \"\" [shape=point]; \"\" -> s\n\
               s -> {f g} [label=\"a, b\"]; subgraph x { g [peripheries=2 label=<<b>G</b>>] } g:n -> s [label=\"&epsilon;\"] }";
    assert_eq!(sketch_of(dot), "*f →s *G | s a,b f | s a,b G | G ε s");
    let att = read_as("5 7 0\n7\t5\t0\t0\t0.0\n7 7 <eps>\n7\n", LabelReading::Auto);
    assert_eq!((sketch(&drawn(&att)).as_str(), att.warnings.len()), ("→5 *7 | 5 ε 7 | 7 0 5 | 7 ε 7", 1));
}

#[test]
fn tables_as_people_save_them_give_the_same_automaton() {
    let expected = "→p *q | p 1 p | p 0,1 q | q 1 p";
    for text in [
        "state,0,1\n→p,q,\"{p,q}\"\n*q,-,p\n",
        "\u{FEFF}Homework 3;;\r\n;;\r\n;0;1\r\n -> p ; q ; p, q \r\n\r\n* q;∅;p;\r\n;;\r\n",
        "sep=;\nδ;0;1\n->p;q;{p;q}\n*q;;p".replace("{p;q}", "p q").as_str(),
        "Ex. 2, part a\n\t0\t1\n→p\tq\t{p, q}\n*q\t\tp",
        ",,0,1\n→,p,q,\"p,q\"\n*,q,,p",
        "# Title\n\n| | 0 | 1 |\n|:--|---|---|\n| **→p** | `q` | p, q |\n| \\*q | – | p |\n",
        "      0   1\n-> p  q   {p, q}\n * q  -   p\n",
        "```csv\nstate,0,1\n→p,q,p q\n*q,,p\n```\n",
        "state,0,1\r→p,q,\"p,q\"\r*q,,p\r",
    ] {
        assert_eq!(sketch_of(text), expected, "{text}");
    }
}

#[test]
fn encodings_give_the_same_automaton() {
    let table = |name: &str, symbol: &str| format!(";{symbol}\r\n->*{name};{name}\r\n");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for (name, symbol, page) in [
        ("Начало", "а", WINDOWS_1251),
        ("q0", "ж", WINDOWS_1251),
        ("počáteční", "ř", WINDOWS_1250),
        ("stáří", "a", WINDOWS_1250),
        ("q0", "ř", WINDOWS_1250),
        ("début", "à", WINDOWS_1252),
        ("Zurück", "ß", WINDOWS_1252),
    ] {
        let (text, expected) = (table(name, symbol), format!("→*{name} | {name} {symbol} {name}"));
        let marked = format!("\u{FEFF}{text}");
        for bytes in [utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), marked.clone().into_bytes()] {
            assert_eq!(sketch_of(bytes), expected);
        }
        let guessed = read_as(page.encode(&text).0, LabelReading::Auto);
        assert_eq!(sketch(&drawn(&guessed)), expected);
        assert!(guessed.warnings[0].contains(page.name()), "a guess is never silent");
    }
    let declared = JFLAP.replace("UTF-8", "windows-1250").replace("Заметка", "č").replace('λ', "ř");
    assert_eq!(
        drawn(&read_as(WINDOWS_1250.encode(&declared).0, LabelReading::Auto)),
        drawn(&read_as(declared.replace("windows-1250", "UTF-8"), LabelReading::Auto))
    );
    // These bytes are č and ř, or и and ш; the alphabet decides.
    for letters in ["čř", "иш"] {
        let list =
            word_list::read(b" \xE8\xF8 ;\r\n\r\n\xF8\r\n", None, &Alphabet::new(letters.chars().map(String::from)))
                .unwrap();
        assert_eq!(
            (list.words.into_iter().map(|word| word.text).collect::<Vec<_>>(), list.warnings),
            (vec![letters.to_owned(), String::new(), letters[2..].to_owned()], Vec::new())
        );
    }
}

#[test]
fn a_word_list_reads_the_same_in_blocks_of_any_length() {
    let alphabet = Alphabet::new(["a", "я", "ю"]);
    let lines = "word,expected\naaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\n\n \n\n# part 2\nяю 1\nяюa\n\t0\n\n\n";
    let whole = word_list::read(lines.as_bytes(), None, &alphabet).unwrap();
    assert_eq!((whole.words.len(), whole.warnings.len()), (6, 2));
    for text in ["\n", "\r\n", "\r"].map(|end| lines.replace('\n', end)) {
        let wide = |order: fn(u16) -> [u8; 2]| format!("\u{FEFF}{text}").encode_utf16().flat_map(order).collect();
        let narrow = encoding_rs::WINDOWS_1251.encode(&text).0.into_owned();
        for bytes in [text.clone().into_bytes(), narrow, wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
            for length in 4..40 {
                let blocks = super::line_blocks::LineBlocks::of_length(length, &bytes[..], None).unwrap();
                let list = word_list::read_blocks(blocks, &alphabet).unwrap();
                assert_eq!((&list.words, &list.warnings), (&whole.words, &whole.warnings), "{length} of {bytes:?}");
            }
        }
    }
    let mixed = super::line_blocks::LineBlocks::of_length(4, &b"a\n\xD1\x8F\naaaa\naaaa\n\xFF\n"[..], None).unwrap();
    assert!(word_list::read_blocks(mixed, &alphabet).err().unwrap().to_string().starts_with("line 5: these bytes"));
}

#[test]
fn padding_in_a_word_list_is_skipped_and_said() {
    let list = word_list::read(b"a\n  \n\naa\n\n\n", None, &Alphabet::new(["a"])).unwrap();
    assert_eq!(list.words.iter().map(|word| &word.text).collect::<Vec<_>>(), ["a", "", "aa"]);
    assert!(list.warnings[0].starts_with("3 lines with no word skipped"));
}

#[test]
fn a_verdict_ends_a_line_only_where_it_cannot_be_part_of_the_word() {
    for (text, symbols, expected) in [
        ("01 accept\n10\tREJECT\n11 1\n1\n\t0\naccept\n0,reject", &["0", "1"][..], "01+ 10- 11+ 1 - + 0-"),
        ("word,expected\n# part 1\n01,true\n1 -> accepted\n0: no", &["0", "1"], "01+ 1+ 0-"),
        (" 1\n0", &["0", "1"], "1 0"),
        ("word,accepted\n01,yes", &["0", "1"], "01+"),
        ("Слово;Результат\nда;ИСТИНА\nд;нет\nа да", &["д", "а"], "да+ д- а да"),
        ("slovo;ok\nč;ano\nčč;NEPRAVDA", &["č"], "č+ čč-"),
        ("go 1\ngo accept\ngo 0", &["go", "1"], "go 1 go+ go-"),
        ("1 1\n1 1\t1", &["1", " "], "1 1 1 1+"),
    ] {
        let words = word_list::read(text.as_bytes(), None, &Alphabet::new(symbols)).unwrap().words;
        let shown = |word: TestWord| {
            word.text + word.expected.map_or("", |verdict| if verdict == Verdict::Accept { "+" } else { "-" })
        };
        assert_eq!(words.into_iter().map(shown).collect::<Vec<_>>().join(" "), expected);
    }
}

#[test]
fn a_broken_file_gets_its_place_and_cause() {
    let native =
        |rest: &str| format!("{{\"format\": \"nerode\", \"version\": 1,\n\"states\": [{{\"name\": \"p\"}}], {rest}}}");
    let laughs = "<?xml version='1.0'?><!DOCTYPE s [<!ENTITY a 'aaaa'><!ENTITY b '&a;&a;'><!ENTITY x SYSTEM 'secret.txt'>]><structure>&b;&x;</structure>";
    for (text, message) in [
        (
            native("\"transitions\": [{\"from\": \"p\", \"symbol\": null, \"to\": \"r\"}]"),
            "transition 1: there is no state “r”",
        ),
        (
            native("\"alphabet\": [], \"transitions\": [{\"from\": \"p\", \"symbol\": \"a\", \"to\": \"p\"}]"),
            "the symbol “a” is not in the alphabet",
        ),
        (
            native("\"transitions\": [{\"from\": \"p\", \"sybmol\": \"a\", \"to\": \"p\"}]"),
            "line 2, column 82: missing field `symbol`",
        ),
        (native("\"x\": 1").replace("\"version\": 1", "\"version\": 2"), "format version 2"),
        (format!("{{\"format\": {}", "[".repeat(100_000)), "nests deeper than the limit"),
        (format!("<structure>\n{}", "<a><!--</a>-->".repeat(100_000)), "line 2: the XML nests deeper than the limit"),
        (laughs.to_owned(), "DOCTYPE"),
        ("<structure><type>pda</type></structure>".to_owned(), "“pda”"),
        (JFLAP.replace("360.0", "wide"), "line 5: “wide” in <x> is not a number"),
        (format!("digraph {}", "{".repeat(100_000)), "nest deeper than the limit"),
        ("digraph {\n a -> [label=x] }".to_owned(), "line 2: expected a node"),
        ("0 1 a\n1 99999999999 a\n".to_owned(), "line 2: the state number 99999999999 exceeds the limit"),
        ("0 1 a b\n".to_owned(), "not transducers"),
        (",a\n→p,q\n\nq,r\n".to_owned(), "line 4, column 2: the state “r” has no row"),
        (",a,b\n→p,{p,q},p\nq,q,q\n".to_owned(), "line 2: this row has 4 cells"),
        ("→p,p\n*q,p\n".to_owned(), "the first row must name the symbols"),
        ("Dear teacher".to_owned(), "Nerode reads its own JSON"),
    ] {
        let error = read(text.as_bytes(), &ReadOptions::default()).err().unwrap_or(Error::Cancelled).to_string();
        assert!(error.contains(message), "{error}");
    }
    assert!(read_as(native("\"trasitions\": []"), LabelReading::Auto).warnings[0].contains("“trasitions”"));
}

#[test]
fn no_damage_to_a_file_makes_a_reader_panic() {
    let mut random = fastrand::Rng::with_seed(7);
    let formats = [
        Format::Native,
        Format::Jflap,
        Format::Dot,
        Format::Att,
        Format::Csv,
        Format::Markdown,
        Format::Tikz,
        Format::Mermaid,
        Format::Grammar,
        Format::JflapGrammar,
    ];
    let originals: Vec<String> = formats
        .iter()
        .flat_map(|&format| [JFLAP, "two-way-no-11"].map(|name| written(&document(name), format)))
        .collect();
    let mut readable = 0;
    for _ in 0..6_000 {
        let mut bytes = random.choice(&originals).unwrap().clone().into_bytes();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..bytes.len());
            let insertion =
                if random.bool() { random.choice(AWKWARD).unwrap().as_bytes().to_vec() } else { vec![random.u8(..)] };
            bytes.splice(at..bytes.len().min(at + random.usize(..4)), insertion);
        }
        if let Ok(imported) = read(&bytes, &ReadOptions::default()) {
            let diagram = drawn(&imported);
            assert_eq!(sketch_of(written(&diagram.clone().into(), Format::Native)), sketch(&diagram));
            readable += 1;
        }
    }
    assert!(readable > 500);
}

#[test]
fn names_stay_text_in_pictures() {
    let nfa = document("re:a^3").machine(&Budget::default()).unwrap().nfa.clone();
    let named: Document = Machine::named(nfa, |state| AWKWARD[state.index()].to_owned()).into();
    let svg = written(&named, Format::Svg);
    let tree = roxmltree::Document::parse(&svg).unwrap();
    let texts: Vec<&str> =
        tree.descendants().filter(|node| node.has_tag_name("text")).filter_map(|node| node.text()).collect();
    assert!(AWKWARD[..6].iter().all(|name| texts.contains(name)), "{texts:?}");
    let tikz = written(&named, Format::Tikz);
    assert!(
        tikz.contains(r"50\%\texttt{\symbol{95}}\texttt{\symbol{36}}x")
            && tikz.contains("Жř")
            && tikz.contains("\\DeclareUnicodeCharacter{0416}")
    );
    assert!(written(&named, Format::Csv).contains("'=1+1'"));
}

#[test]
fn every_export_carries_the_legend_or_spells_it_out() {
    let document = document(LEGEND);
    for format in [Format::Svg, Format::Tikz, Format::Dot, Format::Jflap, Format::Markdown] {
        assert!(written(&document, format).replace('\\', "").contains("A = {0,1,3}"), "{format:?}");
    }
    for format in [Format::Dot, Format::Jflap, Format::Markdown] {
        assert_eq!(sketch_of(written(&document, format)), sketch_of(LEGEND), "{format:?}");
    }
    assert!(losses(&document, Format::Csv)[0].contains("A = {0,1,3}; B = "));
}

#[test]
fn no_picture_cuts_a_name_or_breaks_a_word() {
    let svg = |name: &str| written(&document(&format!("δ;.\n→'{name}';'{name}'")), Format::Svg);
    assert!(svg("remainder 1").contains(">remainder </text>") && svg("p").contains(">'.'</text>"));
    for length in [40, 80, 81, 500] {
        let svg = svg(&"ж".repeat(length));
        let drawn = svg.split("<text").skip(1).map(|text| text.split("</text>").next().unwrap().matches('ж').count());
        assert_eq!(drawn.sum::<usize>(), length);
    }
}

#[test]
fn the_notes_of_the_examples_are_set_in_latex() {
    for example in ["third-from-end", "finite"] {
        assert!(!written(&document(example), Format::Tikz).contains("[U+"), "{example}");
    }
}
