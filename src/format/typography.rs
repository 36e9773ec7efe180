//! Typographic characters, and the plain ones that they stand for.

/// The ASCII character that a dash, a slash, a subscript digit or a full-width character means. Others stay as they
/// are.
pub(super) fn plain(c: char) -> char {
    match c {
        // The minus sign, the hyphens and the dashes.
        '\u{2212}' | '\u{2010}'..='\u{2014}' | '\u{fe63}' => '-',
        // The fraction slash and the division slash.
        '\u{2044}' | '\u{2215}' => '/',
        '₀'..='₉' => shifted(c, '₀', '0'),
        // East Asian keyboards type a full-width copy of ASCII.
        '！'..='～' => shifted(c, '！', '!'),
        _ => c,
    }
}

/// The character that comes as far after `to` as `c` comes after `from`.
fn shifted(c: char, from: char, to: char) -> char {
    let offset = u32::from(c) - u32::from(from);
    char::from_u32(u32::from(to) + offset).unwrap_or(c)
}

/// The digits of a fraction that is one character.
pub(super) fn fraction(c: char) -> Option<&'static str> {
    match c {
        '½' => Some("0.5"),
        '¼' => Some("0.25"),
        '¾' => Some("0.75"),
        '⅓' => Some("0.3333333333333333"),
        '⅔' => Some("0.6666666666666666"),
        _ => None,
    }
}
