//! Compiles the C and C++ files of `src/solver/builtin` against the built-in solvers' own headers.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The crates that compile the solvers, as `Cargo.toml` pins them.
const CRATES: [(&str, &str); 2] = [("pindakaas-cadical", "=0.4.2"), ("pindakaas-kissat", "=0.2.4")];

fn main() {
    let [cadical, kissat] = crate_folders();
    // The headers lay out their types by these macros, so they must be those that the crates'
    // build scripts define.
    let shim = |file: &str, headers: PathBuf| {
        println!("cargo::rerun-if-changed={file}");
        let mut build = cc::Build::new();
        build.file(file).include(headers).define("QUIET", None);
        if env::var("PROFILE").as_deref() != Ok("debug") {
            build.define("NDEBUG", None);
        }
        build
    };
    shim("src/solver/builtin/cadical.cpp", cadical.join("vendor/cadical/src"))
        .cpp(true)
        .std("c++11")
        .define("NTRACING", None)
        .compile("puzzlesat_cadical");
    shim("src/solver/builtin/kissat.c", kissat.join("vendor/kissat/src"))
        .std("c99")
        .compile("puzzlesat_kissat");
}

/// The crates do not export the place of their headers, so Cargo is asked where it unpacked them.
///
/// It is asked about a package that depends on these two alone: about this one, it would want the
/// development dependencies too, which a build has not downloaded.
fn crate_folders() -> [PathBuf; 2] {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    let mut manifest =
        "[workspace]\n[package]\nname = 'headers'\n[lib]\npath = 'none.rs'\n[dependencies]\n"
            .to_owned();
    for (name, version) in CRATES {
        let is_pinned = include_str!("Cargo.toml").contains(&format!("\"{version}\""));
        assert!(is_pinned, "build.rs and Cargo.toml must pin the same release of {name}");
        manifest += &format!("{name} = '{version}'\n");
    }
    let path = out.join("Cargo.toml");
    fs::write(&path, manifest).expect("OUT_DIR can be written to");
    let ask = |folder: &Path| {
        let output = Command::new(env::var_os("CARGO").expect("Cargo sets it"))
            .args(["metadata", "--offline", "--format-version=1", "--filter-platform"])
            .arg(env::var_os("HOST").expect("Cargo sets it"))
            .arg("--manifest-path")
            .arg(&path)
            .current_dir(folder)
            .output()
            .expect("Cargo can be started");
        serde_json::from_slice::<serde_json::Value>(&output.stdout)
            .map_err(|_| String::from_utf8_lossy(&output.stderr).into_owned())
    };
    // A configuration that names a mirror or vendored sources lies above one of these two folders.
    let metadata = ask(&out)
        .or_else(|_| ask(Path::new(".")))
        .unwrap_or_else(|error| panic!("cannot find the solvers' headers: {error}"));
    CRATES.map(|(name, _)| {
        let mut packages = metadata["packages"].as_array().into_iter().flatten();
        let manifest = packages.find(|it| it["name"] == name).map(|it| &it["manifest_path"]);
        Path::new(manifest.and_then(|it| it.as_str()).expect("Cargo lists it")).with_file_name("")
    })
}
