//! Nerode beside each installed peer, on the same files in one run.
//!
//! `cargo bench --bench engine -- [FOLDER] [--scaling] [--alone]`
//!
//! FOLDER holds real automata and an `expected.tsv` whose columns are command (`minimize` or
//! `included`), first file, second file and answer. `--scaling` also runs Nerode at about ten times
//! the size, and `--alone` leaves foma and OpenFst out.

mod measure;
mod programs;
mod words;
mod workloads;

use std::error::Error;
use std::path::Path;

use measure::Usage;
use programs::{Answer, Program, Task};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const WORD_LIST: &str = "/usr/share/dict/american-english";
const CPU_SECONDS: u32 = 60;

/// The median of three runs by CPU time, or a single one that took long.
fn median(program: Program, task: &Task, folder: &Path) -> Option<(Answer, Usage)> {
    let first = program.solve(task, folder, CPU_SECONDS)?;
    let more = if first.1.cpu_seconds < 5.0 { 2 } else { 0 };
    let mut runs: Vec<_> = (0..more).filter_map(|_| program.solve(task, folder, CPU_SECONDS)).chain([first]).collect();
    runs.sort_by(|a, b| a.1.cpu_seconds.total_cmp(&b.1.cpu_seconds));
    Some(runs[runs.len() / 2])
}

/// Nerode's usage and each peer's, once their answers are seen to agree.
fn contest(name: &str, task: &Task, peers: &[Program], folder: &Path) -> Result<(Answer, Usage, Vec<Option<Usage>>)> {
    let (answer, own) =
        median(Program::Nerode, task, folder).ok_or_else(|| format!("{name}: Nerode gave no answer"))?;
    let mut theirs = Vec::new();
    for &peer in peers {
        let result = median(peer, task, folder);
        if let Some((other, _)) = result.filter(|(other, _)| *other != answer) {
            return Err(format!("{name}: Nerode says {answer:?} and {peer:?} says {other:?}").into());
        }
        theirs.push(result.map(|(_, usage)| usage));
    }
    Ok((answer, own, theirs))
}

fn print_header(first: &str, peers: &[Program]) {
    let columns: String = peers.iter().map(|peer| format!(" {peer:?}: CPU s | × CPU, wall, memory |")).collect();
    println!("\n| {first} | Nerode: CPU s, wall s, MB |{columns}\n| --- | --- |{}", " --- | --- |".repeat(peers.len()));
}

fn print_row(name: &str, own: Usage, theirs: &[Option<Usage>]) {
    let cells = |usage: &Option<Usage>| match usage {
        Some(usage) => {
            let ratios = [
                usage.cpu_seconds / own.cpu_seconds,
                usage.wall_seconds / own.wall_seconds,
                usage.megabytes / own.megabytes,
            ];
            format!(" {:.2} | {:.1}, {:.1}, {:.1} |", usage.cpu_seconds, ratios[0], ratios[1], ratios[2])
        }
        None => format!(" over {CPU_SECONDS} s or 8 GB | |"),
    };
    println!(
        "| {name} | {:.3}, {:.3}, {:.0} |{}",
        own.cpu_seconds,
        own.wall_seconds,
        own.megabytes,
        theirs.iter().map(cells).collect::<String>()
    );
}

/// Writes the workloads, at `scale` 1 or 10.
fn generated(folder: &Path, scale: usize) -> Result<Vec<(&'static str, Task)>> {
    let file = |name: &str, automaton: workloads::Automaton| {
        let path = folder.join(format!("{name}-{scale}.att"));
        automaton.write(&path).map(|()| path)
    };
    let random = file("random", workloads::random_dfa(1_000_000 * scale))?;
    let mut tasks = vec![
        (
            "n-th symbol from the end",
            Task::Minimize(file("nth", workloads::nth_from_end(20 + scale.ilog2() as usize))?),
        ),
        ("Random DFA", Task::Minimize(random.clone())),
        ("Fibonacci cycle", Task::Minimize(file("fibonacci", workloads::fibonacci_cycle(800_000 * scale))?)),
        (
            "Equivalence",
            Task::Equivalent([random, file("shuffled", workloads::random_dfa(1_000_000 * scale).shuffled())?]),
        ),
    ];
    match std::fs::read(WORD_LIST) {
        Ok(words) => tasks
            .insert(3, ("Trie of a word list", Task::Minimize(file("trie", workloads::trie(&words, scale as u32))?))),
        Err(_) => eprintln!("{WORD_LIST} is missing, so the trie is left out"),
    }
    Ok(tasks)
}

