//! Names that tell designs apart.

use super::record::Design;

/// `name` itself if no design has it, or else the first of `name (2)`, `name (3)` and so on that is free.
pub(super) fn distinct(name: &str, designs: &[Design]) -> String {
    let is_taken = |name: &str| designs.iter().any(|design| design.name() == name);
    if !is_taken(name) {
        return name.into();
    }
    let stem = without_number(if name.is_empty() { "Untitled" } else { name });
    let mut number = 2;
    loop {
        let numbered = format!("{stem} ({number})");
        if !is_taken(&numbered) {
            return numbered;
        }
        number += 1;
    }
}

/// `Leaf (2)` without its number, so that the next is not `Leaf (2) (2)`. A longer number, such as a year, stays.
fn without_number(name: &str) -> &str {
    if let Some((stem, rest)) = name.rsplit_once(" (")
        && let Some(number) = rest.strip_suffix(')')
        && number.parse::<u8>().is_ok()
    {
        return stem;
    }
    name
}
