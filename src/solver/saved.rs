//! Reads output that was saved from any solver, in either dialect. It may list several models.

use std::io::{self, BufRead, BufReader, Read};

use anstream::adapter::StripBytes;

use super::Verdict;
use super::config::Dialect;
use super::output::{Claim, Transcript, Word};
use super::remarks::Remarks;
use crate::base::error::{Error, Result};
use crate::base::text;
use crate::base::words::{self, WordSink};
use crate::cnf::{Cnf, Format, Model};

/// Splits a log at the start of each model. The transcript holds the last one so far.
struct Log<'a, 'b> {
    transcript: Transcript<'a>,
    /// Takes the values of a model once another has begun.
    take: &'b mut dyn FnMut(&[Option<bool>]) -> Result<()>,
    earlier_models: usize,
    /// Whether the last value was the zero that ends a model, and whether that was so for the model before.
    is_ended: [bool; 2],
    has_verdict_since: bool,
    /// Whether a verdict has said that no more models follow.
    is_closed: bool,
}

impl<'a, 'b> Log<'a, 'b> {
    fn new(
        transcript: Transcript<'a>,
        take: &'b mut dyn FnMut(&[Option<bool>]) -> Result<()>,
    ) -> Self {
        let (earlier_models, is_ended) = (0, [false; 2]);
        Self {
            transcript,
            take,
            earlier_models,
            is_ended,
            has_verdict_since: false,
            is_closed: false,
        }
    }

    fn claim(&mut self, claim: Claim) -> Result<bool> {
        let has_model =
            self.transcript.claim == Some(Claim::Satisfiable) && self.transcript.has_model;
        self.has_verdict_since = true;
        match claim {
            // An enumeration ends by refuting the formula with its models ruled out, or at a limit.
            Claim::Unsatisfiable | Claim::Unknown if has_model => self.is_closed = true,
            _ => drop(self.transcript.record_claim(claim)?),
        }
        Ok(false)
    }

    fn value(&mut self, word: &[u8]) -> Result<bool> {
        if self.transcript.is_weighted {
            return self.transcript.record_value(word);
        }
        let literal = words::integer(word);
        // Some solvers end each line of one model with a zero.
        let is_repeated =
            self.is_ended[0] && literal.is_some_and(|it| self.transcript.has_value(it));
        if self.is_closed {
            return Err(Error::input("a model follows the verdict that there are no more"));
        }
        if self.transcript.has_model && (self.has_verdict_since || is_repeated) {
            self.earlier_models += 1;
            (self.take)(&self.transcript.values)
                .map_err(|error| in_model(error, self.earlier_models))?;
            self.transcript.values.clear();
            self.is_ended[1] = self.is_ended[0];
        }
        (self.is_ended[0], self.has_verdict_since) = (literal == Some(0), false);
        self.transcript.record_value(word)
    }
}

fn in_model(error: Error, number: usize) -> Error {
    error.at(format_args!("model {number}"))
}

impl WordSink for Log<'_, '_> {
    fn word(&mut self, word: &[u8], first_on_line: bool) -> Result<bool> {
        match self.transcript.classify(word, first_on_line) {
            Word::Verdict(claim) => self.claim(claim),
            // PicoSAT's --all says only this of an unsatisfiable formula.
            Word::Count if word == b"0" => self.transcript.record_claim(Claim::Unsatisfiable),
            Word::Count => self.claim(Claim::Satisfiable),
            Word::Value => self.value(word),
            Word::Other { wants_more } => Ok(wants_more),
        }
    }

    fn longest_word(&self) -> usize {
        self.transcript.longest_word()
    }
}

/// A log without a terminal's escape codes.
fn plain<'a>(source: impl BufRead + 'a) -> Result<impl BufRead + 'a> {
    Ok(BufReader::new(Stripped(text::stream(source)?, StripBytes::new())))
}

struct Stripped<R>(R, StripBytes);

impl<R: Read> Read for Stripped<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let read = self.0.read(buffer)?;
            // Stripping would drop them, and never come to the end of `/dev/zero`.
            if buffer[..read].contains(&0) {
                return Err(io::Error::other(words::binary_data()));
            }
            let kept = self.1.strip_next(&buffer[..read]).collect::<Vec<_>>().concat();
            if read == 0 || !kept.is_empty() {
                buffer[..kept.len()].copy_from_slice(&kept);
                return Ok(kept.len());
            }
        }
    }
}

