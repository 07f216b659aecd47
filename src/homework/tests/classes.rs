//! Hand-ins as the course sites deliver them, and the reports on a class.

use std::path::Path;
use std::sync::Arc;

use super::matching::{Match, exercise_of, tokens};
use super::*;
use crate::platform::Disk;

const DISK: Disk = Disk::SurvivesCrash;

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    zip_of(&files.iter().map(|(name, bytes)| (name.to_string(), bytes.to_vec())).collect::<Vec<_>>()).unwrap()
}

fn graded(files: &[(&str, &[u8])]) -> Class {
    let (folder, budget) = (tempfile::tempdir().unwrap(), Budget::default());
    let path = folder.path().join("class.zip");
    std::fs::write(&path, zipped(files)).unwrap();
    let submissions = gather(&DISK, &[path], Grouping::ByStudent, &budget).unwrap();
    Class::new(Arc::new(assignment(SHEET)), ReadOptions::default()).unwrap().grade(submissions, &budget, || {}).unwrap()
}

/// Each student with the first letter of each verdict, and a mark for each file that matched nothing.
fn overview(class: &Class) -> Vec<String> {
    let line = |work: &class::Work| {
        let letters: String = work.answers.iter().map(|graded| &graded.verdict().name()[..1]).collect();
        format!("{} {letters}{}", work.student.name, "?".repeat(work.unmatched.len()))
    };
    class.students.iter().map(line).collect()
}

const RIGHT: &[u8] = ENDS_IN_01.as_bytes();
const WRONG: &[u8] = ONE_ARROW_OFF.as_bytes();

#[test]
fn files_find_their_exercise_by_id() {
    let names = ["q1", "q01a", "q1b", "q10", "q2", "task 3"];
    let ids = names.map(tokens);
    let found = |name: &str| match exercise_of(&name.split('/').map(String::from).collect::<Vec<_>>(), &ids) {
        Match::None => "-".to_owned(),
        Match::One { exercise, .. } => names[exercise].to_owned(),
        Match::Several(exercises) => format!("{} ids", exercises.len()),
    };
    for (files, id) in [
        (
            "Name_L01_q01_a.jff, name_L01_q01A.jff, L01_q1a.jff, Q1a (1).jff, q1а.jff, novakQ1a.jff, q1.a.jff.txt, q1a-2.jff",
            "q01a",
        ),
        (
            "q1.jff, Q_001.JFF, q1_final.jff, q1_v2.jff, q1-1.jff, q1/answer.jff, q1_2024.jff, úloha1.jff, 1.jff, q2/q1.jff",
            "q1",
        ),
        ("q10.jff, hw1_q10.jff, q10 - Copy.jff", "q10"),
        ("Task03.jff", "task 3"),
        ("q1c.jff, q100.jff, q11.jff, q1_2.jff, hw1_q4.jff, notes.txt, L01_x2.jff, q2b.jff", "-"),
        ("q1_and_q2.jff", "2 ids"),
    ] {
        for file in files.split(", ") {
            assert_eq!(found(file), id, "{file}");
        }
    }
}

