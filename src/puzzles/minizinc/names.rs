//! The names of a model's literals, and the way back from them to values.
//!
//! `x[2,5]` says that `x[2]` is 5, `x[2,5+]` that it is at least 5, and `x[2,bit-3]` that it is 8 more
//! than the other literals say. Stored formulas go on decoding for as long as that holds.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::domain::{Domain, Number};
use super::model::{Model, Shape};
use puzzlesat::formula::{Axis, Builder, Fact, Facts, Lit};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

const BITS: usize = 64;

#[derive(Clone, Copy)]
pub(super) enum Label {
    Equals(Number),
    AtLeast(Number),
    Bit(usize),
}

struct Family<'a> {
    name: String,
    is_bool: bool,
    /// None for the variables that flattening has introduced, which go by their numbers.
    shape: Option<&'a Shape>,
}

/// One for each declared variable, and then those of the introduced integers and Booleans.
fn families(model: &Model) -> Vec<Family<'_>> {
    let mut taken = HashSet::from(["contradiction".to_owned()]);
    let declared = model.declared.iter().map(|declared| {
        // A dot marks a helper.
        let mut name = declared.shape.name.replace('.', "_");
        while !taken.insert(name.clone()) {
            name.push('\'');
        }
        Family { name, is_bool: declared.is_bool, shape: Some(&declared.shape) }
    });
    let introduced = [("flat.int", false), ("flat.bool", true)];
    declared
        .chain(introduced.map(|(name, is_bool)| Family {
            name: name.to_owned(),
            is_bool,
            shape: None,
        }))
        .collect()
}

/// The family of a variable, and its cell there.
fn place(model: &Model, variable: usize) -> [usize; 2] {
    let own = &model.variables[variable];
    own.place.unwrap_or([model.declared.len() + usize::from(own.is_bool), variable])
}

type Make = Box<dyn Fn(&mut Builder, &[usize]) -> Lit>;

pub(super) struct Names<'a> {
    model: &'a Model,
    families: Vec<Family<'a>>,
    /// For each family, the values that it has labels for, and what makes its variables.
    makers: Vec<(Vec<Number>, Make)>,
}

impl<'a> Names<'a> {
    /// `labelled` gives the values of a variable that may get a literal.
    pub(super) fn new(
        model: &'a Model,
        builder: &mut Builder,
        labelled: impl Fn(usize) -> Domain,
    ) -> Self {
        let families = families(model);
        let mut ranges = vec![HashSet::new(); families.len()];
        for variable in 0..model.variables.len() {
            ranges[place(model, variable)[0]].extend(labelled(variable).ranges().iter().copied());
        }
        let maker = |(family, ranges): (&Family, HashSet<[Number; 2]>)| {
            let values = Domain::union(ranges).values().collect_vec();
            let make = family.declare(model, &values, builder);
            (values, make)
        };
        Self { model, makers: families.iter().zip(ranges).map(maker).collect(), families }
    }

    pub(super) fn literal(&self, builder: &mut Builder, variable: usize, label: Label) -> Lit {
        let [number, cell] = place(self.model, variable);
        let (family, (values, make)) = (&self.families[number], &self.makers[number]);
        let mut index = family.shape.map_or(vec![cell], |shape| shape.index(cell));
        let position =
            |value| BITS + 2 * values.binary_search(&value).expect("the value has a label");
        index.extend((!family.is_bool).then(|| match label {
            Label::Bit(bit) => bit,
            Label::Equals(value) => position(value),
            Label::AtLeast(value) => position(value) + 1,
        }));
        make(builder, &index)
    }
}

