//! Every shipped definition against its real binary.

use crate::support::{DETOURS, Sandbox, pigeons, runs, tool};

fn try_out(name: &str, binary: &str, version: &str) {
    let is_built_in = binary.starts_with("builtin:");
    if !is_built_in && tool(binary).is_none() {
        return;
    }
    let sandbox = Sandbox::new();
    let listing = sandbox.run(&["solvers", "--check", name, "--json"]).exits(0).json();
    assert!(
        listing["passed"] == true && listing["binary"].as_str().unwrap().ends_with(binary),
        "{listing}"
    );
    // Outside CI the binary may be the user's own, of any version.
    assert!(
        std::env::var_os("CI").is_none()
            || listing["version"].as_str().unwrap().starts_with(version),
        "{listing}"
    );

    let certify = if listing["gives_proofs"] == true { "--certify" } else { "--seed=2" };
    let report = sandbox.solve(DETOURS, &["--solver", name, certify]).proves_optimal(14);
    assert!(
        runs(&report)
            .iter()
            .all(|run| run["solver"] == name && run["version"] == listing["version"])
    );
    sandbox.solve(DETOURS, &["--solver", name, "--bound", "12"]).exits(3);
    sandbox.solve("1 2 3 0", &["--solver", name]).proves_optimal(0);

    if listing["gives_proofs"] == true && tool("drat-trim").is_some() {
        sandbox
            .feed(&["run", "-", "--solver", name, "--checker", "drat-trim"], pigeons(5))
            .exits(20);
    }

    let untidy = "p cnf 5 3\n1 -1 0 2 2\n0\nc late comment\n-3 0\n%\n0\n";
    sandbox.feed(&["run", "-", "--solver", name], untidy).exits(10);
    sandbox.feed(&["run", "-", "--solver", name], "p cnf 1 2\n1 0\n0\n").exits(20);
    let refutation = sandbox
        .feed(&["run", "-", "--solver", name, certify, "--json"], pigeons(6))
        .exits(20)
        .json();
    let statistics = &runs(&refutation)[0]["statistics"];
    for counted in ["conflicts", "decisions", "propagations"] {
        assert!(statistics[counted].is_u64(), "{counted} in {statistics}");
    }
}

/// This fails if `build.rs` and the solver's crate define different macros for Kissat's headers.
#[test]
fn the_built_in_kissat_counts_as_its_release_does() {
    let refute = |solver| {
        let arguments = ["run", "-", "--solver", solver, "--json"];
        runs(&Sandbox::new().feed(&arguments, pigeons(7)).exits(20).json())[0].clone()
    };
    let Some(real) = tool("kissat").map(|_| refute("kissat")) else { return };
    let built_in = refute("builtin-kissat");
    // Outside CI the binary may be the user's own, of any version.
    if std::env::var_os("CI").is_some() || real["version"] == built_in["version"] {
        for counted in ["conflicts", "decisions", "propagations"] {
            assert_eq!(built_in["statistics"][counted], real["statistics"][counted], "{counted}");
        }
    }
}

macro_rules! real_solvers {
    ($($test:ident: $name:literal, $binary:literal, $version:literal;)*) => {
        $(#[test] fn $test() { try_out($name, $binary, $version) })*
    };
}

real_solvers! {
    builtin_kissat: "builtin-kissat", "builtin:kissat", "4.0.4";
    builtin_cadical: "builtin-cadical", "builtin:cadical", "3.0.1";
    minisat: "minisat", "minisat", "md5:";
    cadical: "cadical", "cadical", "sc2021";
    kissat: "kissat", "kissat", "4.0.4";
    glucose: "glucose", "glucose", "4.2.1";
    picosat: "picosat", "picosat", "965";
    cryptominisat: "cryptominisat", "cryptominisat5", "5.11.4";
    lingeling: "lingeling", "lingeling", "bbc";
    plingeling: "plingeling", "plingeling", "bbc";
}
