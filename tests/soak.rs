//! Many short runs with random timeouts leave nothing behind. It is a program of its own, so that
//! no other test opens descriptors or starts children meanwhile.
#![cfg(target_os = "linux")]

use std::fs;
use std::num::NonZeroUsize;
use std::time::Duration;

use puzzlesat::{Instance, Options, Settings, Status};
use rand::{RngExt, SeedableRng};

fn open_descriptors() -> usize {
    fs::read_dir("/proc/self/fd").unwrap().count()
}

#[test]
fn five_hundred_runs_leave_no_process_descriptor_or_file() {
    let folder = tempfile::tempdir().unwrap();
    let (scratch, config) = (folder.path().join("scratch"), folder.path().join("solvers.yaml"));
    fs::create_dir(&scratch).unwrap();
    tempfile::env::override_temp_dir(&scratch).unwrap();
    let script = r#"touch "$TMPDIR/litter"; sleep 600 & echo >> "$0"; sleep 600"#;
    let command = serde_json::json!(["sh", "-c", script, folder.path().join("calls")]);
    fs::write(&config, format!("solvers: {{forks: {{command: {command}}}}}")).unwrap();
    // Orphans become our children, so that one listing finds every survivor.
    nix::sys::prctl::set_child_subreaper(true).unwrap();

    let instance = Instance::parse("sliding", "8 1 3 4 0 2 7 6 5", &Options::new()).unwrap();
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let descriptors = open_descriptors();
    for round in 0..500 {
        let mut settings = Settings::default();
        settings.jobs = NonZeroUsize::new(2);
        settings.config = Some(config.clone());
        let portfolios: [&[&str]; 3] =
            [&["builtin-kissat"], &["forks"], &["forks", "builtin-cadical"]];
        settings.solvers = portfolios[round % 3].iter().map(|name| name.to_string()).collect();
        let timeout = Duration::from_micros(random.random_range(0..30_000));
        // Some runs have time to finish however busy the machine is, beside a solver that never does.
        let (can_answer, is_patient) = (settings.solvers != ["forks"], round % 25 == 0);
        settings.timeout = (!(can_answer && is_patient)).then_some(timeout);
        let report = instance.solve(&settings).unwrap();
        let allowed: &[Status] = match (can_answer, is_patient) {
            (false, _) => &[Status::Unknown],
            (true, true) => &[Status::Optimal],
            (true, false) => &[Status::Unknown, Status::Solved, Status::Optimal],
        };
        assert!(allowed.contains(&report.status), "round {round}: {report:?}");
        if report.status == Status::Optimal {
            assert_eq!(report.answer.unwrap().cost(), Some(14));
        }
    }
    let forked = fs::read_to_string(folder.path().join("calls")).unwrap().lines().count();
    assert!(forked >= 10, "only {forked} solvers lived long enough to leave anything behind");
    assert_eq!(open_descriptors(), descriptors);
    assert_eq!(fs::read_dir(&scratch).unwrap().count(), 0);
    let processes =
        procfs::process::all_processes().unwrap().filter_map(|process| process.ok()?.stat().ok());
    let children = processes.filter(|stat| stat.ppid == std::process::id() as i32);
    // Only adopted zombies may remain: a solver that we started leads its session, and is reaped.
    let survivors: Vec<_> = children
        .filter(|stat| stat.state != 'Z' || stat.session == stat.pid)
        .map(|stat| stat.comm)
        .collect();
    assert_eq!(survivors, [""; 0]);
}