impl Family<'_> {
    fn labels(&self) -> &[String] {
        self.shape.map_or(&[], |shape| &shape.labels)
    }

    fn declare(&self, model: &Model, values: &[Number], builder: &mut Builder) -> Make {
        fn sparse<const N: usize>(
            builder: &mut Builder,
            name: &str,
            meaning: &str,
            axes: Vec<Axis>,
        ) -> Make {
            let make =
                builder.sparse_family::<N>(name, meaning, axes.try_into().expect("there are N"));
            Box::new(move |builder, index| make(builder, index.try_into().expect("there are N")))
        }
        let mut axes =
            self.shape.map_or(vec![Axis::numbered("number", 1, model.variables.len())], |shape| {
                let names = ["i", "j", "k", "l", "m", "n", "o"].into_iter().enumerate();
                let names = names.map(|(at, name)| {
                    if shape.is_set && at + 1 == shape.axes.len() { "member" } else { name }
                });
                names.zip(&shape.axes).map(|(name, labels)| Axis::named(name, labels)).collect()
            });
        let subject = match self.shape {
            Some(shape) => format!("The model's {}", shape.name),
            None => {
                "A variable that flattening has introduced, which `show` calls v and this number,"
                    .to_owned()
            }
        };
        let meaning = match self.shape {
            Some(shape) if shape.is_set => format!("{subject} has this member."),
            _ if self.is_bool => format!("{subject} is true."),
            _ => format!(
                "{subject} has this value. After a + it has at least that, and bit-N is a binary digit of what it has above its least."
            ),
        };
        if !self.is_bool {
            let named =
                |value: Number| self.labels().get(usize::try_from(value - 1).ok()?).cloned();
            let shown =
                values.iter().map(|&value| named(value).unwrap_or_else(|| value.to_string()));
            let bits = (0..BITS).map(|bit| format!("bit-{bit}"));
            axes.push(Axis::named(
                "value",
                bits.chain(shown.flat_map(|it| [it.clone(), it + "+"])),
            ));
        }
        let declare = [
            sparse::<0>,
            sparse::<1>,
            sparse::<2>,
            sparse::<3>,
            sparse::<4>,
            sparse::<5>,
            sparse::<6>,
            sparse::<7>,
            sparse::<8>,
        ];
        declare[axes.len()](builder, &self.name, &meaning, axes)
    }
}

/// The values of the variables that no constraint defines. Those without a true literal have their least.
pub(super) fn values(model: &Model, facts: &Facts, is_free: &[bool]) -> Result<Vec<Number>> {
    let mut least = model.variables.iter().map(|it| it.domain.bounds()[0]).collect_vec();
    let mut more = vec![0; least.len()];
    let free = (0..least.len()).filter(|&it| is_free[it]);
    let variable_at: HashMap<[usize; 2], usize> = free.map(|it| (place(model, it), it)).collect();
    let wanted: HashSet<usize> = variable_at.keys().map(|place| place[0]).collect();
    for (number, family) in families(model).iter().enumerate().filter(|(it, _)| wanted.contains(it))
    {
        let positions =
            |labels: &[String]| labels.iter().cloned().zip(0_usize..).collect::<HashMap<_, _>>();
        let axes =
            family.shape.map(|shape| shape.axes.iter().map(|axis| positions(axis)).collect_vec());
        let members = positions(family.labels());
        let read = |fact: Fact| {
            let label = |axis: usize| fact.get::<String>(axis).ok();
            let cell = match &axes {
                Some(axes) => axes.iter().enumerate().try_fold(0, |cell, (at, axis)| {
                    Some(cell * axis.len() + axis.get(&label(at)?)?)
                })?,
                None => label(0)?.parse::<usize>().ok()?.checked_sub(1)?,
            };
            let last = if family.is_bool {
                "1".to_owned()
            } else {
                label(axes.as_ref().map_or(1, Vec::len))?
            };
            if let Some(bit) = last.strip_prefix("bit-") {
                return Some((cell, Label::Bit(bit.parse().ok().filter(|&bit| bit < BITS)?)));
            }
            let value = last.trim_end_matches('+');
            let named = members.get(value).map(|&position| position as Number + 1);
            Some((cell, Label::AtLeast(named.or(value.parse::<i64>().ok().map(Number::from))?)))
        };
        for fact in facts.of(&family.name) {
            let strange = || {
                Error::input(format!(
                    "a variable of {} has an impossible index",
                    quoted(&family.name)
                ))
            };
            let (cell, label) = read(fact).ok_or_else(strange)?;
            match (variable_at.get(&[number, cell]), label) {
                (Some(&variable), Label::Bit(bit)) => more[variable] += 1 << bit,
                (Some(&variable), Label::AtLeast(value)) => {
                    least[variable] = least[variable].max(value)
                }
                _ => {}
            }
        }
    }
    Ok(least.into_iter().zip(more).map(|(least, more): (_, Number)| least + more).collect())
}
