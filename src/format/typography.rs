//! Typographic characters, and the plain ones that they stand for.

pub(super) fn plain(c: char) -> char {
    let shifted = |first: char, to: char| {
        char::from_u32(u32::from(c) - u32::from(first) + u32::from(to)).unwrap_or(c)
    };
    match c {
        '\u{2212}' | '\u{2010}'..='\u{2014}' | '\u{fe63}' => '-',
        '\u{2044}' | '\u{2215}' => '/',
        '₀'..='₉' => shifted('₀', '0'),
        // East Asian keyboards type a full-width copy of ASCII.
        '！'..='～' => shifted('！', '!'),
        _ => c,
    }
}

/// `A` for `A2`.
pub(super) fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_numeric() || c == '_')
}

/// The 2 of `A2` or `A₂`.
pub(super) fn suffix(name: &str) -> Option<u32> {
    name.chars()
        .map(plain)
        .collect::<String>()
        .rsplit(|c: char| !c.is_ascii_digit())
        .next()?
        .parse()
        .ok()
}

/// The digits of a fraction that is one character.
pub(super) fn fraction(c: char) -> Option<&'static str> {
    let all = [
        ('½', "0.5"),
        ('¼', "0.25"),
        ('¾', "0.75"),
        ('⅓', "0.3333333333333333"),
        ('⅔', "0.6666666666666666"),
    ];
    all.into_iter()
        .find_map(|(fraction, digits)| (fraction == c).then_some(digits))
}