/// The verdict of a whole log.
pub(crate) struct Saved {
    /// If it lists models, this has the last one, whatever verdict ends the list.
    pub(crate) verdict: Verdict,
    /// Whether the log breaks off within a further model, as when its solver is killed.
    pub(crate) is_cut_short: bool,
    /// Whether it shows that a trusted solver has refuted this very formula.
    pub(crate) is_trusted: bool,
}

/// Hands each model to `take` once it has been checked.
pub(crate) fn read_saved(
    source: impl BufRead,
    cnf: &Cnf,
    mut take: impl FnMut(&Model),
) -> Result<Saved> {
    let mut transcript = Transcript::new(Dialect::Minisat, cnf.variables(), cnf.format());
    transcript.remarks = Remarks::new(Some(cnf));
    let mut previous = None;
    let mut check = |values: &[Option<bool>]| {
        take(previous.insert(Model::checked(cnf, values)?));
        Ok(())
    };
    let mut log = Log::new(transcript, &mut check);
    let read = words::split(plain(source)?, &mut log);
    let Log { transcript, earlier_models, is_ended, .. } = log;
    let (is_cut_short, is_trusted) = (is_ended == [false, true], transcript.remarks.is_trusted());
    let verdict = read.and_then(|()| match previous {
        Some(whole) if is_cut_short => Ok(Verdict::Satisfiable(whole)),
        Some(_) => transcript.verdict(cnf).map_err(|error| in_model(error, earlier_models + 1)),
        None => transcript.verdict(cnf),
    });
    let verdict = match verdict {
        // A checked model is valid, even if it was found with more clauses added.
        Ok(Verdict::Satisfiable(model)) => {
            if !is_cut_short {
                take(&model);
            }
            Verdict::Satisfiable(model)
        }
        verdict => transcript.remarks.mismatch.map_or(verdict, Err)?,
    };
    Ok(Saved { verdict, is_cut_short, is_trusted })
}

