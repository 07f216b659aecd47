use std::fs;
use std::io::Write;

use std::sync::mpsc::channel;

use super::threads::Threads;
use super::*;
use crate::automaton::Budget;

#[test]
fn a_write_that_fails_half_way_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.json");
    fs::write(&path, "old").unwrap();
    let fill_the_disk = |out: &mut dyn Write| {
        out.write_all(&[b'x'; 100_000])?;
        Err(std::io::Error::from(std::io::ErrorKind::StorageFull).into())
    };
    assert!(Disk::SurvivesPowerLoss.replace(&path, Box::new(fill_the_disk)).is_err());
    assert_eq!(fs::read_to_string(path).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1, "no temporary file is left");
}

#[test]
fn a_walk_is_sorted_skips_by_name_and_follows_no_link_to_a_folder() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["b/2", "b/1", "c", "a", "skipped/3", "b/skipped"] {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, "").unwrap();
    }
    #[cfg(unix)]
    std::os::unix::fs::symlink(folder.path(), folder.path().join("b/circle")).unwrap();
    let found = Disk::SurvivesCrash.files_below(folder.path(), &|name| name == "skipped");
    assert_eq!(found, ["a", "b/1", "b/2", "c"].map(|name| folder.path().join(name)));
}

#[test]
fn a_folder_can_be_locked_again_only_after_its_lock_is_dropped() {
    let (parent, disk) = (tempfile::tempdir().unwrap(), Disk::SurvivesCrash);
    let folder = disk.create_locked_folder(parent.path(), "").unwrap();
    let path = folder.path.clone();
    assert!(disk.lock_folder(&path).is_none());
    drop(folder);
    disk.remove_folder(disk.lock_folder(&path).unwrap()).unwrap();
    assert_eq!(disk.entry(&path), None);
}

#[test]
fn writes_run_in_order_even_after_a_panic_and_can_be_waited_for() {
    let (threads, (sender, order)) = (Threads::new(|| {}), channel());
    let spawn = |number: usize| {
        let sender = sender.clone();
        Job::spawn(&threads, Lane::UserFiles, Budget::default(), move |_| {
            sender.send(number).unwrap();
            assert_ne!(number, 7, "on purpose");
            Ok(())
        })
    };
    let jobs: Vec<Job<()>> = (0..50).map(spawn).collect();
    threads.finish_writes();
    assert_eq!(Vec::from_iter(order.try_iter()), Vec::from_iter(0..50));
    let failed: Vec<usize> = (0..50).filter(|&number| jobs[number].poll().unwrap().is_err()).collect();
    assert_eq!(failed, [7]);
}

#[test]
fn a_blocked_queue_does_not_hold_up_another() {
    let (threads, (sender, receiver)) = (Threads::new(|| {}), channel());
    let blocked = Job::spawn(&threads, Lane::UserFiles, Budget::default(), move |_| Ok(receiver.recv().unwrap()));
    threads.spawn(Lane::Recovery, once(move || sender.send("released").unwrap()));
    threads.finish_writes();
    assert_eq!(blocked.poll(), Some(Ok("released")));
}

#[test]
fn work_that_outlasts_the_time_limit_is_refused_even_if_it_hides_the_cancellation() {
    struct Impatient;
    impl Executor for Impatient {
        fn spawn(&self, _: Lane, work: executor::Work) {
            executor::run_to_end(work);
        }

        fn finish_writes(&self) {}

        fn time_limit(&self) -> Option<executor::TimeLimit> {
            Some(executor::TimeLimit {
                has_passed: || IS_LATE.get(),
                explain: |_| crate::Error::TooLarge("too slow".to_owned()),
            })
        }
    }
    thread_local!(static IS_LATE: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });
    let outcome = |is_late: bool| {
        let work = move |budget: &Budget| {
            IS_LATE.set(is_late);
            Ok(budget.check_cancelled().is_ok())
        };
        Job::spawn(&Impatient, Lane::Parallel, Budget::default(), work).poll().unwrap()
    };
    assert_eq!((outcome(false), outcome(true)), (Ok(true), Err(crate::Error::TooLarge("too slow".to_owned()))));
}
