//! Gathering lines, from a terminal or a pipe, into whole inputs.

use super::SharedFrontEnd;
use super::editor::Editor;
use super::front_end::Progress;
use crate::failure::Failure;
use lhc_core::source::decode;
use std::io::{BufRead, IsTerminal, stdin, stdout};

pub struct Input {
    pub text: String,
    /// Where it starts, counting all lines of the session from 1.
    pub line: usize,
}

pub enum Line {
    Text(String),
    /// Ctrl-C: forget what has been typed.
    Cancelled,
    End,
}

pub struct Reader {
    /// Only a terminal gets prompts.
    editor: Option<Editor>,
    front_end: SharedFrontEnd,
    /// A line that was read, and turned out to start the next input.
    ahead: Option<Line>,
    lines: usize,
}

impl Reader {
    pub fn new(front_end: SharedFrontEnd) -> Result<Reader, Failure> {
        let is_interactive = stdin().is_terminal() && stdout().is_terminal();
        let editor = is_interactive.then(|| Editor::new(front_end.clone())).transpose()?;
        Ok(Reader { editor, front_end, ahead: None, lines: 0 })
    }

    pub fn is_interactive(&self) -> bool {
        self.editor.is_some()
    }

    /// Gives nothing at the end of the input.
    pub fn next(&mut self, prompt: &str) -> Result<Option<Input>, Failure> {
        loop {
            let first = match self.line(prompt, "")? {
                Line::Text(text) if !text.trim().is_empty() => text,
                Line::End => return Ok(None),
                _ => continue,
            };
            let line = self.lines;
            let later_prompt = format!("{:>1$}", "| ", prompt.len());
            let is_block = first.trim() == ":{";
            let text =
                if is_block { self.block(&later_prompt)? } else { self.continued(first, &later_prompt)? };
            let Some(text) = text else { continue };
            if let Some(editor) = &mut self.editor {
                editor.remember(&text);
            }
            return Ok(Some(Input { text, line: line + usize::from(is_block) }));
        }
    }

    fn block(&mut self, prompt: &str) -> Result<Option<String>, Failure> {
        let mut lines = Vec::new();
        loop {
            match self.line(prompt, "")? {
                Line::Text(text) if text.trim() == ":}" => return Ok(Some(lines.join("\n"))),
                Line::Text(text) => lines.push(text),
                Line::Cancelled => return Ok(None),
                Line::End => {
                    Failure::Call("the input ended before `:}`".into()).report();
                    return Ok(None);
                }
            }
        }
    }

    /// As under the layout rule, only indented lines continue an input. So in a script, a line
    /// that lacks a bracket does not swallow the ones after it.
    fn continued(&mut self, mut text: String, prompt: &str) -> Result<Option<String>, Failure> {
        let mut is_open = false;
        while !text.trim_start().starts_with(':') {
            let progress = self.front_end.borrow().progress(&text);
            // Once it is open, it stays so: a `case` is complete after any of its alternatives.
            is_open = progress != Progress::Signature && (is_open || progress == Progress::Incomplete);
            if !is_open && progress == Progress::Complete {
                break;
            }
            match self.line(prompt, if is_open { "  " } else { "" })? {
                Line::Cancelled => return Ok(None),
                Line::Text(next) if next.trim().is_empty() => break,
                Line::Text(next)
                    if next.starts_with([' ', '\t']) || (!is_open && same_start(&text, &next)) =>
                {
                    text = format!("{text}\n{next}");
                }
                other => {
                    self.ahead = Some(other);
                    break;
                }
            }
        }
        Ok(Some(text))
    }

    fn line(&mut self, prompt: &str, initial: &str) -> Result<Line, Failure> {
        if let Some(line) = self.ahead.take() {
            return Ok(line);
        }
        let line = match &mut self.editor {
            Some(editor) => editor.read(prompt, initial)?,
            None => piped_line()?,
        };
        if let Line::Text(text) = &line {
            self.lines += text.lines().count().max(1);
        }
        Ok(line)
    }
}

/// Whether two lines start with the same name, as a signature and its equation do.
fn same_start(a: &str, b: &str) -> bool {
    let [a, b] = [a, b]
        .map(|line| line.trim_start().split(|c: char| !c.is_alphanumeric() && !"_'".contains(c)).next());
    a == b
}

fn piped_line() -> Result<Line, Failure> {
    let mut bytes = Vec::new();
    match stdin().lock().read_until(b'\n', &mut bytes) {
        Ok(0) => Ok(Line::End),
        Ok(_) => Ok(Line::Text(decode(&bytes).trim_end_matches(['\n', '\r']).into())),
        Err(error) => Err(Failure::System(format!("cannot read standard input: {error}"))),
    }
}
