//! Grades a class of 500 students with 20 exercises, from a zip as Moodle makes it.
//!
//! `cargo bench --bench grading`

use std::error::Error;
use std::fs::{self, File};
use std::io::Write;
use std::process::Command;
use std::time::Instant;

use fastrand::Rng;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const STUDENTS: usize = 500;
const EXERCISES: usize = 20;

/// The targets of each state on `a` and `b`. Every third state is final.
type Moves = Vec<[usize; 2]>;

fn jflap_file(moves: &Moves) -> String {
    let mut text = "<structure><type>fa</type><automaton>\n".to_owned();
    for (state, targets) in moves.iter().enumerate() {
        let (x, y) = (100 + state % 4 * 150, 100 + state / 4 * 150);
        let initial = if state == 0 { "<initial/>" } else { "" };
        let accepting = if state % 3 == 1 { "<final/>" } else { "" };
        text += &format!("<state id=\"{state}\" name=\"q{state}\"><x>{x}</x><y>{y}</y>{initial}{accepting}</state>\n");
        for (target, symbol) in targets.iter().zip(['a', 'b']) {
            text += &format!("<transition><from>{state}</from><to>{target}</to><read>{symbol}</read></transition>\n");
        }
    }
    text + "</automaton></structure>\n"
}

fn main() -> Result<(), Box<dyn Error>> {
    let (folder, mut random) = (tempfile::tempdir()?, Rng::with_seed(1));
    let path = |name: &str| folder.path().join(name);
    let mut sheet = "format = \"nerode-sheet\"\nversion = 1\npartial_credit = true\n".to_owned();
    let mut zip = ZipWriter::new(File::create(path("class.zip"))?);
    for exercise in 1..=EXERCISES {
        let count = 4 + exercise / 2;
        // The moves on `a` form a cycle, so that every state is reachable.
        let reference: Moves = (0..count).map(|state| [(state + 1) % count, random.usize(..count)]).collect();
        fs::write(path(&format!("q{exercise}.jff")), jflap_file(&reference))?;
        sheet += &format!(
            "[[exercise]]\nid = \"q{exercise}\"\ntext = \"\"\nanswer = \"dfa\"\nreference = \"q{exercise}.jff\"\n"
        );
        for student in 1..=STUDENTS {
            let mut answer = reference.clone();
            for _ in 0..random.usize(..4) {
                answer[random.usize(..count)][random.usize(..2)] = random.usize(..count);
            }
            let name = format!("Student {student}_{student}_assignsubmission_file/hw_q{exercise:02}.jff");
            zip.start_file(name, SimpleFileOptions::default())?;
            zip.write_all(jflap_file(&answer).as_bytes())?;
        }
    }
    zip.finish()?;
    fs::write(path("sheet.toml"), sheet)?;

    println!("| Output | Wall seconds, median of three | Correct | Wrong |\n| --- | --- | --- | --- |");
    for (name, flags) in [("Rows", &[][..]), ("Rows and feedback pages", &["--feedback", "pages"])] {
        let (mut seconds, mut rows) = (Vec::new(), String::new());
        for _ in 0..3 {
            let (mut command, started) = (Command::new(env!("CARGO_BIN_EXE_nerode")), Instant::now());
            command.args(["grade", "sheet.toml", "class.zip"]).args(flags).current_dir(&folder);
            rows = String::from_utf8(command.output()?.stdout)?;
            seconds.push(started.elapsed().as_secs_f64());
        }
        seconds.sort_by(f64::total_cmp);
        let [correct, wrong] = [",correct,", ",wrong,"].map(|verdict| rows.matches(verdict).count());
        assert_eq!(correct + wrong, STUDENTS * EXERCISES, "every answer is graded");
        println!("| {name} | {:.1} | {correct} | {wrong} |", seconds[1]);
    }
    Ok(())
}
