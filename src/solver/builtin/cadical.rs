//! A command line for CaDiCaL, whose own is not in the library: `[--option=N]… [CNF [PROOF]]`.
#![expect(unsafe_code, reason = "calls into the C++ library")]

use std::ffi::{CStr, CString, OsStr, c_char, c_int, c_void};
use std::io::{self, Write};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use pindakaas_cadical::{
    ccadical_add, ccadical_declare_more_variables, ccadical_get_option, ccadical_init,
    ccadical_set_option, ccadical_signature, ccadical_solve, ccadical_val,
};

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::cnf::{Cnf, dimacs};

// In the linked library (`ccadical.h`), but not in the crate's bindings.
unsafe extern "C" {
    fn ccadical_trace_proof(
        solver: *mut c_void,
        file: *mut libc::FILE,
        name: *const c_char,
    ) -> c_int;
    fn ccadical_close_proof(solver: *mut c_void);
}

pub(super) fn version() -> String {
    // SAFETY: CaDiCaL returns a static C string.
    let signature = unsafe { CStr::from_ptr(ccadical_signature()) }.to_string_lossy();
    signature.trim_start_matches("cadical-").to_owned()
}

/// Solves, prints `s` and `v` lines, and returns the exit code.
pub(super) fn main(arguments: &[&OsStr]) -> Result<i32> {
    let (options, files): (Vec<&OsStr>, Vec<&OsStr>) =
        arguments.iter().partition(|word| word.as_bytes().starts_with(b"--"));
    let mut solver = Cadical::new();
    for option in options {
        solver.set(&option.to_string_lossy())?;
    }
    if let Some(proof) = files.get(1) {
        solver.write_proof_to(Path::new(proof))?;
    }
    let parsed = match files.first() {
        Some(path) => dimacs::read_file(Path::new(path))?,
        None => dimacs::read(io::stdin().lock())?,
    };
    let (exit_code, model) = solver.solve(parsed.cnf);
    let mut out = io::BufWriter::new(io::stdout().lock());
    match exit_code {
        10 => dimacs::write_satisfiable(&mut out, model)?,
        20 => writeln!(out, "s UNSATISFIABLE")?,
        _ => writeln!(out, "s UNKNOWN")?,
    }
    out.flush()?;
    Ok(exit_code)
}

/// A live solver, which is never freed since the process ends with it.
struct Cadical {
    handle: *mut c_void,
    has_proof: bool,
}

impl Cadical {
    fn new() -> Self {
        // SAFETY: it has no preconditions.
        Self { handle: unsafe { ccadical_init() }, has_proof: false }
    }

    fn set(&mut self, option: &str) -> Result<()> {
        let refused = || {
            Error::usage(format!("CaDiCaL does not take {}; write --name=number", quoted(option)))
        };
        let (name, value) = option[2..].split_once('=').ok_or_else(refused)?;
        let (name, value) = CString::new(name).ok().zip(value.parse().ok()).ok_or_else(refused)?;
        // SAFETY: the handle is live, `name` outlives the calls, and no clause has been added.
        let accepted = unsafe {
            ccadical_set_option(self.handle, name.as_ptr(), value);
            ccadical_get_option(self.handle, name.as_ptr()) == value
        };
        if accepted { Ok(()) } else { Err(refused()) }
    }

    fn write_proof_to(&mut self, path: &Path) -> Result<()> {
        let name = CString::new(path.as_os_str().as_bytes())
            .expect("the environment holds no zero byte")
            .into_raw();
        // SAFETY: the handle is live and has no clause yet; `name` and the file are never freed.
        self.has_proof = unsafe {
            let file = libc::fopen(name, c"wb".as_ptr());
            !file.is_null() && ccadical_trace_proof(self.handle, file, name) != 0
        };
        if self.has_proof {
            Ok(())
        } else {
            Err(Error::io("write", path, &io::Error::last_os_error()))
        }
    }

    fn solve(self, cnf: Cnf) -> (i32, Vec<i32>) {
        let variables = cnf.variables() as i32;
        // SAFETY: the handle is live, every literal is of a declared variable, and values are
        // asked for only after a satisfiable verdict.
        unsafe {
            ccadical_declare_more_variables(self.handle, variables);
            for &literal in cnf.clauses().flat_map(|clause| clause.iter().chain(&[0])) {
                ccadical_add(self.handle, literal);
            }
            drop(cnf);
            let exit_code = ccadical_solve(self.handle);
            if self.has_proof {
                ccadical_close_proof(self.handle);
            }
            let assigned = if exit_code == 10 { variables } else { 0 };
            (
                exit_code,
                (1..=assigned)
                    .map(|variable| variable * ccadical_val(self.handle, variable).signum())
                    .collect(),
            )
        }
    }
}
