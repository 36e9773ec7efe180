//! MediaWiki's tables: `{|`, then `|-` before each row, cells after `|` or `!`, and `|}`.

use crate::format::lines::{BREAK, HIDDEN_LINE_END};

pub(super) fn plain(text: &str) -> Option<String> {
    let starts_table = |line: &str| line.trim_start_matches([':', ' ']).starts_with("{|");
    text.lines().find(|line| starts_table(line))?;
    let (mut out, mut in_table) = (String::with_capacity(text.len()), false);
    for line in text.lines() {
        let row = line.trim();
        match row.split_at_checked(1).filter(|_| in_table) {
            _ if starts_table(line) => in_table = true,
            Some(("|", rest)) if rest.starts_with('}') => in_table = false,
            Some(("|", rest))
                if rest.starts_with("--")
                    || rest == "-"
                    || (rest.starts_with('-') && rest.contains('=')) =>
            {
                out.push(BREAK)
            }
            Some(("|", rest)) if rest.starts_with('+') => {
                out.extend([cell(&rest[1..]), BREAK.into()])
            }
            Some(("|" | "!", rest)) => {
                out.extend(
                    rest.split("||")
                        .flat_map(|cells| cells.split("!!"))
                        .map(|text| format!("|{}", cell(text))),
                );
            }
            _ => out += line,
        }
        out.push(if in_table { HIDDEN_LINE_END } else { '\n' });
    }
    Some(out)
}

/// What a cell shows. Attributes, and the name of a template or a link, come before a bar.
fn cell(text: &str) -> String {
    let shown = text.rsplit('|').next().unwrap_or(text);
    let shown = if text.contains("{{") {
        shown.trim_start_matches("1=").replace("}}", "")
    } else {
        shown.into()
    };
    shown.replace("''", "").replace("[[", "").replace("]]", "")
}