/// The values in saved output, from variable 1 on, whether or not they are a model.
pub(crate) fn read_values(
    source: impl BufRead,
    variables: u32,
    format: Format,
) -> Result<Vec<bool>> {
    let mut refuse = |_: &[Option<bool>]| {
        Err(Error::input(
            "another model follows it, and only one can be shown; `decode` takes them all",
        ))
    };
    let mut log = Log::new(Transcript::new(Dialect::Minisat, variables, format), &mut refuse);
    words::split(plain(source)?, &mut log)?;
    let Transcript { has_model, mut values, .. } = log.transcript;
    if !has_model {
        return Err(Error::input("it holds no model; `decode` gives the solver's verdict"));
    }
    values.resize(variables as usize, None);
    Ok(values.into_iter().map(|value| value == Some(true)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::Undecided;

    fn judge(output: &str) -> Result<Verdict> {
        let cnf = Cnf::from_clauses([&[1][..], &[-2, 3], &[-1, -3]]);
        Ok(read_saved(output.as_bytes(), &cnf, |_| {})?.verdict)
    }

    #[test]
    fn every_dialect_gives_the_same_model() {
        for output in [
            "c parsed 'p cnf 3 3' header\ns SATISFIABLE\nv 1 -2\nv -3 0\n",
            "v 1 -2 -3 0\r\ns SATISFIABLE",
            "SAT\n1 -2 -3 0\n",
            "1 -2 -3 0\n",
            "s SATISFIABLE\nv 1 0\nv -2 -3 0\n",
            "s SATISFIABLE\nv 1 -2 -3 0\ns UNSATISFIABLE\n",
            "noise\ns SATISFIABLE\nv 1 0\n",
        ] {
            let Verdict::Satisfiable(model) = judge(output).unwrap() else { panic!("{output}") };
            assert_eq!(model.literals().collect::<Vec<_>>(), [1, -2, -3]);
        }
    }

    #[test]
    fn refutations_and_shrugs_are_told_apart() {
        let coloured = "\x1b[001m\x1b[034ms UNSATISFIABLE\x1b[000m: f.cnf";
        for output in ["s UNSATISFIABLE", "UNSAT\n", "s SOLUTIONS 0", coloured] {
            assert_eq!(judge(output), Ok(Verdict::Unsatisfiable));
        }
        for output in
            ["s UNKNOWN", "s INDETERMINATE", "c UNKNOWN", "c s UNKNOWN", "c exit 0", "INDET"]
        {
            assert_eq!(judge(output), Ok(Verdict::Undecided(Undecided::GaveUp)));
        }
    }

    #[test]
    fn nonsense_is_refused() {
        for (output, message) in [
            ("c s UNSATISFIABLE", "no verdict"),
            ("c found 'p cnf 3 9' header\ns UNSATISFIABLE", "a formula of 9 clauses"),
            ("s SATISFIABLE", "no model"),
            ("s SATISFIABLE\nv 1 2 0", "violates clause 2 (-2 3 0)"),
            ("s SATISFIABLE\nv 1 4 0", "line 2: the model sets variable 4"),
            ("s SATISFIABLE\nv 1 -1 0", "both true and false"),
            ("s SATISFIABLE\nv 1 x 0", "`x`"),
            ("s SATISFIABLE\ns UNSATISFIABLE", "two different verdicts"),
            ("s SOLUTIONS 2", "no model"),
            ("s SATISFIABLE\nv 1 0\ns SOLUTIONS 0", "two different verdicts"),
            (
                "s SATISFIABLE\nv 1 0\ns UNSATISFIABLE\ns SATISFIABLE\nv 1 0",
                "line 5: a model follows",
            ),
            ("s UNSATISFIABLE\nv 1 0", "also gives a model"),
        ] {
            let error = judge(output).unwrap_err().to_string();
            assert!(error.contains(message), "{output}: {error}");
        }
    }

    /// The true variables of each model of `1 | 2`, and whether the log breaks off.
    fn listed(output: &str) -> Result<(Vec<Vec<i32>>, bool)> {
        let mut models = Vec::new();
        let take = |model: &Model| models.push(model.literals().filter(|&it| it > 0).collect());
        let saved = read_saved(output.as_bytes(), &Cnf::from_clauses([[1, 2]]), take)?;
        assert!(matches!(saved.verdict, Verdict::Satisfiable(_)), "{output}");
        Ok((models, saved.is_cut_short))
    }

    #[test]
    fn a_list_of_models_is_read_however_it_is_set_out_and_ended() {
        let lists = [
            "s SATISFIABLE\nv 1 -2 0\ns SATISFIABLE\nv -1\nv 2 0\ns SATISFIABLE\nv 1 2 0\n",
            "c Answer: 1\nv 1 -2 0\nc Answer: 2\nv -1 2 0\nc Answer: 3\nv 1 2 0\ns SATISFIABLE\n",
            "SAT\n1 0\nSAT\n2 0\nSAT\n1 2 0\n",
            "SAT\n1 -2\nSAT\n-1 2\nSAT\n1 2\n",
        ];
        let endings =
            ["", "s UNSATISFIABLE", "UNSAT", "s SOLUTIONS 3", "s UNKNOWN", "s SATISFIABLE"];
        let models = vec![vec![1], vec![2], vec![1, 2]];
        for (list, ending) in itertools::iproduct!(lists, endings) {
            assert_eq!(
                listed(&format!("{list}{ending}")),
                Ok((models.clone(), false)),
                "{list}{ending}"
            );
        }
        assert_eq!(listed("1 -2 0\n-1 2 0\n1 2 0"), Ok((models.clone(), false)));
        assert_eq!(listed(&format!("{}s SATISFIABLE\nv -1", lists[0])), Ok((models, true)));
    }

    #[test]
    fn every_model_of_a_list_is_checked() {
        for (output, place) in [("-1 -2 0\n1 2 0", "model 1: "), ("1 2 0\n-1 -2 0", "model 2: ")] {
            let error = listed(output).unwrap_err().to_string();
            assert!(error.contains(place) && error.contains("violates clause 1"), "{error}");
        }
    }
}
