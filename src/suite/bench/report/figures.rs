//! The plots of one table.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::pictures::plots::{self, Point, Scatter, Series, Style};
use crate::suite::bench::line::Line;
use crate::suite::bench::score::{Outcome, Verdict};
use crate::suite::bench::summary::Table;
use crate::suite::bench::trial::Question;

/// With more contenders, only the scatter plots against the first become files.
const MOST_PAIRED: usize = 10;
const VERDICTS: [Option<bool>; 3] = [Some(true), Some(false), None];

pub(super) struct Figures<'a> {
    pub(super) table: &'a Table,
    scatter: Scatter<'a>,
    /// The time limits to draw. There are none if all runs were solved, so that the axes fit the times.
    limits: &'a [f64],
}

impl<'a> Figures<'a> {
    pub(super) fn new(table: &'a Table) -> Self {
        let outcomes = || table.lines.iter().flat_map(|line| line.outcomes.values());
        let limits = if outcomes().all(|it| it.is_solved()) { &[] } else { &table.limits[..] };
        let occurs = |kind: &Option<bool>| table.subjects.values().any(|it| it.has_answer == *kind);
        let kinds = VERDICTS.into_iter().filter(occurs).map(|kind| (verdict(kind), style_of(kind)));
        let scatter = Scatter::new(
            outcomes().map(|it| it.charged),
            table.score.to_string(),
            limits,
            kinds.collect(),
        );
        Self { table, scatter, limits }
    }

    /// A cactus plot of all the instances, then one for each verdict, each with that verdict's name.
    pub(super) fn cacti(&self) -> impl Iterator<Item = (&'static str, String)> {
        let kinds = [None].into_iter().chain(self.table.verdicts().iter().copied().map(Some));
        kinds.map(|only| (only.map_or("", |_| verdict(only)), self.cactus(only)))
    }

    fn cactus(&self, only: Option<bool>) -> String {
        let series = self.table.lines.iter().enumerate().map(|(index, line)| {
            let solved = line.outcomes.values().filter(|it| it.is_solved());
            let shown = solved.filter(|it| only.is_none() || it.verdict.has_answer() == only);
            let is_contender = index < self.table.contenders().len();
            Series {
                name: line.name(),
                style: if is_contender { Style::nth(index) } else { Style::NEUTRAL },
                times: shown.map(|it| it.charged).collect(),
            }
        });
        let has_seeds = !self.table.subjects.keys().map(|(_, _, seed)| seed).all_equal();
        let unit = if has_seeds { "runs" } else { "instances" };
        let counted = only.map(|_| verdict(only)).into_iter().chain([unit, "solved"]).join(" ");
        let title = format!("{}: {counted}, by {}", self.table.title(), self.table.score);
        plots::cactus(
            &title,
            [&self.table.score.to_string(), &counted],
            &series.collect_vec(),
            self.limits,
        )
    }

    pub(super) fn scatter(&self, pair: [&Line; 2]) -> String {
        let points = self.table.subjects.iter().map(|(question, subject)| Point {
            name: &subject.name,
            style: style_of(subject.has_answer),
            times: pair.map(|line| charged(line, question)),
        });
        let title = format!("{}: the {} of two contenders", self.table.title(), self.table.score);
        self.scatter.draw(&title, pair.map(Line::name), &points.collect_vec())
    }

    /// For each line: the name of its axis, and where each point lies if it is across or up.
    pub(super) fn places(&self) -> Value {
        let of_line = |line: &Line| {
            let times = self.table.subjects.keys().map(|question| charged(line, question));
            let places = times.map(|time| time.map(|time| self.scatter.place(time))).collect_vec();
            let cell = |it: &Outcome| {
                if it.is_solved() {
                    self.table.score.shown(it.charged)
                } else {
                    it.verdict.word().to_owned()
                }
            };
            let cells = self.table.subjects.keys().map(|it| line.outcomes.get(it).map(cell));
            json!({"axis": self.scatter.axis_name(&line.name()), "places": places, "cells": cells.collect_vec()})
        };
        self.table.lines.iter().map(of_line).collect()
    }

    /// Each plot with the parts of its file's name.
    pub(super) fn files(&self) -> impl Iterator<Item = (Vec<&str>, String)> {
        let (title, lines) = (self.table.title(), self.table.contenders());
        let cacti = self.cacti().map(move |(kind, svg)| (vec![title, "cactus", kind], svg));
        let count = if lines.len() > MOST_PAIRED { lines.len() - 1 } else { usize::MAX };
        let pairs = lines
            .iter()
            .enumerate()
            .flat_map(move |(index, across)| lines[index + 1..].iter().map(move |up| [across, up]));
        let scatters = pairs.take(count).map(move |pair| {
            let [across, up] = pair.map(|line| line.contender.as_str());
            (vec![title, "scatter", across, "vs", up], self.scatter(pair))
        });
        cacti.chain(scatters)
    }
}

fn verdict(has_answer: Option<bool>) -> &'static str {
    Verdict::of(has_answer).word()
}

fn charged(line: &Line, question: &Question) -> Option<f64> {
    line.outcomes.get(question).map(|outcome| outcome.charged)
}

fn style_of(has_answer: Option<bool>) -> Style {
    Style::nth(VERDICTS.iter().position(|&kind| kind == has_answer).unwrap_or_default())
}
