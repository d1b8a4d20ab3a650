//! Statements as they are written, before any name is looked up.

use super::tokens::Token;
use puzzlesat::Result;
use puzzlesat::wording::unknown_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Keyword {
    Sym,
    Board,
    Start,
    End,
    Obj,
    DesObj,
    AllDif,
    Req,
    Opt,
    Trans,
    TransSim,
    TransLock,
}

const KEYWORDS: [(&str, Keyword); 12] = [
    ("Sym", Keyword::Sym),
    ("Board", Keyword::Board),
    ("Start", Keyword::Start),
    ("End", Keyword::End),
    ("Obj", Keyword::Obj),
    ("DesObj", Keyword::DesObj),
    ("AllDif", Keyword::AllDif),
    ("Req", Keyword::Req),
    ("Opt", Keyword::Opt),
    ("Trans", Keyword::Trans),
    ("TransSim", Keyword::TransSim),
    ("TransLock", Keyword::TransLock),
];

impl Keyword {
    pub(super) fn named(word: &str) -> Option<Self> {
        KEYWORDS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|found| found.1)
    }

    pub(super) fn name(self) -> &'static str {
        KEYWORDS[self as usize].0
    }

    pub(super) fn is_transition(self) -> bool {
        matches!(self, Self::Trans | Self::TransSim | Self::TransLock)
    }

    fn is_about_an_object(self) -> bool {
        self.is_transition() || matches!(self, Self::DesObj | Self::Req | Self::Opt)
    }

    pub(super) fn has_patterns(self) -> bool {
        self.is_transition() || matches!(self, Self::Start | Self::End | Self::Req | Self::Opt)
    }

    fn takes_stages(self) -> bool {
        self.is_transition() || matches!(self, Self::AllDif | Self::Req | Self::Opt)
    }
}

/// `Keyword(first:last) name:subject { body => after }`
pub(super) struct Statement<'a> {
    pub(super) keyword: Keyword,
    pub(super) at: Token<'a>,
    pub(super) stages: Option<(Token<'a>, Option<Token<'a>>)>,
    pub(super) name: Option<Token<'a>>,
    /// The object that it is about, or the name of a `Sym` or `Obj`.
    pub(super) subject: Option<Token<'a>>,
    pub(super) body: Vec<Item<'a>>,
    pub(super) after: Vec<Item<'a>>,
    pub(super) first_dot: Option<Token<'a>>,
}

/// One of `a`, `a:list`, `?`, `!a`, `(a,!b)` and `v:(a,!b)`.
pub(super) struct Item<'a> {
    /// Its name, or else the mark that it begins with.
    pub(super) at: Token<'a>,
    pub(super) list: Option<Token<'a>>,
    /// Each name in brackets or after `!`, and whether it is negated.
    pub(super) choices: Vec<(Token<'a>, bool)>,
    pub(super) row: usize,
    pub(super) dots: usize,
}

pub(super) fn parse<'a>(tokens: &[Token<'a>]) -> Result<Vec<Statement<'a>>> {
    let (mut parser, mut statements) = (Parser { rest: tokens }, Vec::new());
    while !parser.peek().text.is_empty() {
        statements.push(parser.statement()?);
    }
    Ok(statements)
}

struct Parser<'t, 'a> {
    /// The empty token at its end is never taken.
    rest: &'t [Token<'a>],
}

impl<'a> Parser<'_, 'a> {
    fn peek(&self) -> Token<'a> {
        self.rest[0]
    }

    fn takes(&mut self, mark: &str) -> bool {
        let is_there = self.peek().text == mark;
        self.rest = &self.rest[usize::from(is_there)..];
        is_there
    }

    fn expect(&mut self, mark: &str, wanted: &str) -> Result<()> {
        if self.takes(mark) { Ok(()) } else { Err(self.peek().unexpected(wanted)) }
    }

    fn name(&mut self, wanted: &str) -> Result<Token<'a>> {
        let token = self.peek();
        if !token.is_name() {
            return Err(token.unexpected(wanted));
        }
        self.rest = &self.rest[1..];
        Ok(token)
    }

    fn name_after(&mut self, mark: &str, wanted: &str) -> Result<Option<Token<'a>>> {
        self.takes(mark).then(|| self.name(wanted)).transpose()
    }

    fn statement(&mut self) -> Result<Statement<'a>> {
        let at = self.name("a statement such as `Sym` or `Trans`")?;
        let keyword = Keyword::named(at.text).ok_or_else(|| {
            at.error(unknown_name("statement", at.text, KEYWORDS.map(|(name, _)| name)))
        })?;
        let mut stages = None;
        if keyword.takes_stages() && self.takes("(") {
            stages = Some((self.name("a stage")?, self.name_after(":", "a stage")?));
            self.expect(")", "`)` after the stages")?;
        }
        let (mut name, mut subject) = (None, None);
        if keyword.is_about_an_object() || keyword == Keyword::Obj {
            subject = Some(self.name("the name of an object, or `Board`")?);
        } else if keyword == Keyword::Sym && self.peek().is_name() {
            subject = Some(self.name("a name")?);
        }
        if keyword.is_about_an_object()
            && let Some(object) = self.name_after(":", "the name of an object, or `Board`")?
        {
            name = subject.replace(object);
        }
        self.expect("{", "`{`")?;
        let first_dot = self.rest.iter().take_while(|it| it.text != "}").find(|it| it.text == ".");
        let first_dot = first_dot.copied();
        let (body, mut after) = (self.items(keyword)?, Vec::new());
        if keyword.is_transition() {
            self.expect("=>", "`=>` between the patterns before and after")?;
            after = self.items(keyword)?;
        }
        self.expect("}", &format!("`}}` to close the `{}` of line {}", keyword.name(), at.line))?;
        Ok(Statement { keyword, at, stages, name, subject, body, after, first_dot })
    }

    fn items(&mut self, keyword: Keyword) -> Result<Vec<Item<'a>>> {
        let (mut items, mut row, mut dots) = (Vec::<Item>::new(), 0, 0);
        loop {
            let at = self.peek();
            if self.takes(".") {
                dots += 1;
            } else if self.takes(";") {
                (row, dots) = (items.last().map_or(0, |last| last.row + 1), 0);
            } else if at.is_name() || (keyword.has_patterns() && ["?", "!", "("].contains(&at.text))
            {
                let blank = Item { at, list: None, choices: Vec::new(), row, dots };
                items.push(self.item(keyword, blank)?);
                dots = 0;
            } else if items.is_empty() {
                return Err(at.unexpected(if keyword.has_patterns() {
                    "a pattern"
                } else {
                    "a name"
                }));
            } else {
                return Ok(items);
            }
        }
    }

    fn item(&mut self, keyword: Keyword, mut item: Item<'a>) -> Result<Item<'a>> {
        const TERM: &str = "a symbol or variable";
        let has_brackets = if self.takes("?") {
            false
        } else if let Some(negated) = self.name_after("!", TERM)? {
            item.choices.push((negated, true));
            false
        } else if item.at.is_name() {
            self.name(TERM)?;
            if matches!(keyword, Keyword::Board | Keyword::Obj) {
                item.list = self.name_after(":", "the name of a `Sym` list")?;
            }
            keyword.has_patterns() && self.takes(":")
        } else {
            true
        };
        if has_brackets {
            self.expect("(", "`(` and the symbols that the variable may be")?;
            while item.choices.is_empty() || self.takes(",") {
                let is_negated = self.takes("!");
                item.choices.push((self.name(TERM)?, is_negated));
            }
            self.expect(")", "`,` or `)`")?;
        }
        Ok(item)
    }
}
