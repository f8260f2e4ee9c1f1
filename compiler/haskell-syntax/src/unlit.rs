//! Literate Haskell.

/// Blanks out the commentary, so that every byte of code keeps its offset and column.
pub fn unlit(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    let mut in_block = false;
    for line in text.split_inclusive('\n') {
        in_block &= !line.starts_with("\\end{code}");
        if in_block || is_directive(line) {
            code.push_str(line);
        } else if let Some(rest) = line.strip_prefix('>') {
            code.push(' ');
            code.push_str(rest);
        } else {
            in_block = line.trim() == "\\begin{code}";
            code.extend(line.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        }
    }
    code
}

/// Lines for the C preprocessor need no `>`. A Markdown heading is commentary.
fn is_directive(line: &str) -> bool {
    let word =
        line.strip_prefix('#').and_then(|rest| rest.trim_start().split(|c: char| !c.is_alphabetic()).next());
    matches!(
        word,
        Some("if" | "ifdef" | "ifndef" | "elif" | "else" | "endif" | "define" | "undef" | "include")
    )
}
