//! The time and memory of a whole process.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub cpu_seconds: f64,
    pub wall_seconds: f64,
    pub megabytes: f64,
}

impl Usage {
    /// Of two runs, one after the other.
    pub fn then(self, other: Self) -> Self {
        Self {
            cpu_seconds: self.cpu_seconds + other.cpu_seconds,
            wall_seconds: self.wall_seconds + other.wall_seconds,
            megabytes: self.megabytes.max(other.megabytes),
        }
    }
}

pub struct Finished {
    pub usage: Usage,
    pub has_succeeded: bool,
    pub printed: String,
}

/// Makes this program the launcher: `FLAG SECONDS PROGRAM ARGUMENT...`.
pub const LAUNCH: &str = "--launch";
const LOG: &str = "printed.txt";

/// Runs a program in `folder`. `None` if it is not installed or was stopped at the limit.
///
/// A child's peak memory starts at its parent's, so a fresh, small process launches it.
pub fn run(program: &str, arguments: &[&str], folder: &Path, cpu_seconds: u32) -> Option<Finished> {
    let mut launcher = Command::new(std::env::current_exe().ok()?);
    let report = launcher
        .args([LAUNCH, &cpu_seconds.to_string(), program])
        .args(arguments)
        .current_dir(folder)
        .output()
        .ok()?
        .stdout;
    let [status, cpu_seconds, wall_seconds, megabytes]: [f64; 4] = serde_json::from_slice(&report).ok()?;
    let printed = String::from_utf8_lossy(&std::fs::read(folder.join(LOG)).ok()?).into_owned();
    Some(Finished { usage: Usage { cpu_seconds, wall_seconds, megabytes }, has_succeeded: status == 0.0, printed })
}

/// The exit status, CPU seconds, wall seconds and megabytes of a program that ended by itself.
#[cfg(unix)]
pub fn launch(cpu_seconds: u32, program: &str, arguments: &[String]) -> Option<[f64; 4]> {
    use std::os::unix::process::CommandExt;
    const MOST_BYTES: libc::rlim_t = 8 << 30;
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::null()).stdout(std::fs::File::create(LOG).ok()?).stderr(Stdio::null());
    // SAFETY: the hook only makes system calls that are safe between fork and exec.
    unsafe {
        command.pre_exec(move || {
            for (resource, most) in
                [(libc::RLIMIT_CPU, cpu_seconds.into()), (libc::RLIMIT_AS, MOST_BYTES), (libc::RLIMIT_CORE, 0)]
            {
                libc::setrlimit(resource, &libc::rlimit { rlim_cur: most, rlim_max: most });
            }
            Ok(())
        });
    }
    let started = Instant::now();
    let child = command.spawn().ok()?;
    let mut status = 0;
    // SAFETY: `rusage` is plain data, and both pointers are to live locals.
    let used = unsafe {
        let mut used: libc::rusage = std::mem::zeroed();
        libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut used);
        used
    };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let bytes_per_unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    let (cpu, megabytes) =
        (seconds(used.ru_utime) + seconds(used.ru_stime), used.ru_maxrss as f64 * bytes_per_unit / 1e6);
    libc::WIFEXITED(status).then(|| [libc::WEXITSTATUS(status).into(), cpu, started.elapsed().as_secs_f64(), megabytes])
}

/// Processes are measured on Unix only.
#[cfg(not(unix))]
pub fn launch(_cpu_seconds: u32, _program: &str, _arguments: &[String]) -> Option<[f64; 4]> {
    None
}