#[test]
fn each_layout_gives_the_same_students() {
    let inner = zipped(&[("hw/q1a.csv", RIGHT), ("__MACOSX/hw/._q1a.csv", b"x"), ("hw/q10.txt", b"re:a*")]);
    let moodle = graded(&[
        ("Jan Nova\u{301}k_12_assignsubmission_file/q1a.csv", RIGHT),
        ("Иван Петров_13_assignsubmission_file_/answers.zip", &inner),
        ("Eva Lee_14_assignsubmission_file_Q1_a.csv", WRONG),
        ("Eva Lee_15_assignsubmission_file/q1b.PDF", b"%PDF"),
        ("Eva Lee_15_assignsubmission_file/me.jpg", b"x"),
    ]);
    assert_eq!(overview(&moodle), ["Eva Lee (14) wmm", "Eva Lee (15) mum?", "Jan Novák cmm", "Иван Петров cmw"]);
    let canvas = graded(&[
        ("leeeva_LATE_14_901_q1a.csv", WRONG),
        ("leeeva_LATE_14_950_q1a-1.csv", RIGHT),
        ("novakjan_12_902_all-1.zip", &inner),
    ]);
    assert_eq!(overview(&canvas), ["leeeva cmm", "novakjan cmw"]);
    assert!(canvas.students[0].answers[0].message().contains("q1a-1.csv was graded and not q1a.csv"));
    let by_hand = graded(&[("2026/Eva/old/q1a.csv", WRONG), ("2026/Jan.zip", &inner), ("2026/Eva/.q1b", b"")]);
    assert_eq!(overview(&by_hand), ["Eva wmm", "Jan cmw"]);
}

#[test]
fn a_bad_file_costs_only_its_own_row() {
    let huge = vec![b' '; 3 << 20];
    let names: Vec<String> = (0..2_100).map(|number| format!("{number}.txt")).collect();
    let many = zipped(&names.iter().map(|name| (name.as_str(), &b""[..])).collect::<Vec<_>>());
    let deep =
        (0..3).fold(RIGHT.to_vec(), |inner, depth| zipped(&[(if depth == 0 { "q1a.csv" } else { "in.zip" }, &inner)]));
    let class = graded(&[
        ("A/q1a.csv", &huge),
        ("A/q1b.txt", b"re:(0+1)*1(0+1)^30"),
        ("A/q10.jff", b"<structure"),
        ("B/many.zip", &many),
        ("B/deep.zip", &deep),
        ("B/broken.zip", b"PK"),
        ("B/q1a.csv", RIGHT),
    ]);
    assert_eq!(overview(&class), ["A uuu", "B cmm???"]);
    let rows = reports::rows_as_csv(&class).unwrap();
    for reason in
        ["limit of 2 MiB", "limit of 20,000 states", "2,000 files and 32 MiB", "only 3 deep", "zip file cannot be read"]
    {
        assert!(rows.contains(reason), "{reason} is not in {rows}");
    }
}

#[test]
fn names_stay_text_in_tables_pages_and_file_names() {
    let drawn = "δ;0;1\n→*'<b>';'<b>';".as_bytes();
    let class = graded(&[
        ("=SUM(A1)/q1a.csv", RIGHT),
        ("../../<script>/q1a.csv", drawn),
        ("con/q1a.csv", RIGHT),
        ("CON/<i>.txt", b""),
    ]);
    assert!(
        reports::gradebook(&class)
            .unwrap()
            .starts_with("student,q1a,q1b,q10,total\n<script>,0,0,0,0\n'=SUM(A1),2,0,0,2\n")
    );
    let folder = tempfile::tempdir().unwrap();
    reports::write_feedback(&class, &DISK, &folder.path().join("pages"), &Budget::default(), || {}).unwrap();
    let pages = crate::platform::Storage::files_below(&DISK, folder.path(), &|_| false);
    let names: Vec<&Path> = pages.iter().map(|page| page.strip_prefix(folder.path().join("pages")).unwrap()).collect();
    assert_eq!(names, ["_CON.html", "_SUM(A1).html", "_con 2.html", "_script_.html"].map(Path::new));
    let text: String = pages.iter().map(|page| std::fs::read_to_string(page).unwrap()).collect();
    assert!(
        text.contains("<svg")
            && text.contains("The run on <b>01</b>: &lt;b&gt; –0→")
            && ["<script", "<i>", "<this>"].iter().all(|tag| !text.contains(tag))
    );
}

