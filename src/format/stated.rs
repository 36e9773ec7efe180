//! What a text says about the order of its own numbers: a general formula in letters, a declaration of those
//! letters, or a line of column names.

use super::{
    columns::{Columns, normal_name},
    expression::name,
    token::{Kind, Token},
};

#[derive(Default)]
pub(super) struct Stated {
    /// What the formula calls a to f, as normal names.
    pub letters: Option<[String; 6]>,
    /// Where it finds each of them in a row: by index, as in `m[2]`, as they are declared, or else by the alphabet.
    places: Option<[usize; 6]>,
    /// Lines of nothing but column names, each with its line's number.
    headers: Vec<(usize, Columns)>,
}

impl Stated {
    pub fn find(tokens: &[Token]) -> Self {
        let names = sums(tokens).or_else(|| matrix(tokens));
        let places = names.as_ref().and_then(places);
        let letters = names.map(|names| names.map(|name| normal_name(last_word(&name))));
        let letters = letters
            .filter(|letters| (1..6).all(|place| !letters[..place].contains(&letters[place])));
        let is_indexed = places.is_some() && letters.is_none();
        let places = declared(tokens, letters.as_ref())
            .filter(|_| !is_indexed)
            .or(places);
        let header = |line: &[Token]| {
            let words: Vec<&str> = line
                .iter()
                .filter(|token| token.kind != Kind::Mark)
                .map(|token| token.text)
                .collect();
            let is_formula = line
                .iter()
                .any(|token| matches!(token.text, "+" | ";" | "("));
            let columns = ((6..=7).contains(&words.len()) && !is_formula)
                .then(|| Columns::named(&words, letters.as_ref()))?;
            (columns.missing.is_none() && columns.used().count() == words.len())
                .then_some((line[0].line as usize, columns))
        };
        let headers = tokens
            .split(|token| token.kind == Kind::Break)
            .filter_map(header)
            .collect();
        Self {
            letters,
            places,
            headers,
        }
    }

    /// The nearest line of names that is not below `line`.
    pub fn header_for(&self, line: usize) -> Option<&Columns> {
        self.headers[..self.headers.partition_point(|header| header.0 <= line)]
            .last()
            .map(|header| &header.1)
    }

    /// The order of a to f in a row, by the formula.
    pub fn order(&self) -> Option<Columns> {
        let places = self.places?;
        let mut order = [0, 1, 2, 3, 4, 5];
        order.sort_by_key(|&coefficient| places[coefficient]);
        Some(Columns::in_order(order))
    }
}

/// `a` for `self.a[i]` or `maps[i].a`.
fn last_word(name: &str) -> &str {
    name.rsplit(['.', '>']).next().unwrap_or(name)
}

fn places(names: &[String; 6]) -> Option<[usize; 6]> {
    // Six names that differ in one character: an index, or a letter.
    let texts = names.each_ref().map(|name| name.as_bytes());
    let mut differing =
        (0..texts[0].len()).filter(|&at| texts.iter().any(|text| text.get(at) != texts[0].get(at)));
    let at = differing.next().filter(|_| {
        differing.next().is_none() && texts.iter().all(|text| text.len() == texts[0].len())
    })?;
    let places = texts.map(|text| usize::from(text[at].to_ascii_lowercase()));
    let first = *places.iter().min()?;
    (first..first + 6)
        .all(|place| places.contains(&place))
        .then_some(places)
}

/// Where a to f stand in `a, b, e, c, d, f = row`, or among a function's parameters or a structure's fields.
/// `None` where that is the alphabet's order, which a text may have for other reasons, or where declarations differ.
fn declared(tokens: &[Token], letters: Option<&[String; 6]>) -> Option<[usize; 6]> {
    let usual = ["a", "b", "c", "d", "e", "f"].map(String::from);
    let (letters, mut names, mut orders) = (letters.unwrap_or(&usual), Vec::new(), Vec::new());
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    for (at, token) in tokens
        .iter()
        .enumerate()
        .filter(|(_, token)| token.text != ",")
    {
        // A word before another is a type.
        let is_type = tokens
            .get(at + 1)
            .is_some_and(|next| next.kind == Kind::Word && next.text != "in");
        if token.kind == Kind::Word && token.text != "in" && names.len() < 16 {
            names.extend((!is_type).then_some(token.text));
            continue;
        }
        let declares = matches!(token.text, "=" | "in" | ";")
            || (token.closes() && matches!(text(at + 1), "=" | ":" | "{" | "in" | "of" | "->"));
        if declares && names.len() >= 6 {
            let places = letters
                .each_ref()
                .map(|letter| names.iter().position(|name| normal_name(name) == *letter));
            orders.extend(
                places
                    .iter()
                    .all(Option::is_some)
                    .then(|| places.map(Option::unwrap_or_default)),
            );
        }
        names.clear();
    }
    let ranks = |places: &[usize; 6]| {
        places.map(|place| places.iter().filter(|&&other| other < place).count())
    };
    let alphabet = letters
        .each_ref()
        .map(|letter| letters.iter().filter(|&other| other < letter).count());
    let first = ranks(orders.first()?);
    (first != alphabet && orders.iter().all(|order| ranks(order) == first)).then_some(first)
}

