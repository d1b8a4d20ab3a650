//! Builds formulas. Variables come only from named families and clauses only under named rules,
//! so the symbol table cannot be forgotten or drift from the clauses.

mod finish;
mod lowering;
mod rule;

pub(crate) use lowering::Lowering;
pub(super) use lowering::normalised;
pub use rule::Rule;
use rule::RuleDraft;

use super::symbols::{Family, Symbols};
use super::{Axis, Entry, Hint, Lit, Literals, RuleKind, Table};

/// A formula under construction. Its variables come from named families, and its clauses go
/// under named rules, so that `inspect` and `explain` can speak of both.
///
/// ```
/// use puzzlesat::formula::{Axis, Builder};
///
/// let mut builder = Builder::new();
/// let axes = [Axis::numbered("pigeon", 1, 3), Axis::named("hole", ["a", "b"])];
/// let sits = builder.family("sits", "This pigeon sits in this hole.", axes);
/// for pigeon in 0..3 {
///     builder.rule("housed", "Each pigeon has one hole.").exactly_one(sits.at([pigeon]));
/// }
/// let mut rule = builder.rule("apart", "No hole has two pigeons.");
/// for hole in 0..2 {
///     rule.at_most_one(&[0, 1, 2].map(|pigeon| sits[[pigeon, hole]]));
/// }
/// let formula = builder.finish();
/// assert_eq!((formula.variables(), formula.clauses().count()), (6, 12));
/// assert_eq!(formula.name(-2).unwrap(), "!sits[1,b]");
/// ```
#[derive(Default)]
pub struct Builder {
    symbols: Symbols,
    drafts: Vec<RuleDraft>,
    /// For each family, how many groups of helper variables it has given out.
    helper_groups: Vec<usize>,
    /// For each variable, where it was last put among some rule's literals, modulo 2^32.
    places: Vec<u32>,
    /// Stands in for the empty clause, which not every solver reads.
    contradiction: Option<Lit>,
    decisions: Vec<Vec<Lit>>,
    pub(crate) keeps_every_answer: bool,
    /// None until the encoder has named them.
    distinguishing: Option<Vec<Lit>>,
    pub(crate) forbids_preprocessing: bool,
    hint: Hint,
    /// The variables that a solver is to decide first, in that order.
    order: Vec<Lit>,
    pub(crate) lowering: Lowering,
    /// Whether the choice of each gadget has had a say.
    pub(crate) has_at_most_one: bool,
    pub(crate) has_cardinality: bool,
    /// A constant and weighted literals. None until the encoder has stated it.
    cost: Option<(i64, Vec<(i64, Lit)>)>,
}

impl Builder {
    /// A formula without clauses.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether answers are to be listed, so that an encoder must not break symmetries.
    pub fn keeps_every_answer(&self) -> bool {
        self.keeps_every_answer
    }

    /// Makes it so, for a leg whose models are to be listed.
    pub fn keep_every_answer(&mut self) {
        self.keeps_every_answer = true;
    }

    /// Whether the encoder may decide part of the question itself. It may not under `--no-preprocessing`.
    pub fn may_preprocess(&self) -> bool {
        !self.forbids_preprocessing
    }

    /// Names the literals whose values tell one answer from another, which `--count` and
    /// `--unique` need. Calls add up.
    ///
    /// Two models must differ in them exactly when they are different answers. With too few, an
    /// answer is wrongly called the only one, and nothing can check that.
    pub fn distinguishing<K>(&mut self, literals: impl Literals<K>) {
        if !self.keeps_every_answer {
            return;
        }
        let mut rule = self.rule(
            "listed",
            "These variables tell answers apart, so they stay even where no other rule needs them.",
        );
        let anyway = rule.helpers("anyway", "It satisfies the clause that mentions them.", 1);
        let variables: Vec<Lit> = literals.one_by_one().filter(|it| !it.is_constant()).collect();
        rule.clause(variables.iter().chain(&anyway));
        self.distinguishing.get_or_insert_default().extend(variables);
    }

    pub(crate) fn tells_answers_apart(&self) -> bool {
        self.distinguishing.is_some()
    }

    /// Asks solvers to skip preprocessing and inprocessing, where that has measured faster.
    pub fn prefer_plain_search(&mut self) {
        self.hint = Hint::Plain;
    }

    /// Asks solvers to decide these variables in this order, and to search plainly. They get the highest numbers, counting
    /// down, since that is how Kissat and CaDiCaL go when they are told not to adapt their order.
    pub fn prefer_order<K>(&mut self, variables: impl Literals<K>) {
        self.hint = Hint::Ordered;
        self.order.extend(variables.one_by_one().filter(|it| !it.is_constant()));
    }

