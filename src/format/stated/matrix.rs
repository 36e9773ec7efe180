//! Finding a general formula that is written with matrices: `[a b; c d] … + [e; f]`, or `[a b e; c d f; 0 0 1]`.

use crate::format::{expression::name, token::Token};

/// The most rows and tokens in a matrix of names.
const MAX_ROWS: usize = 3;
const MAX_MATRIX_TOKENS: usize = 64;
/// The `+` before the shift must come within this many tokens of the matrix. The point stands between them.
const MAX_GAP: usize = 32;

/// What the first such formula calls a to f.
pub(super) fn find(tokens: &[Token]) -> Option<[String; 6]> {
    (0..tokens.len()).find_map(|start| coefficients(&tokens[start..]))
}

/// The names of a to f, if the tokens start with such a formula.
fn coefficients(tokens: &[Token]) -> Option<[String; 6]> {
    let matrix = MatrixOfNames::parse(tokens)?;
    let [top, bottom, ..] = &matrix.rows[..] else {
        return None;
    };
    match (&top[..], &bottom[..]) {
        ([a, b, e], [c, d, f]) if e != "0" => Some([a, b, c, d, e, f].map(String::clone)),
        ([a, b], [c, d]) if matrix.rows.len() == 2 => {
            let [e, f] = &shift(&tokens[matrix.length..])?;
            Some([a, b, c, d, e, f].map(String::clone))
        }
        _ => None,
    }
}

/// The two names of the vector after the next `+`. One token, such as a line break, may come between them.
fn shift(tokens: &[Token]) -> Option<[String; 2]> {
    let plus = tokens
        .iter()
        .take(MAX_GAP)
        .position(|token| token.text == "+")?;
    let vector =
        (plus + 1..=plus + 2).find_map(|start| MatrixOfNames::parse(tokens.get(start..)?))?;
    vector.rows.concat().try_into().ok()
}

/// A small matrix that starts with a name, and holds only names, zeros and ones.
struct MatrixOfNames {
    rows: Vec<Vec<String>>,
    /// How many tokens it takes.
    length: usize,
}

impl MatrixOfNames {
    fn parse(tokens: &[Token]) -> Option<Self> {
        if !tokens.first()?.opens() {
            return None;
        }
        let mut rows = vec![Vec::new()];
        let mut at = 1;
        while rows.len() <= MAX_ROWS && at < MAX_MATRIX_TOKENS {
            let token = tokens.get(at)?;
            if token.closes() {
                return Some(Self {
                    rows,
                    length: at + 1,
                });
            }
            let mut taken = 1;
            match token.text {
                "," => {}
                ";" => rows.push(Vec::new()),
                "0" | "1" if at > 1 => rows.last_mut()?.push(token.text.into()),
                _ => {
                    let (name, length) = name(&tokens[at..])?;
                    rows.last_mut()?.push(name);
                    taken = length;
                }
            }
            at += taken;
        }
        None
    }
}
