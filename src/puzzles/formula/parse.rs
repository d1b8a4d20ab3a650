//! Parses a formula. From tightest to loosest: not, and, xor, or, implies, iff.

use std::collections::HashMap;

use itertools::Itertools;

use super::tokens::{self, Kind, Token};
use super::{Expression, Node};
use puzzlesat::{ErrorKind, Result};

/// Only brackets make the parser recurse, and this many fit any thread's stack.
const DEEPEST: usize = 256;

/// The operators of each level, from the loosest. Two of one level do not mix without brackets.
const LEVELS: [&[Kind]; 5] = [
    &[Kind::Iff],
    &[Kind::Implies, Kind::ImpliedBy],
    &[Kind::Or, Kind::Nor],
    &[Kind::Xor],
    &[Kind::And, Kind::Nand],
];

pub(super) fn parse(written: &str, digits_are_names: bool) -> Result<Expression> {
    let text = written.lines().map(str::trim).filter(|line| !line.is_empty()).join("\n");
    let expression = Expression { text, names: Vec::new(), nodes: Vec::new() };
    let mut parser = Parser {
        tokens: tokens::split(written, digits_are_names)?,
        next: 0,
        depth: 0,
        variables: HashMap::new(),
        expression,
    };
    parser.level(0)?;
    parser.expect(Kind::End, "an operator or the end")?;
    Ok(parser.expression)
}

struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    next: usize,
    depth: usize,
    variables: HashMap<&'a str, usize>,
    expression: Expression,
}

impl<'a> Parser<'a> {
    fn take_if(&mut self, kinds: &[Kind]) -> Option<Token<'a>> {
        let token = Some(self.tokens[self.next]).filter(|token| kinds.contains(&token.kind));
        self.next += usize::from(token.is_some());
        token
    }

    fn expect(&mut self, kind: Kind, wanted: &str) -> Result<Token<'a>> {
        self.take_if(&[kind]).ok_or_else(|| self.tokens[self.next].unexpected(wanted))
    }

    fn add(&mut self, node: Node) -> usize {
        self.expression.nodes.push(node);
        self.expression.nodes.len() - 1
    }

    fn level(&mut self, level: usize) -> Result<usize> {
        let Some(kinds) = LEVELS.get(level) else { return self.operand() };
        let (mut operands, mut operator) = (vec![self.level(level + 1)?], None);
        while let Some(token) = self.take_if(kinds) {
            let first: Token = *operator.get_or_insert(token);
            if first.kind != token.kind {
                let cause = format!("`{}` after `{}` needs brackets", token.text, first.text);
                return Err(token.fault(ErrorKind::Input, cause));
            }
            operands.push(self.level(level + 1)?);
        }
        Ok(match operator {
            Some(operator) => self.join(operator.kind, operands),
            None => operands[0],
        })
    }

    /// As in the paper's table 1, a chain of `nand` or `nor` is one operator over all its operands.
    fn join(&mut self, kind: Kind, mut operands: Vec<usize>) -> usize {
        let node = match kind {
            Kind::And => Node::And(operands),
            Kind::Or => Node::Or(operands),
            Kind::Nand => Node::Not(self.add(Node::And(operands))),
            Kind::Nor => Node::Not(self.add(Node::Or(operands))),
            Kind::Implies | Kind::ImpliedBy => {
                let conclusion =
                    operands.remove(if kind == Kind::Implies { operands.len() - 1 } else { 0 });
                Node::Or(
                    operands
                        .into_iter()
                        .map(|premise| self.add(Node::Not(premise)))
                        .chain([conclusion])
                        .collect(),
                )
            }
            _ => {
                return operands[1..].iter().fold(operands[0], |left, &right| {
                    let differ = self.add(Node::Xor(left, right));
                    if kind == Kind::Iff { self.add(Node::Not(differ)) } else { differ }
                });
            }
        };
        self.add(node)
    }

    fn operand(&mut self) -> Result<usize> {
        let mut is_negated = false;
        while self.take_if(&[Kind::Not]).is_some() {
            is_negated = !is_negated;
        }
        let operand = if let Some(open) = self.take_if(&[Kind::Open]) {
            self.depth += 1;
            if self.depth > DEEPEST {
                let cause = format!("brackets are nested deeper than the limit of {DEEPEST}");
                return Err(open.fault(ErrorKind::TooLarge, cause));
            }
            let inner = self.level(0)?;
            self.expect(Kind::Close, "an operator or `)`")?;
            self.depth -= 1;
            inner
        } else if let Some(constant) = self.take_if(&[Kind::True, Kind::False]) {
            self.add(Node::Constant(constant.kind == Kind::True))
        } else {
            let name = self.expect(Kind::Name, "a variable, `!` or `(`")?.text;
            let index = *self.variables.entry(name).or_insert_with(|| {
                self.expression.names.push(name.to_owned());
                self.expression.names.len() - 1
            });
            self.add(Node::Variable(index))
        };
        Ok(if is_negated { self.add(Node::Not(operand)) } else { operand })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn truth_table(text: &str) -> Vec<bool> {
        let expression = parse(&format!("(a | b | c | true) & ({text})"), false).unwrap();
        (0..8).map(|bits| expression.holds(&[4, 2, 1].map(|bit| bits & bit != 0))).collect()
    }

    #[test]
    fn operators_bind_as_documented() {
        for (short, explicit) in [
            ("!a & b | c", "((!a) & b) | c"),
            ("a | b xor c & a", "a | (b xor (c & a))"),
            ("a->b->c", "a -> (b -> c)"),
            ("a <- b <- c", "c -> (b -> a)"),
            ("a -> b <-> c | a", "(!a | b) iff (c OR a)"),
            ("a nand b nand c", "!(a & b & c)"),
            ("a nor b nor c", "not a and not b and not c"),
            ("!!!a", "-a"),
        ] {
            assert_eq!(truth_table(short), truth_table(explicit), "{short}");
        }
        assert_eq!(truth_table("a implies b"), [true, true, true, true, false, false, true, true]);
    }

    #[test]
    fn errors_point_at_the_column() {
        for (text, message) in [
            ("a & & b", "line 1, column 5: expected a variable, `!` or `(`, found `&`"),
            ("é b", "column 3: expected an operator or the end, found `b`"),
            ("(a | b ", "column 7: expected an operator or `)`, found the end"),
            ("a + b", "column 3"),
            ("a & b nand c", "column 7: `nand` after `&` needs brackets"),
            (&"(".repeat(100_000), "column 257: brackets are nested deeper"),
        ] {
            let error = parse(text, false).err().unwrap().to_string();
            assert!(error.contains(message), "{error}");
        }
    }

    #[test]
    fn long_chains_do_not_recurse() {
        for text in [
            "!".repeat(200_000) + "a",
            "a -> ".repeat(200_000) + "a",
            "a xor ".repeat(200_000) + "a",
        ] {
            assert!(parse(&text, false).unwrap().holds(&[true]));
        }
    }
}
