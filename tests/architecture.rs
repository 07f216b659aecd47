//! Rules of docs/architecture.md that the compiler does not check.

#![allow(clippy::unwrap_used)]

use std::path::Path;

#[test]
fn only_the_platform_starts_threads_or_touches_the_disk() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    // The command line, the benchmark's hooks and the tests are not part of the editor.
    let exempt = ["platform", "cli", "internals.rs", "tests", "tests.rs", "samples.rs", "reference.rs"];
    let walk = walkdir::WalkDir::new(&source).min_depth(1).into_iter();
    let mut checked = 0;
    for entry in walk.filter_entry(|entry| !exempt.iter().any(|name| entry.file_name() == *name)) {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|extension| extension == "rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            for name in [
                "std::fs",
                "std::thread",
                "rayon",
                "tempfile",
                "walkdir",
                "rfd",
                ".exists()",
                ".is_dir()",
                ".is_file()",
            ] {
                assert!(!text.contains(name), "{} uses {name}", path.display());
            }
            checked += 1;
        }
    }
    assert!(checked > 100);
}
