//! The figures of `docs/performance.md`. `make bench` runs this, and that page says how to use it.

mod answers;
mod encoding;
mod growth;
mod hints;
mod inspect;
mod measure;
mod minizinc;
mod moves;
mod overhead;
mod peers;
mod pocket;
mod proofs;
mod suites;

use std::path::{Path, PathBuf};
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Takes a new folder to work in, and that of the public instances if there is one.
type Part = fn(&Path, Option<&Path>) -> Result<()>;

const PARTS: [(&str, Part); 15] = [
    ("ablation", suites::ablation),
    ("answers", answers::report),
    ("encoding", encoding::report),
    ("growth", growth::report),
    ("hints", hints::report),
    ("inspect", inspect::report),
    ("minizinc", minizinc::report),
    ("moves", moves::report),
    ("overhead", overhead::report),
    ("papers", suites::papers),
    ("peers", peers::report),
    ("pocket", pocket::report),
    ("proofs", proofs::report),
    ("public", suites::public),
    ("suites", suites::generated),
];

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).filter(|word| word != "--bench").collect();
    if let Some(outcome) = measure::serve(&arguments) {
        return outcome;
    }
    if let Some(unknown) = arguments.iter().find(|word| PARTS.iter().all(|(name, _)| name != word))
    {
        let names = PARTS.map(|(name, _)| name).join(", ");
        return Err(format!("there is no part {unknown}; choose among {names}").into());
    }
    let public = env::var_os("PUBLIC").filter(|path| !path.is_empty()).map(fs::canonicalize);
    let public: Option<PathBuf> = public.transpose().map_err(|cause| format!("PUBLIC: {cause}"))?;
    for (name, part) in PARTS {
        if arguments.is_empty() || arguments.iter().any(|word| word == name) {
            let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("figures").join(name);
            if folder.exists() {
                fs::remove_dir_all(&folder)?;
            }
            fs::create_dir_all(&folder)?;
            println!("\n# {name}\n");
            part(&folder, public.as_deref())?;
        }
    }
    Ok(())
}