fn large(peers: &[Program], wants_scaling: bool, folder: &Path) -> Result<()> {
    print_header("Workload", peers);
    let (mut usages, mut log_ratios) = (Vec::new(), vec![Vec::new(); peers.len()]);
    for (name, task) in generated(folder, 1)? {
        let (_, own, theirs) = contest(name, &task, peers, folder)?;
        print_row(name, own, &theirs);
        for (ratios, usage) in log_ratios.iter_mut().zip(theirs) {
            ratios.extend(usage.map(|usage| (usage.cpu_seconds / own.cpu_seconds).ln()));
        }
        usages.push(own);
    }
    for (peer, ratios) in peers.iter().zip(log_ratios) {
        println!(
            "\nGeometric mean of {peer:?}'s CPU time over Nerode's: {:.1}",
            (ratios.iter().sum::<f64>() / ratios.len() as f64).exp()
        );
    }
    if wants_scaling {
        println!("\n| Workload | × size | n log n allows | × CPU | × memory |\n| --- | --- | --- | --- | --- |");
        // Eight times is the nearest power of two, and 11.1 the nearest Fibonacci number.
        let growth = |name: &str| {
            if name.starts_with("n-th") {
                8.0
            } else if name.starts_with("Fibonacci") {
                11.09
            } else {
                10.0_f64
            }
        };
        for ((name, task), small) in generated(folder, 10)?.into_iter().zip(usages) {
            let (own, size) = (contest(name, &task, &[], folder)?.1, growth(name));
            let allowed = size * (size * 1e6).ln() / 1e6_f64.ln();
            println!(
                "| {name} | {size:.1} | {allowed:.1} | {:.1} | {:.1} |",
                own.cpu_seconds / small.cpu_seconds,
                own.megabytes / small.megabytes
            );
        }
    }
    Ok(())
}

fn real(cases: &Path, peers: &[Program], folder: &Path) -> Result<()> {
    /// A case on which a peer takes longer, or Nerode over 20 ms, gets a row of its own, so that it does not decide the sum.
    const SLOW_SECONDS: f64 = 5.0;
    print_header("Real case", peers);
    let (mut count, mut own_sum, mut their_sums) = (0, Usage::default(), vec![Some(Usage::default()); peers.len()]);
    for line in std::fs::read_to_string(cases.join("expected.tsv"))?.lines().skip(1) {
        let [command, first, second, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            return Err(format!("a bad line: {line}").into());
        };
        let (task, expected) = match command {
            "included" => (Task::Included([cases.join(first), cases.join(second)]), Answer::Holds(expected.parse()?)),
            _ => (Task::Minimize(cases.join(first)), Answer::States(expected.parse()?)),
        };
        let (answer, own, theirs) = contest(first, &task, peers, folder)?;
        if answer != expected {
            return Err(format!("{first}: {answer:?}, not {expected:?}").into());
        }
        if own.cpu_seconds > 0.02
            || theirs.iter().any(|usage| usage.is_none_or(|usage| usage.cpu_seconds > SLOW_SECONDS))
        {
            print_row(first.trim_end_matches(".att"), own, &theirs);
        } else {
            (count, own_sum) = (count + 1, own_sum.then(own));
            for (sum, usage) in their_sums.iter_mut().zip(theirs) {
                *sum = sum.zip(usage).map(|(sum, usage)| sum.then(usage));
            }
        }
    }
    print_row(&format!("The other {count} together"), own_sum, &their_sums);
    Ok(())
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, seconds, program, rest @ ..] = &arguments[..]
        && flag == measure::LAUNCH
    {
        return Ok(serde_json::to_writer(std::io::stdout(), &measure::launch(seconds.parse()?, program, rest))?);
    }
    let has = |flag: &str| arguments.iter().any(|argument| argument == flag);
    let folder = tempfile::tempdir()?;
    let is_installed = |tool: &str| !has("--alone") && measure::run(tool, &["-h"], folder.path(), 5).is_some();
    let peers: Vec<Program> = [(Program::Foma, "foma"), (Program::OpenFst, "fstcompile")]
        .into_iter()
        .filter(|(_, tool)| is_installed(tool))
        .map(|(peer, _)| peer)
        .collect();
    large(&peers, has("--scaling"), folder.path())?;
    words::compare(if has("--scaling") { &[1, 10] } else { &[1] }, folder.path())?;
    arguments
        .iter()
        .map(Path::new)
        .filter(|path| path.is_dir())
        .try_for_each(|cases| real(&cases.canonicalize()?, &peers, folder.path()))
}
