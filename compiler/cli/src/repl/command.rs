//! The commands that start with a colon.

use crate::failure::Failure;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Type,
    Info,
    Load,
    Reload,
    Usage,
    Core,
    Explain,
    Time,
    Help,
    Quit,
}

/// Each command's name, argument and purpose. A shortened name means the first that it fits.
const COMMANDS: [(Command, &str, &str, &str); 10] = [
    (Command::Type, "type", "EXPR", "the type of an expression"),
    (Command::Info, "info", "NAME", "the declaration of a name, with its fixity and instances"),
    (Command::Load, "load", "FILE", "replace all definitions with those of a file"),
    (Command::Reload, "reload", "", "load the last file again"),
    (Command::Usage, "usage", "EXPR", "the usage type of a function"),
    (Command::Core, "core", "EXPR", "the optimised Core of a definition or expression"),
    (Command::Explain, "explain", "EXPR", "what the optimiser did to it, and what it could not do"),
    (Command::Time, "time", "[EXPR]", "evaluate, with time and allocation; alone, turn that on or off"),
    (Command::Help, "help", "", "this text"),
    (Command::Quit, "quit", "", "leave; so does Ctrl-D"),
];

/// Splits what follows the colon into a command and its argument.
pub fn parse(text: &str) -> Result<(Command, &str), Failure> {
    let (word, argument) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
    let (word, argument) = (if word == "?" { "help" } else { word }, argument.trim());
    let found = COMMANDS.iter().find(|(_, name, ..)| !word.is_empty() && name.starts_with(word));
    let Some(&(command, name, wanted, _)) = found else {
        return Err(Failure::Call(format!("there is no command `:{word}`; `:help` lists them")));
    };
    match (wanted, argument) {
        ("", "") | ("[EXPR]", _) => Ok((command, argument)),
        ("", _) => Err(Failure::Call(format!("`:{name}` takes no argument"))),
        (_, "") => Err(Failure::Call(format!("`:{name}` needs an argument: `:{name} {wanted}`"))),
        _ => Ok((command, argument)),
    }
}

pub fn names() -> impl Iterator<Item = &'static str> {
    COMMANDS.iter().map(|&(_, name, ..)| name)
}

pub fn help() -> String {
    let commands = COMMANDS
        .map(|(_, name, argument, purpose)| format!("  {:<16}{purpose}\n", format!(":{name} {argument}")));
    format!(
        "Enter an expression to print its value or run its action, or a definition or data type to add it.\n\
         An unfinished line goes on in indented lines, up to an empty one. Any lines between :{{ and :}}\n\
         are one input. Tab completes names, and Ctrl-C stops an evaluation.\n\n{}\n\
         Commands may be shortened, as in :t and :r.\n",
        commands.concat()
    )
}
