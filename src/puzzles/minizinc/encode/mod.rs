//! Turns a flattened model into clauses.

mod bounds;
mod circuits;
mod constraints;
mod encoder;
mod forms;
mod functions;
mod globals;
mod integers;
mod linear;
mod plan;
mod prepared;
mod sizes;
mod sums;

use itertools::Itertools;

use super::domain::{Domain, Number};
use super::model::Model;
use super::names::{Label, Names};
use encoder::{Encoder, OpenRule};
use forms::{Form, Lowered, View};
use integers::Integer;
use plan::{EXACT, Plan};
pub(super) use prepared::Prepared;
use puzzlesat::formula::{Builder, Lit, ensure_fits};
use puzzlesat::{Error, Result};

/// What all the long sums of a model may take in the order encoding, and the least and the most for one.
const CLAUSES_FOR_SUMS: [usize; 3] = [1_000_000, 2_000, 30_000];
const DOMAINS: [&str; 2] = ["domains", "The literals of each variable describe one of its values."];
/// The builder's rules and ours. A model's rule of such a name gets a mark.
const RESERVED: [&str; 4] = [DOMAINS[0], "bound", "listed", "no-contradiction"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// Over the bounds that propagation leaves.
    Narrowed,
    Plain,
    Binary,
}

/// `bound` is the worst objective that is allowed.
pub(super) fn encode(
    model: &Model,
    prepared: &Prepared,
    builder: &mut Builder,
    bound: Option<Number>,
    style: Style,
) -> Result<()> {
    let mut rules = model.rules.clone();
    rules.iter_mut().filter(|it| RESERVED.contains(&&*it[0])).for_each(|it| it[0].push('\''));
    let narrowed = (style != Style::Plain && builder.may_preprocess())
        .then(|| prepared.narrowed(model, bound))
        .flatten();
    let limit =
        prepared.objective.zip(bound).filter(|_| narrowed.is_none()).map(|(objective, bound)| {
            let (side, sign) = if model.objective.is_some_and(|it| it.is_maximised) {
                ("least", -1)
            } else {
                ("most", 1)
            };
            rules.push(["bound".to_owned(), format!("The objective is at {side} {bound}.")]);
            Lowered::always(Form::AtMost, vec![objective.plus(-sign * bound)], rules.len() - 1)
        });
    let constraints = prepared.constraints().iter().chain(&limit).collect_vec();
    let domains =
        narrowed.unwrap_or_else(|| model.variables.iter().map(|it| it.domain.clone()).collect());

    let outputs = model.declared.iter().filter(|it| it.shape.is_output);
    let outputs = outputs
        .flat_map(|it| it.cells.iter().chain(&*it.occurs))
        .map(|&it| View::from(it))
        .collect_vec();
    let cost = prepared.cost_terms().filter(|_| builder.wants_cost());
    let mut wanted = outputs
        .iter()
        .filter(|_| builder.keeps_every_answer())
        .map(|&it| (it, EXACT))
        .collect_vec();
    wanted.extend(cost.iter().flatten().map(|&term| (term, [true, false])));
    let is_named = |variable: usize| model.variables[variable].place.is_some();
    let plan = Plan::new(&constraints, domains, &wanted, is_named);
    if let Some(empty) = plan.domains.iter().position(|domain| domain.size() == 0) {
        let rule =
            constraints.iter().find(|it| it.defines == Some(empty)).map(|it| &rules[it.rule]);
        let [name, meaning] = rule.map_or(DOMAINS, |it| [&it[0], &it[1]]);
        builder.rule(name, meaning).clause([]);
        builder.distinguishing([]);
        cost.inspect(|_| builder.cost(0, []));
        return Ok(());
    }
    let (are_binary, estimate) = sizes::choose_binary(&plan, &constraints, style == Style::Binary);
    ensure_fits(estimate)?;

    // The rules stand in the model's order, whichever has the first clause.
    let in_order =
        model.constraints.iter().filter(|it| it.defines.is_none()).map(|it| it.rule).dedup();
    for [name, meaning] in
        [DOMAINS].into_iter().chain(in_order.map(|it| [&*rules[it][0], &rules[it][1]]))
    {
        builder.rule(name, meaning);
    }
    let labelled = |it: usize| match plan.domains[it].bounds() {
        [least, _] if are_binary[it] => Domain::of([least]),
        _ => plan.domains[it].clone(),
    };
    let is_long_sum = |it: &&&Lowered| {
        matches!(it.form, Form::AtMost | Form::Equal) && it.terms.len() > 3 && !it.is_clause()
    };
    let [for_all, least, most] = CLAUSES_FOR_SUMS;
    let mut encoder = Encoder {
        names: Names::new(model, builder, labelled),
        integers: plan
            .domains
            .iter()
            .zip(&are_binary)
            .map(|(it, &is_binary)| Integer::new(it.clone(), is_binary))
            .collect(),
        is_always_binary: style == Style::Binary,
        clauses_for_a_sum: (for_all / constraints.iter().filter(is_long_sum).count().max(1))
            .clamp(least, most),
        leaves_sums_to_the_builder: builder.wants_cost() || builder.chosen_cardinality().is_some(),
        open: OpenRule::default(),
        builder,
        plan,
    };
    for constraint in constraints {
        if !encoder.plan.is_needless(constraint) {
            encoder.open([&rules[constraint.rule][0], &rules[constraint.rule][1]]);
            encoder.constraint(constraint, constraint.defines.is_some_and(is_named))?;
            ensure_fits(encoder.open.clause_count as f64)?;
        }
    }
    encoder.open(DOMAINS);
    if let Some(terms) = cost {
        encoder.state_cost(&terms, model.objective.is_some_and(|it| it.is_maximised))?;
    }
    encoder.finish(model, &outputs);
    Ok(())
}

