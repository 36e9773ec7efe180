//! The functions that draw random numbers. Their ranges differ from one language to the next, and each matters: a
//! program that takes numpy's `randint(1, 4)` for Python's never uses its fourth map.

use std::rc::Rc;

use super::{
    choices::{weighted, whole},
    library_call::LibraryCall,
};
use crate::format::program::{
    evaluator::{
        machine::{Machine, STAND_IN_ITEMS},
        value::{Distribution, Span, Value},
    },
    syntax::{Expr, Language, Manner},
};

const UNIT: Distribution = Distribution::Real(0.0, 1.0);
/// What one of C++'s engines gives when it is called.
const ENGINE: Distribution = Distribution::Real(0.0, u32::MAX as f64);

/// What a call draws from, and the sizes of the array that it fills. There are none for a single number.
struct Sampling {
    distribution: Distribution,
    sizes: Vec<Value>,
}

impl Sampling {
    fn once(distribution: Distribution) -> Option<Self> {
        Some(Self {
            distribution,
            sizes: Vec::new(),
        })
    }

    fn sized(distribution: Distribution, sizes: Option<&Value>) -> Option<Self> {
        Some(Self {
            distribution,
            sizes: sizes.into_iter().cloned().collect(),
        })
    }
}

impl Machine<'_> {
    pub(super) fn random_function(&mut self, call: &LibraryCall) -> Option<Value> {
        if let Some(distribution) = self.distribution_object(call) {
            return Some(Value::Distribution(Rc::new(distribution)));
        }
        let Sampling {
            distribution,
            sizes,
        } = self
            .number_sampling(call)
            .or_else(|| self.choice_sampling(call))?;
        let sizes: Vec<Value> = sizes.iter().flat_map(|size| self.flattened(size)).collect();
        let mut counts = Vec::new();
        for size in &sizes {
            counts.push(
                size.constant()
                    .map_or(STAND_IN_ITEMS, |count| (count as usize).min(STAND_IN_ITEMS)),
            );
        }
        // MATLAB and R have no difference between a number and an array of one.
        if matches!(self.language(), Language::Matlab | Language::R) {
            counts.retain(|&count| count != 1);
        }
        Some(self.filled(&counts, &|machine| machine.draw(&distribution)))
    }

    pub(super) fn fill_with_draws(&mut self, target: &Expr) {
        let old = self.evaluate(target);
        let counts: Vec<usize> = self
            .elements(&old)
            .map(|elements| elements.len())
            .into_iter()
            .collect();
        let draws = self.filled(&counts, &|machine| machine.draw(&UNIT));
        self.store(target, draws, Manner::Plain);
    }

    /// C++ and Rust make a distribution first, and draw from it later.
    fn distribution_object(&mut self, call: &LibraryCall) -> Option<Distribution> {
        let ends = self.ends(call.values());
        match call.name.as_str() {
            "uniform_real_distribution" if call.values().is_empty() => Some(UNIT),
            "uniform_real_distribution" => Some(Distribution::Real(ends?.from, ends?.to)),
            "uniform_int_distribution" => Some(Distribution::Whole(ends?.from, ends?.to + 1.0)),
            "new" | "from" if call.owner.ends_with("uniform") => Some(self.by_type(ends?)),
            "default of"
                if call
                    .values()
                    .first()?
                    .outside_name()
                    .is_some_and(|name| name.starts_with("uniform_real")) =>
            {
                Some(UNIT)
            }
            "default of"
                if call
                    .values()
                    .first()?
                    .outside_name()
                    .is_some_and(|name| name.starts_with("uniform_int")) =>
            {
                Some(Distribution::Whole(0.0, f64::from(i32::MAX)))
            }
            "initialised" => {
                let [Value::Distribution(old), arguments @ ..] = call.values() else {
                    return None;
                };
                match (&**old, arguments.len()) {
                    (Distribution::Real(..), 2) => self
                        .ends(arguments)
                        .map(|ends| Distribution::Real(ends.from, ends.to)),
                    (_, 2) => self
                        .ends(arguments)
                        .map(|ends| Distribution::Whole(ends.from, ends.to + 1.0)),
                    _ => Some(Distribution::clone(old)),
                }
            }
            engine if is_engine(engine) => Some(ENGINE),
            "default of"
                if call
                    .values()
                    .first()?
                    .outside_name()
                    .is_some_and(|name| is_engine(name)) =>
            {
                Some(ENGINE)
            }
            "discrete_distribution" => self.weighted_indices(&call.arguments.all()),
            "new" if call.owner.ends_with("weightedindex") => self.weighted_indices(call.values()),
            _ => None,
        }
    }

    fn number_sampling(&mut self, call: &LibraryCall) -> Option<Sampling> {
        let arguments = &call.arguments;
        let values = call.values();
        let is_numpy = ["np.", "numpy.", "torch"]
            .iter()
            .any(|start| call.owner.starts_with(start))
            || call.owner.contains("rng")
            || self.outline.has_numpy_random;
        let size = |place: usize| arguments.get(place, "size n");
        let number = |place: usize, names: &str| arguments.get(place, names).map(Value::constant);

        match call.name.as_str() {
            "random" | "rand" | "rnd" => self.sampling_by_language(call),
            "nextdouble" | "nextfloat" | "nextsingle" | "drand48" | "randf" | "random_sample"
            | "ranf" | "gen" | "frand" | "ran" | "generatedouble" | "uniformdouble"
                if values.is_empty() =>
            {
                Sampling::sized(UNIT, size(0))
            }
            "float64" | "float32" if values.is_empty() => Sampling::once(UNIT),
            "value" if call.owner.ends_with("random") => Sampling::once(UNIT),
            "nextboolean" | "nextbool" | "getrandbits" => {
                Sampling::once(Distribution::Whole(0.0, 2.0))
            }
            "gen_bool" | "random_bool" => {
                let chance = values.last()?.constant()?;
                Sampling::once(weighted(
                    vec![Value::truth(true), Value::truth(false)],
                    &[chance, 1.0 - chance],
                )?)
            }
            // Princeton's library draws a whole number if it is given one.
            "uniform" if call.owner.ends_with("stdrandom") && !values.is_empty() => {
                Sampling::once(self.by_type(self.ends(values)?))
            }
            "uniform" => {
                let low = number(0, "low a").unwrap_or(Some(0.0))?;
                Sampling::sized(
                    Distribution::Real(low, number(1, "high b").unwrap_or(Some(1.0))?),
                    size(2),
                )
            }
            "runif" => {
                let low = number(1, "min").unwrap_or(Some(0.0))?;
                Sampling::sized(
                    Distribution::Real(low, number(2, "max").unwrap_or(Some(1.0))?),
                    size(0),
                )
            }
            "nextdouble" | "nextfloat" | "ofrandom" | "randf_range" | "rand_range" => {
                let span = self.ends(values)?;
                Sampling::once(Distribution::Real(span.from, span.to))
            }
            "gen_range" | "random_range" => Sampling::once(self.by_type(self.ends(values)?)),
            "range" if call.owner.ends_with("random") => {
                Sampling::once(self.by_type(self.ends(values)?))
            }
            "randint" | "integers" | "random_integers" => {
                let ends: Vec<Value> = [arguments.get(0, "low a"), arguments.get(1, "high b")]
                    .into_iter()
                    .flatten()
                    .cloned()
                    .collect();
                let span = self.ends(&ends)?;
                let includes_end = call.name == "random_integers"
                    || call.name == "randint" && !is_numpy && ends.len() == 2;
                Sampling::sized(
                    whole(Span {
                        includes_end,
                        ..span
                    }),
                    size(2),
                )
            }
            "randrange" | "nextint" | "intn" | "int31n" | "int63n" | "arc4random_uniform"
            | "randbelow" | "uniformint" | "randomrange" | "bounded" | "randomint"
                if values.len() <= 2 && !values.is_empty() =>
            {
                Sampling::once(whole(self.ends(values)?))
            }
            "next" if self.language() == Language::CSharp && !values.is_empty() => {
                Sampling::once(whole(self.ends(values)?))
            }
            "mt_rand" | "random_int" | "randi_range" | "getrandomvalue" if values.len() == 2 => {
                Sampling::once(whole(Span {
                    includes_end: true,
                    ..self.ends(values)?
                }))
            }
            "next" if self.language() != Language::CSharp => None,
            "next" | "mt_rand" | "arc4random" | "nextint" | "randi" if values.is_empty() => {
                self.large_number()
            }
            "randi" => {
                let ends = self.flattened(values.first()?);
                let from = if ends.len() == 2 {
                    ends[0].constant()?
                } else {
                    1.0
                };
                let distribution = Distribution::Whole(from, ends.last()?.constant()? + 1.0);
                Some(Sampling {
                    distribution,
                    sizes: values[1..].to_vec(),
                })
            }
            _ => None,
        }
    }

    /// `random` and `rand` mean something else in nearly every language.
    fn sampling_by_language(&mut self, call: &LibraryCall) -> Option<Sampling> {
        let values = &call.arguments.all()[..];
        let language = self.language();
        let is_span = matches!(values.first(), Some(Value::Span(_)));
        match (language, values) {
            (Language::C, []) => self.large_number(),
            (Language::Php, []) if self.program.text(0) == "<" => self.large_number(),
            (Language::Swift, []) if call.owner == "bool" => {
                Sampling::once(Distribution::Whole(0.0, 2.0))
            }
            (_, []) | (Language::Basic | Language::Fortran, _) => Sampling::once(UNIT),
            (Language::Swift, [Value::Span(span), ..]) if !call.owner.contains("int") => {
                Sampling::once(Distribution::Real(span.from, span.to))
            }
            (Language::Ruby, _) => Sampling::once(self.by_type(self.ends(values)?)),
            (Language::Julia, [Value::Span(span), sizes @ ..]) => Some(Sampling {
                distribution: whole(*span),
                sizes: sizes.to_vec(),
            }),
            _ if is_span => Sampling::once(whole(self.ends(&values[..1])?)),
            (Language::Matlab, _) => Some(Sampling {
                distribution: UNIT,
                sizes: values.to_vec(),
            }),
            (Language::Python, _)
                if !call.owner.is_empty()
                    || call.name == "rand"
                    || self.outline.has_numpy_random =>
            {
                Some(Sampling {
                    distribution: UNIT,
                    sizes: values.to_vec(),
                })
            }
            (_, [list @ Value::Table(_), sizes @ ..]) => Some(Sampling {
                distribution: self.choice_among(list, None)?,
                sizes: sizes.to_vec(),
            }),
            (Language::Julia, _) => Some(Sampling {
                distribution: UNIT,
                sizes: values.to_vec(),
            }),
            (Language::Lua, [only]) => {
                Sampling::once(Distribution::Whole(1.0, only.constant()? + 1.0))
            }
            (Language::Lua | Language::Php, [_, _]) => Sampling::once(whole(Span {
                includes_end: true,
                ..self.ends(values)?
            })),
            (Language::C | Language::Pascal, _) => Sampling::once(whole(self.ends(values)?)),
            _ => {
                let span = self.ends(values)?;
                Sampling::once(Distribution::Real(span.from, span.to))
            }
        }
    }

    /// C's `rand()` has so many values that it may as well have all.
    fn large_number(&self) -> Option<Sampling> {
        Sampling::once(Distribution::Real(0.0, self.outline.rand_max))
    }

    /// The range that some arguments give: an end, two ends, or a range.
    fn ends(&self, values: &[Value]) -> Option<Span> {
        match values {
            [Value::Span(span)] => Some(*span),
            [to] => Some(Span::below(to.constant()?)),
            [from, to] => Some(Span {
                from: from.constant()?,
                ..Span::below(to.constant()?)
            }),
            _ => None,
        }
    }

    /// Some functions draw whole numbers only if their arguments are written as such.
    fn by_type(&self, span: Span) -> Distribution {
        let start = self
            .program
            .partners
            .get(self.at)
            .copied()
            .flatten()
            .unwrap_or(self.at);
        let has_point = |at: usize| {
            self.program.number(at).is_some()
                && (self.program.text(at).contains('.') || self.program.has_suffix(at))
        };
        if (start..self.at).any(has_point) {
            Distribution::Real(span.from, span.to)
        } else {
            whole(span)
        }
    }

    fn choice_sampling(&mut self, call: &LibraryCall) -> Option<Sampling> {
        let arguments = &call.arguments;
        let list = arguments.get(0, "a x population seq")?;
        if let (Value::Distribution(distribution), "sample") = (list, call.name.as_str()) {
            return Sampling::once(Distribution::clone(distribution));
        }
        let (weights, size) = match (call.name.as_str(), self.language()) {
            ("choice", _) => (arguments.get(3, "p"), arguments.get(1, "size")),
            ("choices", _) => {
                let weights = match arguments.by_name("cum_weights") {
                    Some(totals) => Some(self.differences(totals)?),
                    None => arguments.get(1, "weights").cloned(),
                };
                let distribution = self.choice_among(list, weights.as_ref())?;
                return Sampling::sized(
                    distribution,
                    arguments.by_name("k").or(Some(&Value::known(1.0))),
                );
            }
            ("sample" | "wsample", Language::Julia) => {
                (arguments.values.get(1), arguments.values.get(2))
            }
            ("sample" | "int", Language::R) if call.name == "sample" || call.owner == "sample" => {
                (arguments.get(3, "prob"), arguments.get(1, "size"))
            }
            ("sample", _) | ("randsample", _) => (arguments.values.get(3), arguments.get(1, "k")),
            ("array_rand", _) => {
                return Sampling::once(Distribution::Whole(0.0, self.elements(list)?.len() as f64));
            }
            ("discrete", _) => return Sampling::once(self.weighted_indices(call.values())?),
            ("choose" | "randomelement" | "pick_random", _) if call.is_method => (None, None),
            _ => return None,
        };
        Sampling::sized(self.choice_among(list, weights)?, size)
    }
}

fn is_engine(name: &str) -> bool {
    ["mt19937", "minstd_rand", "default_random_engine"]
        .iter()
        .any(|start| name.starts_with(start))
}
