//! A solver that stays alive between questions, under the same supervisor as any other.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::time::Duration;

use nix::poll::{PollFd, PollFlags};

use super::builtin::Role;
use super::output::{Tail, with_last_words};
use super::process::{Supervised, Usage};
use super::wire::{COUNTED, Question, Reply, SATISFIABLE, UNSATISFIABLE};
use super::{Finished, Solver, Undecided, Verdict, judgement};
use crate::base::clock::Stopwatch;
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::cnf::{Cnf, Hint, Model};

/// Its process starts with the first question, and again after a limit or a crash has ended it.
pub(crate) struct Resident {
    solver: Arc<Solver>,
    arguments: Vec<OsString>,
    memory_limit: Option<u64>,
    child: Option<Child>,
    /// The clauses that the child holds, if it can take more.
    held: Option<Cnf>,
}

struct Child {
    process: Supervised,
    socket: UnixStream,
    /// The ends of its standard output and standard error.
    tails: [Tail; 2],
    /// The CPU time of its earlier questions.
    cpu: Duration,
}

/// How one question ended.
pub(crate) struct Answered {
    pub(crate) finished: Finished,
    /// After a refutation, the assumptions that it rests on.
    pub(crate) failed: Vec<i32>,
}

impl Resident {
    /// None if this solver can only be run on files.
    pub(crate) fn new(
        solver: &Arc<Solver>,
        hint: Hint,
        seed: u32,
        memory_limit: Option<u64>,
    ) -> Option<Self> {
        let arguments = solver.resident_arguments(hint, seed)?;
        Some(Self { solver: Arc::clone(solver), arguments, memory_limit, child: None, held: None })
    }

    /// Makes the next answer independent of all earlier questions.
    pub(crate) fn forget(&mut self) {
        self.held = None;
    }

    /// If `cnf` only adds clauses to the last formula, an incremental solver is sent just those, and
    /// keeps what it has learnt. The built-in CaDiCaL gives up after `most_conflicts`.
    pub(crate) fn ask(
        &mut self,
        cnf: &Cnf,
        assumptions: &[i32],
        most_conflicts: Option<i32>,
        stop: &Stop,
    ) -> Answered {
        let watch = Stopwatch::start();
        let added = self.held.take().and_then(|held| cnf.literals_after(&held));
        let question = Question {
            starts_afresh: added.is_none(),
            variables: cnf.variables() as i32,
            literals: added.unwrap_or(cnf.literals()).to_vec(),
            assumptions: assumptions.to_vec(),
            most_conflicts,
        };
        let (mut usage, mut failed, mut statistics) =
            (Usage::default(), Vec::new(), BTreeMap::new());
        let verdict = self.put(&question, stop, &mut usage).and_then(|reply| match reply {
            Err(undecided) => Ok(Verdict::Undecided(undecided)),
            Ok(Reply { code, literals, counts, .. }) => {
                let counts = counts.into_iter().flatten().map(|count| count as f64);
                statistics.extend(COUNTED.map(str::to_owned).into_iter().zip(counts));
                self.held = self.solver.program.is_incremental().then(|| cnf.clone());
                match code {
                    SATISFIABLE => checked(cnf, assumptions, &literals).map(Verdict::Satisfiable),
                    UNSATISFIABLE => {
                        failed = literals;
                        Ok(Verdict::Unsatisfiable)
                    }
                    0 => Ok(Verdict::Undecided(Undecided::GaveUp)),
                    _ => Err(Error::solver(format!("it answered with the code {code}"))),
                }
            }
        });
        let finished = Finished {
            output: Default::default(),
            verdict: verdict.map_err(|error| self.solver.blame(error)),
            arguments: self.arguments.iter().map(|it| it.to_string_lossy().into_owned()).collect(),
            usage: Usage { wall: watch.elapsed(), ..usage },
            statistics,
        };
        Answered { finished, failed }
    }

    /// The reply, or the limit that came first. The child lives on only after a reply.
    fn put(
        &mut self,
        question: &Question,
        stop: &Stop,
        usage: &mut Usage,
    ) -> Result<Result<Reply, Undecided>> {
        let mut child = self.child.take().map_or_else(|| self.start(), Ok)?;
        if let Some(reply) = child.exchange(&question.to_bytes(), stop)?
            && let Some(peak_memory) = child.process.peak_memory(reply.peak_memory)
        {
            (usage.cpu, usage.peak_memory) = (reply.cpu.saturating_sub(child.cpu), peak_memory);
            self.child = Some(Child { cpu: reply.cpu, ..child });
            return Ok(Ok(reply));
        }
        let Child { process, mut tails, cpu, .. } = child;
        let (ending, total) =
            process.finish(&mut |stream, bytes| tails[stream as usize].push(bytes))?;
        *usage = Usage { cpu: total.cpu.saturating_sub(cpu), ..total };
        let ended = judgement::exit_code(ending).and_then(|ended| match ended {
            Ok(code) => Err(judgement::none_given(code)),
            Err(undecided) => Ok(Err(undecided)),
        });
        ended.map_err(|error| Error::solver(with_last_words(&error, &tails[0], &tails[1])))
    }

    fn start(&self) -> Result<Child> {
        let mut command = self.solver.program.command_as(Role::Resident, &self.arguments)?;
        let (socket, childs_end) = UnixStream::pair()?;
        socket.set_nonblocking(true)?;
        command.stdin(OwnedFd::from(childs_end));
        let process = Supervised::start(command, self.memory_limit).map_err(|cause| {
            Error::solver(format!("cannot run {}: {cause}", self.solver.binary()))
        })?;
        Ok(Child { process, socket, tails: Default::default(), cpu: Duration::ZERO })
    }
}

impl Child {
    /// None if the process ends or hits a limit first.
    fn exchange(&mut self, mut question: &[u8], stop: &Stop) -> io::Result<Option<Reply>> {
        let Self { process, socket, tails, .. } = self;
        let (mut received, mut is_connected) = (Vec::new(), true);
        loop {
            if is_connected && !question.is_empty() {
                match socket.write(question) {
                    Ok(len) => question = &question[len..],
                    Err(cause) => is_connected = is_passing(&cause),
                }
            }
            let wanted = if question.is_empty() { PollFlags::POLLIN } else { PollFlags::POLLOUT };
            // A child that has closed the socket is about to exit, so only its exit is awaited.
            let awaited = is_connected.then(|| PollFd::new(socket.as_fd(), wanted));
            let take = &mut |stream, bytes: &[u8]| tails[stream as usize].push(bytes);
            if !process.watch(awaited, stop, take)? {
                return Ok(None);
            }
            is_connected &=
                socket.read_to_end(&mut received).is_err_and(|cause| is_passing(&cause));
            if let Some(reply) = Reply::parse(&received) {
                return Ok(Some(reply));
            }
        }
    }
}

fn is_passing(cause: &io::Error) -> bool {
    matches!(cause.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}

/// `literals` has one for each variable, in order.
fn checked(cnf: &Cnf, assumptions: &[i32], literals: &[i32]) -> Result<Model> {
    let values: Vec<_> = literals.iter().map(|&literal| Some(literal > 0)).collect();
    let model = Model::checked(cnf, &values)?;
    match assumptions.iter().find(|&&assumption| !model.holds(assumption)) {
        Some(broken) => Err(Error::solver(format!("the model violates the assumption {broken}"))),
        None => Ok(model),
    }
}