impl Encoder<'_> {
    /// The terms add up to the objective, or to its opposite if that is maximised.
    fn state_cost(&mut self, terms: &[View], is_maximised: bool) -> Result<()> {
        let least: Number = terms.iter().map(|&it| self.bounds(it)[0]).sum();
        let weighted = terms.iter().flat_map(|&it| self.weighted_literals(it)).collect_vec();
        if least.abs() + weighted.iter().map(|it| it.0.abs()).sum::<Number>() > 1 << 60 {
            return Err(Error::too_large("the weights of the objective add up to over 2^60"));
        }
        let signed = |weight: Number| if is_maximised { -weight as i64 } else { weight as i64 };
        self.builder
            .cost(signed(least), weighted.into_iter().map(|(weight, it)| (signed(weight), it)));
        Ok(())
    }

    fn finish(mut self, model: &Model, outputs: &[View]) {
        let outputs = outputs.iter().map(|&it| self.resolved(it)).filter(|it| !it.is_constant());
        let outputs = outputs.map(|it| it.variable).unique().collect_vec();
        let mut distinguishing = Vec::new();
        for &variable in outputs.iter().filter(|_| self.builder.keeps_every_answer()).collect_vec()
        {
            let view = View::of(variable);
            if self.integers[variable].equals.is_empty() {
                distinguishing.extend(self.weighted_literals(view).into_iter().map(|it| it.1));
            } else {
                distinguishing
                    .extend(self.values(view).into_iter().map(|it| self.equals(view, it)));
            }
        }
        (0..self.integers.len()).for_each(|variable| self.tie(variable));
        // The decoder knows only the declared domains.
        for (variable, is_defined) in model.are_defined().into_iter().enumerate() {
            let least = self.plan.domains[variable].bounds()[0];
            if !is_defined && least > model.variables[variable].domain.bounds()[0] {
                let is_reached = self.named(variable, Label::AtLeast(least));
                self.clause([is_reached]);
            }
        }
        self.flush();
        self.builder.distinguishing(&distinguishing);
        for Integer { at_least, equals, bits, .. } in outputs.iter().map(|&it| &self.integers[it]) {
            let half: Option<&Lit> = at_least.get(at_least.len() / 2).or(bits.last());
            match half {
                Some(&half) => self.builder.decision([half, !half]),
                None if !equals.is_empty() => self.builder.decision(equals.iter().flatten()),
                None => {}
            }
        }
    }
}
