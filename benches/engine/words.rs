//! Running a long list of words, beside `grep -xE`.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use crate::Result;
use crate::measure::{Usage, run};

const EXPRESSIONS: [&str; 2] = ["(0|1)*1(0|1){8}", "(0|1)*011"];
const RUNS: usize = 5;

/// The median by CPU time, and how many of the printed lines start in this way.
fn median(program: &str, arguments: &[&str], start: &str, folder: &Path) -> Result<(Usage, usize)> {
    let (mut usages, mut count) = (Vec::new(), 0);
    for _ in 0..RUNS {
        let done = run(program, arguments, folder, crate::CPU_SECONDS).ok_or(format!("{program} gave no answer"))?;
        count = done.printed.lines().filter(|line| line.starts_with(start)).count();
        usages.push(done.usage);
    }
    usages.sort_by(|a, b| a.cpu_seconds.total_cmp(&b.cpu_seconds));
    Ok((usages[RUNS / 2], count))
}

pub fn compare(millions: &[usize], folder: &Path) -> Result<()> {
    println!(
        "\n| Expression | Million words | Nerode: CPU s, MB | grep: CPU s | × CPU |\n| --- | --- | --- | --- | --- |"
    );
    for count in millions {
        let (mut list, mut random) =
            (BufWriter::new(File::create(folder.join("words.txt"))?), fastrand::Rng::with_seed(4));
        (0..count * 1_000_000).try_for_each(|_| writeln!(list, "{:020b}", random.u32(..1 << 20)))?;
        list.flush()?;
        for expression in EXPRESSIONS {
            let arguments = ["run", &format!("ere:{expression}"), "--words", "words.txt"];
            let (own, accepted) = median(env!("CARGO_BIN_EXE_nerode"), &arguments, "accept", folder)?;
            let (grep, matched) = median("grep", &["-xE", expression, "words.txt"], "", folder)?;
            if accepted != matched {
                return Err(format!("{expression}: Nerode accepts {accepted} words and grep {matched}").into());
            }
            let (seconds, ratio) = (own.cpu_seconds, grep.cpu_seconds / own.cpu_seconds);
            let expression = expression.replace('|', "\\|");
            println!(
                "| `{expression}` | {count} | {seconds:.3}, {:.0} | {:.3} | {ratio:.1} |",
                own.megabytes, grep.cpu_seconds
            );
        }
    }
    Ok(())
}
