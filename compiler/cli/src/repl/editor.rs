//! Line editing on a terminal, with history and completion.

use super::SharedFrontEnd;
use super::command::{self, Command};
use super::reader::Line;
use crate::failure::Failure;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::Validator;
use rustyline::{CompletionType, Config, Context, Helper};
use std::path::PathBuf;

const HISTORY_LENGTH: usize = 2000;

pub struct Editor {
    editor: rustyline::Editor<Completions, FileHistory>,
    history: Option<PathBuf>,
}

impl Editor {
    pub fn new(front_end: SharedFrontEnd) -> Result<Editor, Failure> {
        let config = Config::builder().completion_type(CompletionType::List).max_history_size(HISTORY_LENGTH);
        let mut editor = rustyline::Editor::with_config(config.map_err(broken)?.build()).map_err(broken)?;
        editor.set_helper(Some(Completions { front_end, files: FilenameCompleter::new() }));
        let history = history_file();
        // The session is just as good without a history that can be read or written.
        if let Some(path) = &history {
            _ = editor.load_history(path);
        }
        Ok(Editor { editor, history })
    }

    pub fn read(&mut self, prompt: &str, initial: &str) -> Result<Line, Failure> {
        match self.editor.readline_with_initial(prompt, (initial, "")) {
            Ok(text) => Ok(Line::Text(text)),
            Err(ReadlineError::Interrupted) => Ok(Line::Cancelled),
            Err(ReadlineError::Eof) => Ok(Line::End),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                Failure::Call("the terminal sent text that is not UTF-8".into()).report();
                Ok(Line::Cancelled)
            }
            Err(error) => Err(broken(error)),
        }
    }

    pub fn remember(&mut self, input: &str) {
        _ = self.editor.add_history_entry(input);
        if let Some(path) = &self.history {
            _ = self.editor.append_history(path);
        }
    }
}

fn broken(error: ReadlineError) -> Failure {
    Failure::System(format!("cannot use the terminal: {error}"))
}

fn history_file() -> Option<PathBuf> {
    let state = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    let folder = state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("lhc");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

struct Completions {
    front_end: SharedFrontEnd,
    files: FilenameCompleter,
}

impl Completer for Completions {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        context: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        let start = start_of_name(before);
        let prefix = &before[start..];
        let command = before.strip_prefix(':').and_then(|rest| rest.split_once(' '));
        if command.is_some_and(|(word, _)| {
            matches!(command::parse(&format!("{word} FILE")), Ok((Command::Load, _)))
        }) {
            return self.files.complete(line, cursor, context);
        }
        let mut names = match &before[..start] {
            ":" => command::names().filter(|name| name.starts_with(prefix)).map(String::from).collect(),
            indent if indent.trim().is_empty() && prefix.is_empty() => vec!["  ".into()],
            _ => self.front_end.borrow().names(prefix),
        };
        names.sort();
        names.dedup();
        Ok((start, names.into_iter().map(|name| Pair { display: name.clone(), replacement: name }).collect()))
    }
}

/// Where the name at the end of `text` starts, with the module names in front of it.
fn start_of_name(text: &str) -> usize {
    let start_of_word =
        |text: &str| text.trim_end_matches(|c: char| c.is_alphanumeric() || "_'".contains(c)).len();
    let mut start = start_of_word(text);
    while let Some(before) = text[..start].strip_suffix('.')
        && before[start_of_word(before)..].starts_with(char::is_uppercase)
    {
        start = start_of_word(before);
    }
    start
}

impl Hinter for Completions {
    type Hint = String;
}

impl Highlighter for Completions {}

impl Validator for Completions {}

impl Helper for Completions {}

#[cfg(test)]
mod tests {
    use super::start_of_name;

    #[test]
    fn a_name_takes_in_its_qualifier_but_not_a_composition() {
        let name = |text: &'static str| &text[start_of_name(text)..];
        assert_eq!(
            ["f (Data.Map.fol", "M.", "show.len", "1 + "].map(name),
            ["Data.Map.fol", "M.", "len", ""]
        );
    }
}