    /// Names the next of the choices that make up an answer, for `--split` to divide on.
    /// Any literals will do, since a last part covers whatever they leave. Without one, nothing is split.
    pub fn decision<K>(&mut self, choices: impl Literals<K>) {
        let choices = &*choices.listed();
        if !choices.contains(&Lit::TRUE) {
            self.decisions
                .push(choices.iter().copied().filter(|&choice| choice != Lit::FALSE).collect());
        }
    }

    /// A family with a variable at every index. `meaning` says what it is for one to be true.
    ///
    /// It panics if the formula has a family of this name already.
    pub fn family<const N: usize>(
        &mut self,
        name: &str,
        meaning: &str,
        axes: [Axis; N],
    ) -> Table<N> {
        self.family_with(name, meaning, axes, |_| Entry::Free)
    }

    /// A family in which `entry` says what stands at each index.
    pub fn family_with<const N: usize>(
        &mut self,
        name: &str,
        meaning: &str,
        axes: [Axis; N],
        mut entry: impl FnMut([usize; N]) -> Entry<N>,
    ) -> Table<N> {
        assert!(self.symbols.family_named(name).is_none(), "two families are named {name}");
        let shape = axes.each_ref().map(Axis::len);
        let family = self.declare(name, meaning, axes.into());
        let len = shape.iter().product();
        let mut table = Table { shape, literals: Vec::with_capacity(len) };
        let mut index = [0; N];
        for _ in 0..len {
            let literal = match entry(index) {
                Entry::Free => self.variable(family, &index),
                Entry::Known(value) => value.into(),
                Entry::Like(earlier) => table[earlier],
            };
            table.literals.push(literal);
            for axis in (0..N).rev() {
                index[axis] = (index[axis] + 1) % shape[axis];
                if index[axis] != 0 {
                    break;
                }
            }
        }
        table
    }

    /// A family in which few indices have a variable. The function that it returns makes one, and
    /// must be called only once for an index.
    pub fn sparse_family<const N: usize>(
        &mut self,
        name: &str,
        meaning: &str,
        axes: [Axis; N],
    ) -> impl Fn(&mut Self, [usize; N]) -> Lit + use<N> {
        assert!(self.symbols.family_named(name).is_none(), "two families are named {name}");
        let family = self.declare(name, meaning, axes.into());
        move |builder, index| builder.variable(family, &index)
    }

    /// Opens the [defining](RuleKind::Defining) rule of this name, or opens it again. Its clauses
    /// stay together in the file.
    ///
    /// The defining rules alone must make every model an answer, since `--without` may drop all others.
    pub fn rule(&mut self, name: &str, meaning: &str) -> Rule<'_> {
        self.open(RuleKind::Defining, name, meaning)
    }

    /// The same for an [implied](RuleKind::Implied) rule.
    pub fn implied(&mut self, name: &str, meaning: &str) -> Rule<'_> {
        self.open(RuleKind::Implied, name, meaning)
    }

    /// The same for a rule that [breaks symmetry](RuleKind::Symmetry).
    pub fn symmetry(&mut self, name: &str, meaning: &str) -> Rule<'_> {
        self.open(RuleKind::Symmetry, name, meaning)
    }

    fn open(&mut self, kind: RuleKind, name: &str, meaning: &str) -> Rule<'_> {
        let found = self.drafts.iter().position(|draft| draft.name == name);
        let draft = found.unwrap_or_else(|| {
            let is_left_out = self.may_leave_out(kind) && self.lowering.is_without(name);
            self.drafts.push(RuleDraft::new(kind, name, meaning, is_left_out));
            self.drafts.len() - 1
        });
        Rule { builder: self, draft }
    }

    /// A list of answers needs the rules that give each of them one form.
    pub(crate) fn may_leave_out(&self, kind: RuleKind) -> bool {
        kind == RuleKind::Implied || (kind == RuleKind::Symmetry && !self.keeps_every_answer)
    }

    /// The rules that have been opened, with clauses or without.
    pub(crate) fn rules(&self) -> impl Iterator<Item = (&str, RuleKind)> {
        self.drafts.iter().map(|draft| (draft.name.as_str(), draft.kind))
    }

    /// Whether some rule cannot hold, whatever the variables are.
    pub(crate) fn is_contradictory(&self) -> bool {
        self.contradiction.is_some()
    }

    fn declare(&mut self, name: &str, meaning: &str, axes: Vec<Axis>) -> usize {
        self.symbols.families.push(Family {
            is_spelt: false,
            name: name.to_owned(),
            meaning: meaning.to_owned(),
            axes,
        });
        self.helper_groups.push(0);
        self.symbols.families.len() - 1
    }

    fn variable(&mut self, family: usize, index: &[usize]) -> Lit {
        self.places.push(0);
        Lit(self.symbols.add_variable(family, index))
    }

    fn contradiction(&mut self) -> Lit {
        let known = self.contradiction;
        let meaning = "Some rule cannot hold at all. It stands in for the empty clause.";
        let literal = known.unwrap_or_else(|| self.family("contradiction", meaning, [])[[]]);
        *self.contradiction.insert(literal)
    }
}
