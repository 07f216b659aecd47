//! The program as a shell sees it, and the worked examples through it.

#![allow(clippy::unwrap_used)]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

struct Done {
    status: i32,
    out: String,
    err: String,
}

fn program(arguments: &[&str]) -> Command {
    // `packaging/try` names a program from a package.
    let mut command = Command::new(std::env::var_os("NERODE_PROGRAM").unwrap_or(env!("CARGO_BIN_EXE_nerode").into()));
    command
        .args(arguments)
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/saved"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

fn piped(input: &str, arguments: &[&str]) -> Done {
    let mut child = program(arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    Done {
        status: output.status.code().unwrap(),
        out: String::from_utf8_lossy(&output.stdout).into(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

fn nerode(arguments: &[&str]) -> Done {
    piped("", arguments)
}

impl Done {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}", self.err))
    }

    fn names(&self) -> String {
        self.json()["states"]
            .as_array()
            .unwrap()
            .iter()
            .map(|state| state["name"].as_str().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    }
}

#[track_caller]
fn assert_makes(arguments: &[&str], language: &str) {
    let compared = piped(&nerode(arguments).out, &["equivalent", "-", language]);
    assert_eq!(compared.status, 0, "{}{}", compared.out, compared.err);
}

#[test]
fn the_worked_examples_have_their_classes_as_diagrams_and_as_expressions() {
    for (file, expression, classes) in [
        ("contains-01", "(0+1)*01(0+1)*", 3),
        ("even-even", "(00+11+(01+10)(00+11)*(01+10))*", 4),
        ("pairs", "(ab+ba)*", 4),
        ("starts-and-ends-with-a", "a+a(a+b)*a", 4),
        ("even-number-of-a", "(b*ab*ab*)*+b*", 2),
        ("kleene", "ab*", 3),
        ("third-from-end", "(a+b)*a(a+b)^2", 8),
        ("two-way-no-11", "(0+10)*(1+ε)", 3),
        ("finite", "(a+b+ε)^100", 102),
        ("partial", "ab+abcb", 6),
        ("quotients", "abc+ab", 5),
    ] {
        let (file, expression) = (format!("{file}.json"), format!("re:{expression}"));
        assert_eq!(nerode(&["equivalent", &file, &expression]).status, 0, "{file}");
        assert_eq!(nerode(&["info", &expression, "--json"]).json()["minimal_states"], classes, "{file}");
        assert_eq!(nerode(&["minimize", &file]).json()["states"].as_array().unwrap().len(), classes, "{file}");
    }
}

#[test]
fn the_other_worked_examples_have_their_values() {
    assert_eq!(nerode(&["minimize", "eight-states.json"]).names(), "{A,E} {B,H} {F} {G} {C}");
    assert_eq!(nerode(&["merge", "eight-states.json", "A,E", "B,H", "D,F"]).names(), "{A,E} {B,H} C {D,F} G");
    assert_eq!(nerode(&["minimize", "partial.json", "--partial"]).names(), "{q0} {q1} {q2} {q3} {q4}");
    assert_eq!(nerode(&["regex", "kleene.json", "--method", "kleene"]).out, "ab*\n");
    assert_eq!(nerode(&["info", "finite.json", "--json"]).json()["words"], (2_u128.pow(101) - 1).to_string());
    assert_eq!(nerode(&["words", "partial.json"]).out, "ab\nabcb\n");
    assert_eq!(
        nerode(&["equivalent", "a-star.json", "a-plus.json", "--json"]).json(),
        json!({"holds": false, "witness": "", "accepted_by": 1})
    );
    assert_makes(&["complement", "complement-of-nfa.json"], "re:ε+aaa*");
    assert_makes(&["left-quotient", "quotients.json", "re:a"], "re:bc+b");
    assert_makes(&["right-quotient", "quotients.json", "re:c"], "re:ab");
    assert_eq!(
        nerode(&["run", "two-way-no-11.json", "101001", "11", "011", ""]).out,
        "accept\t101001\nreject\t11\nreject\t011\naccept\t\n"
    );
}

#[test]
fn run_says_yes_only_if_every_word_is_accepted() {
    assert_eq!(nerode(&["run", "contains-01.json", "01", "11010", "1011101"]).status, 0);
    let mixed = piped("ε\r\n01\r\n0x1\r\n", &["run", "contains-01.json", "1100", "--words", "-"]);
    assert_eq!((mixed.status, mixed.out.as_str()), (1, "reject\t1100\nreject\tε\naccept\t01\nreject\t0x1\n"));
    assert!(mixed.err.contains("“x”"));
    assert_eq!(nerode(&["run", r"re:(\q{coin}\q{push})*", "coin push,coin push"]).status, 0);
}

#[test]
fn operands_share_one_alphabet() {
    assert_makes(&["difference", "ere:.*", "re:b*+a"], "re:b*a(a+b)^+ + b^+a");
    assert_makes(&["complement", "re:a*", "--alphabet", "b"], "re:a*b(a+b)*");
    assert_makes(&["rename-symbols", "re:01*", "0=1", "1=0"], "re:10*");
    assert_makes(&["invert", "re:0*"], "re:1*");
    assert_makes(&["power", "re:a+b", "0"], "re:ε");
    assert_eq!(nerode(&["union", "a-plus.json", "kleene.json"]).names(), "(q0,0) (q1,1) (∅,∅) (q1,∅) (∅,1)");
    assert_eq!(nerode(&["normalize", "eight-states.json"]).names(), "1 2 3 4 5 6 7");
}

#[test]
fn answers_carry_their_evidence() {
    let minimal = nerode(&["minimize", "eight-states.json"]).out;
    let mapping = &piped(&minimal, &["homomorphic", "eight-states.json", "-", "--json"]).json()["mapping"];
    assert_eq!((&mapping["E"], &mapping["D"]), (&json!("{A,E}"), &json!("{F}")));
    assert_eq!(piped(&minimal, &["isomorphic", "eight-states.json", "-"]).status, 1);
    let expected = json!({
        "states": 5, "transitions": 4, "alphabet": ["a", "b", "c"], "deterministic": true, "complete": false, "empty": false,
        "universal": false, "finite": true, "words": "2", "shortest": "ab", "minimal_states": 6,
    });
    assert_eq!(nerode(&["info", "partial.json", "--json"]).json(), expected);
    let limited = nerode(&["info", "re:(a+b)*a(a+b)^39", "--json", "--max-states", "1000"]).json();
    assert_eq!(
        [&limited["minimal_states"], &limited["finite"], &limited["universal"]],
        [&json!("unknown"), &json!(false), &json!(false)]
    );
}

#[test]
fn errors_exit_with_2_and_name_their_cause() {
    for (arguments, cause) in [
        (&["minimize", "nowhere.jff"][..], "nowhere.jff"),
        (&["minimise", "pairs.json"], "neither a command nor a file"),
        (&["minimize", "re:a+"], "a^+"),
        (&["determinize", "re:(a+b)*a(a+b)^39", "--max-states", "1000"], "--max-states"),
        (&["convert", "ere:((a{1000}){1000}){1000}"], "limit of 5,000,000"),
        (&["merge", "eight-states.json", "A,Z"], "no state “Z”"),
        (&["merge", "eight-states.json", "A,C"], "C is final and A is not"),
        (&["rename-symbols", "pairs.json", "x=y"], "“x”"),
        (&["isomorphic", "third-from-end.json", "pairs.json"], "state “q0”"),
        (&["convert", "pairs.json", "-o", "pairs.docx"], "--to"),
        (&["explain", "kleene", "finite.json"], "`nerode regex` gives the plain result"),
    ] {
        let done = nerode(arguments);
        assert!(done.status == 2 && done.out.is_empty() && done.err.contains(cause), "{arguments:?}: {}", done.err);
    }
}

#[test]
#[cfg(all(feature = "gui", target_os = "linux"))]
fn with_no_display_the_editor_says_so() {
    let output =
        program(&[]).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8(output.stderr).unwrap().contains("needs a display"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = program(&["minimize", "re:(a+b)*a(a+b)^13", "--to", "att"]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
#[cfg(feature = "pictures")]
fn pictures_are_the_same_bytes_each_time() {
    for (format, start) in [("png", "\u{FFFD}PNG"), ("pdf", "%PDF"), ("svg", "<svg")] {
        let [first, second] = [0, 1].map(|_| nerode(&["convert", "re:(ab+ba)*", "--to", format]).out);
        assert!(first.starts_with(start) && first == second, "{format}");
    }
}

#[test]
fn grading_gives_a_row_for_each_file_whatever_it_holds() {
    let class = tempfile::tempdir().unwrap();
    std::fs::create_dir(class.path().join("другая группа")).unwrap();
    for (name, text) in [
        ("=1+1.CSV", ";0;1\n->*p;p;p\n"),
        ("big.txt", "ere:((0{1000}){1000}){1000}"),
        ("broken.jff", "<structure"),
        ("zeros.txt", "re:0*+0010"),
        ("другая группа/Žofie.csv", ",0\n→*p,p\n"),
    ] {
        std::fs::write(class.path().join(name), text).unwrap();
    }
    let done = nerode(&["grade", "re:0*", class.path().to_str().unwrap(), "--to", "json"]);
    let columns = ["verdict", "witness", "wrongly", "states", "deterministic", "minimal"];
    let rows: Vec<Value> =
        done.json().as_array().unwrap().iter().map(|row| columns.map(|column| row[column].clone()).into()).collect();
    let unreadable = json!(["unreadable", null, null, null, null, null]);
    assert_eq!(
        (done.status, &rows[..3]),
        (1, &[json!(["wrong", "1", "accepts", 1, true, true]), unreadable.clone(), unreadable][..])
    );
    assert_eq!((&rows[3][1], &rows[4]), (&json!("0010"), &json!(["correct", null, null, 1, true, true])));

    let output = program(&["grade", "re:0*", "=1+1.CSV", "zeros.txt"]).current_dir(class.path()).output().unwrap();
    let csv = String::from_utf8(output.stdout).unwrap();
    assert!(
        csv.starts_with("file,verdict,witness,states,deterministic,minimal,message")
            && csv.contains("\n'=1+1.CSV,wrong,1,")
            && csv.contains(",wrong,'0010,"),
        "{csv}"
    );
}

#[test]
fn a_dfa_with_an_unreachable_state_is_not_minimal() {
    let class = tempfile::tempdir().unwrap();
    let answer = class.path().join("answer.csv");
    for (rows, is_minimal) in [
        ("→p,q\n*q,-\n", true),
        ("→p,q\n*q,trap\ntrap,trap\n", true),
        ("→p,q\n*q,-\nisolated,-\n", false),
        ("→p,q\n*q,-\nisolated,isolated\n", false),
        ("→p,q\n*q,trap\ntrap,trap\nisolated,-\n", false),
    ] {
        std::fs::write(&answer, format!("state,a\n{rows}")).unwrap();
        let row = &nerode(&["grade", "re:a", answer.to_str().unwrap(), "--to", "json"]).json()[0];
        assert_eq!((&row["verdict"], &row["minimal"]), (&json!("correct"), &json!(is_minimal)), "{rows}");
    }
}

#[test]
fn an_expression_never_comes_back_longer() {
    for (arguments, expected) in [
        (&["re:(a+b)*a(a+b)^9"][..], "(a+b)*a(a+b)^9"),
        (&["re:(a+b)^+"], "(a+b)^+"),
        (&["re:a^+"], "aa*"),
        (&["re:ε+aa*"], "a*"),
        (&["re:(a+b)*abab", "--method", "kleene"], "(a+b)*abab"),
        (&["ere:[0-9]{4}", "--syntax", "ere"], "[0-9]{4}"),
        (&["ere:a.b", "--syntax", "ere"], "a(a|b)b"),
        (&["ere:ж{3}"], "жжж"),
    ] {
        assert_eq!(nerode(&[&["regex"], arguments].concat()).out.trim_end(), expected);
    }
}

#[test]
fn text_keeps_the_names_that_scripts_rely_on_unless_others_are_asked_for() {
    let names = |arguments: &[&str]| nerode(arguments).names();
    assert_eq!(names(&["minimize", "eight-states.json"]), "{A,E} {B,H} {F} {G} {C}");
    assert_eq!(names(&["minimize", "eight-states.json", "--names", "origin"]), "{A,E} {B,H} {F} {G} {C}");
    assert_eq!(names(&["minimize", "eight-states.json", "--names", "auto"]), "{A,E} {B,H} F G C");
    assert_eq!(names(&["minimize", "eight-states.json", "--names", "short"]), "A B C D E");
    assert_eq!(names(&["determinize", "re:ab"]), "{q0} {q1,q2} {q3} ∅");

    let short = nerode(&["determinize", "re:(a+b)*abb", "--names", "auto"]);
    assert_eq!((short.names().as_str(), &short.json()["states"][0]["origin"]), ("A B C D E", &json!("{0,1,2,4,7}")));
    assert!(piped(&short.out, &["convert", "-", "--names", "origin"]).names().starts_with("{0,1,2,4,7} "));
}

#[test]
fn pictures_and_latex_get_short_names_and_subscripts() {
    let picture = nerode(&["minimize", "re:(0+1)*1(0+1)(0+1)", "--to", "svg"]).out;
    assert!(picture.contains(">H</text>") && picture.contains(">H = [111]</text>") && !picture.contains('…'));
    for command in [
        &["convert", "contains-01.json", "--to", "tikz"][..],
        &["explain", "reachable", "contains-01.json", "--to", "latex"],
    ] {
        assert!(nerode(command).out.contains("$q_0$"));
        assert!(!nerode(&[command, &["--no-subscripts"]].concat()).out.contains("$q_0$"));
    }
}

#[test]
fn an_expression_that_is_too_large_to_find_again_is_given_back() {
    let done = nerode(&["regex", "re:(a+b)^200c", "--method", "kleene"]);
    assert_eq!((done.status, done.out.trim()), (0, "(a+b)^200c"), "{}", done.err);
}

#[test]
fn a_symbol_that_only_one_side_has_is_named_first() {
    let done = nerode(&["equivalent", "re:ab", "re:аb"]);
    assert!(
        done.out
            .starts_with("Not equivalent: only re:ab has the symbol “a”, and only re:аb has the symbol “а” (Cyrillic")
    );
    assert!(
        nerode(&["equivalent", "re:(1+x)0", "re:10+0"])
            .out
            .contains("only re:(1+x)0 has the symbol “x”; 0 is accepted")
    );
    assert!(!nerode(&["equivalent", "re:a+b∅", "re:aa"]).out.contains("symbol"));
    assert!(!nerode(&["included", "re:aa", "re:a+b"]).out.contains("symbol"));
}

#[test]
fn a_grade_carries_the_warnings_and_reads_sigma_over_the_references_alphabet() {
    let folder = tempfile::tempdir().unwrap();
    let loop_on_sigma = "stateDiagram-v2\n[*] --> p\np --> p: Σ\np --> q: 1\nq --> [*]";
    for (name, text) in [
        ("a.txt", "re:(0 U 1)*1"),
        ("b.txt", "re:Σ∗1"),
        ("c.mmd", loop_on_sigma),
        ("d.md", "Sorry, no time,\nbye, Ann"),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let rows = nerode(&["grade", "re:(0+1)*1", folder.path().to_str().unwrap(), "--to", "json"]).json();
    assert_eq!(
        [0, 1, 2, 3].map(|row| rows[row]["verdict"].as_str().unwrap()),
        ["wrong", "correct", "correct", "unreadable"]
    );
    let message = rows[0]["message"].as_str().unwrap();
    assert!(
        message.starts_with("only the answer has the symbol “U”; ") && message.contains("probably means union"),
        "{message}"
    );
    assert_eq!(rows[1]["message"], "");
    assert_eq!(piped(loop_on_sigma, &["equivalent", "-", "re:(0+1)*1"]).status, 0);
}

#[test]
fn a_word_list_with_verdicts_is_met_or_not() {
    let run = |words| piped(words, &["run", "re:(0+1)*1", "--words", "-"]);
    let (met, missed) = (run("01 accept\n10 0\n00\n"), run("01\tReject\n"));
    assert_eq!((met.status, met.out.as_str()), (0, "accept\t01\nreject\t10\nreject\t00\n"));
    assert_eq!((missed.status, missed.out.as_str()), (1, "accept\t01\texpected reject\n"));
}

#[test]
fn thompsons_construction_takes_an_expression_with_or_without_its_prefix() {
    let bare = nerode(&["explain", "thompson", "a+b"]);
    assert!(bare.out.contains("| a+b | 0 | 5 |") && bare.out == nerode(&["explain", "thompson", "re:a+b"]).out);
    assert_eq!(nerode(&["explain", "thompson", "missing.jff"]).status, 2);
}

#[test]
fn a_sheet_grades_a_folder_for_each_student() {
    const SHEET: &str = "../tests/fixtures/sheet-v1.toml";
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    for (student, file, text) in [
        ("Jan", "L01_q01A.csv", "δ;0;1\n→p;q;p\nq;q;r\n*r;q;p"),
        ("Jan", "notes.txt", "none"),
        ("Юля", "Q1b (1).txt", "re:1*"),
    ] {
        std::fs::create_dir_all(path(&format!("class/{student}"))).unwrap();
        std::fs::write(path(&format!("class/{student}/{file}")), text).unwrap();
    }
    let rows = nerode(&["grade", SHEET, &path("class"), "--to", "json", "--feedback", &path("pages")]);
    let verdicts: Vec<Value> = rows.json().as_array().unwrap().iter().map(|row| row["verdict"].clone()).collect();
    assert_eq!(verdicts, ["correct", "missing", "missing", "unmatched", "missing", "wrong", "missing"]);
    assert_eq!((rows.status, &rows.json()[0]["points"]), (1, &json!(2)));
    assert!(std::fs::read_to_string(path("pages/Юля.html")).unwrap().contains("It wrongly accepts ε."));
    let gradebook = nerode(&["grade", SHEET, &path("class"), "--to", "gradebook"]).out;
    assert_eq!(gradebook, "student,q1a,q1b,q10,total\nJan,2,0,0,2\nЮля,0,0,0,0\n");
    assert_eq!(nerode(&["grade", SHEET, &path("class/Jan"), "--to", "gradescope"]).json()["score"], 2);

    assert_eq!(nerode(&["sheet", SHEET]).out, "3 exercises, 4.5 points\n");
    assert!(nerode(&["sheet", SHEET, "--to", "self-checking"]).err.contains("dig the answers out"));
    nerode(&["sheet", SHEET, "--to", "no-answers", "-o", &path("copy.toml")]);
    let refused = nerode(&["grade", &path("copy.toml"), &path("class")]);
    assert!(refused.status == 2 && refused.err.contains("holds no answers"));
}
