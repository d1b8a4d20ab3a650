//! Fills in Jinja templates, so that text stays text in HTML and LaTeX.

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment, UndefinedBehavior};
use serde_json::Value;

pub(crate) struct Language {
    /// The delimiters of blocks, of values and of comments.
    pub(crate) delimiters: [[&'static str; 2]; 3],
    /// Every value goes through this, unless the template marks it as `safe`.
    pub(crate) escape: fn(&str) -> String,
}

impl Language {
    /// Templates are part of this program, so a fault in one is a bug, and panics.
    pub(crate) fn render(&self, template: &str, context: &Value) -> String {
        let Self { delimiters: [block, value, comment], escape } = *self;
        let syntax = SyntaxConfig::builder()
            .block_delimiters(block[0], block[1])
            .variable_delimiters(value[0], value[1])
            .comment_delimiters(comment[0], comment[1])
            .trim_blocks(true)
            .lstrip_blocks(true)
            .keep_trailing_newline(true)
            .build();
        let mut environment = Environment::new();
        environment.set_syntax(syntax.expect("the delimiters differ"));
        environment.set_undefined_behavior(UndefinedBehavior::Strict);
        // This also marks the output of a macro as safe, so that it is not escaped twice.
        environment.set_auto_escape_callback(|_| AutoEscape::Custom("text".into()));
        environment.set_formatter(move |out, _, value| {
            let text = value.to_string();
            Ok(out.write_str(&if value.is_safe() { text } else { escape(&text) })?)
        });
        environment.render_str(template, Serde(context)).expect("the template fits its context")
    }
}