#[test]
fn a_worksheet_gets_its_grades_and_keeps_the_rest() {
    let class =
        graded(&[("Eva_14_assignsubmission_file/q1a.csv", WRONG), ("Jan_12_assignsubmission_file/q1a.csv", RIGHT)]);
    let fill = |text: &str| match reports::fill_worksheet(&class, text.as_bytes(), &Default::default()).unwrap() {
        reports::Worksheet::Filled(filled) => Ok(filled),
        reports::Worksheet::WhichColumn(headers) => Err(headers),
    };
    let english = fill("\u{FEFF}Identifier,Full name,Status,Grade,Maximum Grade,Feedback comments\r\nParticipant 12,Jan,\"a, b\",,4.50,Good\r\nParticipant 112,Ota,,3,4.50,\r\n").unwrap();
    assert!(
        english.text.starts_with('\u{FEFF}')
            && english.text.ends_with("Participant 12,Jan,\"a, b\",2,4.50,Good\r\nParticipant 112,Ota,,3,4.50,\r\n")
    );
    assert_eq!(english.warnings, ["the worksheet has no row of their own for Eva"]);
    let finnish = fill("Tunniste;Nimi;Tila;Arvosana;Korkein;Muokattu;Palaute\nOsallistuja14;Eva;;;10,00;-;\nOsallistuja12;Jan;;;10,00;-;\n").unwrap();
    assert!(
        finnish.text.contains("Osallistuja14;Eva;;1,46;10,00;-;q1a (1.46 of 2): it wrongly rejects 0101."),
        "{}",
        finnish.text
    );
    assert!(finnish.warnings[0].contains("“Arvosana”") && finnish.warnings[1].contains("not scaled"));
    let canvas =
        "Student,ID,Section,Quiz (7),Úkol 1 (8),Final Score\n    Points Possible,,,5,4.5,(read only)\nJan,12,A,1,,1\n";
    assert_eq!(fill(canvas).unwrap().text, canvas.replace("1,,1", "1,2,1"));
    assert_eq!(fill(&canvas.replace("Úkol", "Test")).err().unwrap(), ["Quiz (7)", "Test 1 (8)"]);
    let rescaled = reports::Filling { column: Some("Quiz".to_owned()), is_rescaled: true };
    let filled = reports::fill_worksheet(&class, canvas.as_bytes(), &rescaled).unwrap();
    assert!(matches!(filled, reports::Worksheet::Filled(filled) if filled.text.ends_with("Jan,12,A,2.22,,1\n")));
}

#[test]
fn equal_wrong_languages_are_grouped() {
    let renamed = ONE_ARROW_OFF.replace('p', "s");
    let class = graded(&[
        ("A/q1a.csv", b"re:0"),
        ("B/q1a.csv", WRONG),
        ("C/q1a.csv", RIGHT),
        ("D/q1a.csv", renamed.as_bytes()),
    ]);
    assert_eq!(class.common_mistakes(0), [vec![1, 3], vec![0]]);
}

#[test]
fn changed_marks_of_version_1_apply_to_the_answer_that_was_seen() {
    let overrides =
        Overrides::read(&DISK, &Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/sheet-v1.toml")).unwrap();
    for (answer, total) in [(WRONG, "2.25"), (RIGHT, "2.5")] {
        let mut class = graded(&[("Eva/q1a.csv", answer), ("Jan/q1a.csv", answer)]);
        overrides.apply(&mut class);
        assert_eq!(class.students[0].total().to_string(), total);
        assert_eq!(class.students[0].answers[0].message().contains("another version"), answer == RIGHT);
    }
}

#[test]
fn the_sheet_is_no_answer_and_a_stray_symbol_is_worth_a_look() {
    let class =
        graded(&[("Eva/hw10.toml", SHEET.as_bytes()), ("Jan/q1a.txt", b"(0+1)*01"), ("Jan/q1b.txt", b"A: 0*10*")]);
    assert_eq!(overview(&class), ["Eva mmm?", "Jan wwm"]);
    let answers = &class.students[1].answers;
    assert!(answers[0].message().contains("must be a DFA") && !answers[0].needs_a_look() && answers[1].needs_a_look());
}
