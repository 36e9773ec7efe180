//! Points that are printed as a list of all the x and a list of all the y, as a program that plots them keeps them.

/// Shorter lists may be a system's own coefficients.
const SHORTEST: usize = 50;
/// There is a list for each of x, y and perhaps z.
const MOST_LISTS: usize = 3;

/// The same points with a line for each. `None` unless the text has two or three long lists of one length.
pub(super) fn as_lines(text: &str) -> Option<String> {
    let mut lists: Vec<Vec<&str>> = Vec::new();
    for after_bracket in text.split('[').skip(1) {
        let Some((inside, _)) = after_bracket.split_once(']') else {
            continue;
        };
        if items(inside).nth(SHORTEST - 1).is_none() {
            continue;
        }
        // A list of pairs or a table in brackets is another matter.
        if lists.len() == MOST_LISTS || !items(inside).all(is_one_number) {
            return None;
        }
        lists.push(items(inside).collect());
    }
    if lists.len() < 2 || lists.iter().any(|list| list.len() != lists[0].len()) {
        return None;
    }

    let mut lines = String::new();
    for index in 0..lists[0].len() {
        for list in &lists {
            lines.push_str(bare(list[index]));
            lines.push(' ');
        }
        lines.push('\n');
    }
    Some(lines)
}

/// Python parts them by commas, and numpy by spaces.
fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split([',', ' ', '\n']).filter(|item| !item.is_empty())
}

fn is_one_number(item: &str) -> bool {
    bare(item).parse::<f64>().is_ok()
}

/// The `1.2` of `np.float64(1.2)`. Any other item stays as it is.
fn bare(item: &str) -> &str {
    match item.split_once('(') {
        Some((_, rest)) => rest.strip_suffix(')').unwrap_or(item),
        None => item,
    }
}