/// Two sums like `a*x + b*y + e`, one soon after the other.
fn sums(tokens: &[Token]) -> Option<[String; 6]> {
    let (mut at, mut last) = (0, None::<(usize, Sum)>);
    while at < tokens.len() {
        let Some((sum, length)) = Sum::parse(&tokens[at..]) else {
            at += 1;
            continue;
        };
        if let Some(names) = last
            .take()
            .filter(|(end, _)| at < end + 32)
            .and_then(|(_, first)| first.with(&sum))
        {
            return Some(names);
        }
        at += length;
        last = Some((at, sum));
    }
    None
}

struct Sum {
    products: Vec<[String; 2]>,
    shift: String,
}

impl Sum {
    fn parse(tokens: &[Token]) -> Option<(Self, usize)> {
        let (mut at, mut products, mut shifts) = (0, Vec::new(), Vec::new());
        for term in 0..3 {
            let is = |at: usize, text: &str| tokens.get(at).is_some_and(|token| token.text == text);
            at += usize::from(term > 0 && is(at, "+").then_some(true)?);
            let bracketed = usize::from(is(at, "("));
            let (first, length) = name(tokens.get(at + bracketed..)?)?;
            at += bracketed + length;
            let starred = usize::from(is(at, "*"));
            let is_variable =
                |name: &str| starred == 1 || name.starts_with(['x', 'y']) && name.len() < 8;
            match name(&tokens[at + starred..])
                .filter(|(second, length)| is_variable(second) && !is(at + length, "="))
            {
                Some((second, length)) => {
                    products.push([first, second]);
                    at += starred + length;
                }
                // In print the product is one word: `ax`.
                None => match first
                    .split_at_checked(1)
                    .filter(|(_, rest)| rest.starts_with(['x', 'y']) && products.len() < 2)
                {
                    Some((letter, variable)) => products.push([letter.into(), variable.into()]),
                    None => shifts.push(first),
                },
            }
            at += usize::from(bracketed == 1 && is(at, ")"));
        }
        Some((
            Self {
                shift: shifts.pop().filter(|_| products.len() == 2)?,
                products,
            },
            at,
        ))
    }

    /// The variables are what both sums have.
    fn with(self, second: &Self) -> Option<[String; 6]> {
        let is_shared =
            |name: &&String| second.products.iter().flatten().any(|other| other == *name);
        let mut variables: Vec<&String> =
            self.products.iter().flatten().filter(is_shared).collect();
        variables.sort();
        let [x, y] = variables[..] else { return None };
        let factor = |sum: &Self, variable: &String| {
            sum.products
                .iter()
                .find(|pair| pair.contains(variable))?
                .iter()
                .find(|name| *name != variable)
                .cloned()
        };
        let (e, f) = (self.shift.clone(), second.shift.clone());
        Some([
            factor(&self, x)?,
            factor(&self, y)?,
            factor(second, x)?,
            factor(second, y)?,
            e,
            f,
        ])
    }
}

/// `[a b; c d] … + [e; f]`, or `[a b e; c d f; 0 0 1]`.
fn matrix(tokens: &[Token]) -> Option<[String; 6]> {
    (0..tokens.len()).find_map(|at| {
        let (rows, length) = rows_of_names(&tokens[at..])?;
        match (rows.first()?.as_slice(), rows.get(1)?.as_slice()) {
            ([a, b, e], [c, d, f]) if e != "0" => Some([a, b, c, d, e, f].map(String::clone)),
            ([a, b], [c, d]) if rows.len() == 2 => {
                let plus = tokens[at + length..]
                    .iter()
                    .take(32)
                    .position(|token| token.text == "+")?;
                let shift = (1..3)
                    .find_map(|skip| rows_of_names(tokens.get(at + length + plus + skip..)?))?
                    .0
                    .concat();
                let [e, f] = &shift[..] else { return None };
                Some([a, b, c, d, e, f].map(String::clone))
            }
            _ => None,
        }
    })
}

/// A small matrix that starts with a name.
fn rows_of_names(tokens: &[Token]) -> Option<(Vec<Vec<String>>, usize)> {
    tokens.first().filter(|first| first.opens())?;
    let (mut rows, mut at) = (vec![Vec::new()], 1);
    while rows.len() <= 3 && at < 64 {
        let (token, row) = (tokens.get(at)?, rows.last_mut()?);
        match token.text {
            "," => {}
            ";" => rows.push(Vec::new()),
            "0" | "1" if at > 1 => row.push(token.text.into()),
            _ if token.closes() => return Some((rows, at + 1)),
            _ => {
                let (name, length) = name(&tokens[at..])?;
                row.push(name);
                at += length - 1;
            }
        }
        at += 1;
    }
    None
}
