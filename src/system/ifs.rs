//! An iterated function system: maps that have been checked, and are known to have an attractor.

use super::{
    attractor::Attractor,
    chaos_game::Orbit,
    choice::Choice,
    dimension::Dimension,
    error::{MAX_COEFFICIENT, MAX_MAPS, SystemError},
    graph::{Ensemble, Graph, WHOLE},
    lyapunov,
    map::{Map, largest_stretch},
    rule::Rule,
    weights,
};

/// Maps that are known to have an attractor.
///
/// There is no other way to make one than [`System::new`] and [`System::with_rule`], so whatever is given a system
/// need not check it again.
#[derive(Clone, Debug)]
pub struct System {
    maps: Vec<Map>,
    rule: Rule,
    graph: Graph,
    attractor: Attractor,
}

impl System {
    /// Checks the maps and finds their attractor's bounds.
    ///
    /// # Errors
    /// If there are no maps or too many, a number is out of range, or the system diverges.
    pub fn new(maps: Vec<Map>) -> Result<Self, SystemError> {
        Self::with_rule(maps, Rule::default())
    }

    /// As [`Self::new`], with a rule on which map may follow which.
    ///
    /// The attractor is where the game's points fall in the long run. So maps that the rule lets the game leave behind
    /// for good are not drawn.
    ///
    /// # Errors
    /// As [`Self::new`]. Also if the rule names a map that is not there, leads to a dead end, falls into separate
    /// parts, or needs more than [`MAX_STATES`](crate::MAX_STATES).
    pub fn with_rule(maps: Vec<Map>, rule: Rule) -> Result<Self, SystemError> {
        check_numbers(&maps)?;
        let graph = Graph::new(&choices_among(&maps), maps.len(), &rule)?;
        let Some(attractor) = Attractor::find(&graph) else {
            return Err(divergence_error(graph.parts(WHOLE)));
        };
        Ok(Self {
            maps,
            // A ring with nothing barred in it is no rule, and must not make two equal systems differ.
            rule: if rule.is_empty() {
                Rule::default()
            } else {
                rule
            },
            graph,
            attractor,
        })
    }

    /// The maps as they were given.
    pub fn maps(&self) -> &[Map] {
        &self.maps
    }

    /// The rule on which map may follow which. It [is empty](Rule::is_empty) if there is none.
    pub fn rule(&self) -> &Rule {
        &self.rule
    }

    /// The points of the chaos game as `[x, y]`, without end. They lie on the attractor from the first one on.
    /// Within one release, one seed gives the same points.
    ///
    /// ```
    /// let fern = fern::Preset::named("fern2").unwrap().system()?;
    /// let tallest = fern.points(1).take(100_000).map(|[_, y]| y).fold(0.0, f64::max);
    /// assert!((9.9..10.0).contains(&tallest));
    /// # Ok::<(), fern::SystemError>(())
    /// ```
    pub fn points(&self, seed: u64) -> impl Iterator<Item = [f64; 2]> + Clone + use<> {
        self.orbit(seed).map(|(point, _)| [point.x, point.y])
    }

    /// An orbit that has played long enough to forget where it began.
    pub(crate) fn orbit(&self, seed: u64) -> Orbit {
        let mut orbit = self.graph.orbit(self.attractor.start, seed);
        for _ in 0..self.attractor.warm_up {
            orbit.step();
        }
        orbit
    }

    /// The chaos game for every state of the graph, once it has forgotten where it began.
    pub(crate) fn ensemble(&self, seed: u64) -> Ensemble<'_> {
        Ensemble::new(
            &self.graph,
            self.attractor.start,
            self.attractor.warm_up,
            seed,
        )
    }

    /// How often each map is chosen. They sum to 1. Under a rule, they are the maps' shares in the long run.
    pub fn probabilities(&self) -> Vec<f64> {
        let mut probabilities = vec![0.0; self.maps.len()];
        for choice in self.choices() {
            probabilities[choice.index] = choice.probability;
        }
        probabilities
    }

    /// `[xmin, ymin, xmax, ymax]` of the attractor; if some map does not contract, of where nearly all points fall.
    pub fn bounds(&self) -> [f64; 4] {
        let bounds = self.attractor.bounds;
        // Adding zero turns -0 into 0.
        [bounds.x0, bounds.y0, bounds.x1, bounds.y1].map(|edge| edge + 0.0)
    }

    /// The attractor's dimension. An estimate takes a few milliseconds.
    pub fn dimension(&self) -> Dimension {
        Dimension::of(&self.graph, &self.attractor)
    }

    /// Whether views stay full at any magnification. They do unless the maps all but keep their size, as pure turns do.
    pub fn zooms_deeply(&self) -> bool {
        self.attractor.lyapunov < -lyapunov::NEUTRAL
    }

    /// The maps that the chaos game can choose, and how often it does in the long run. There is at least one.
    pub(crate) fn choices(&self) -> &[Choice] {
        self.graph.parts(WHOLE)
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.graph
    }

    pub(crate) fn attractor(&self) -> &Attractor {
        &self.attractor
    }
}

/// Everything else in a system follows from its maps and its rule.
impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        self.maps == other.maps && self.rule == other.rule
    }
}

fn check_numbers(maps: &[Map]) -> Result<(), SystemError> {
    if maps.is_empty() {
        return Err(SystemError::Empty);
    }
    if maps.len() > MAX_MAPS {
        return Err(SystemError::TooManyMaps(maps.len()));
    }
    for (index, map) in maps.iter().enumerate() {
        if let Some(value) = number_out_of_range(map) {
            return Err(SystemError::OutOfRange {
                map: index + 1,
                value,
            });
        }
    }
    Ok(())
}

/// The first of a map's numbers that cannot be used. Weights are only compared, so any finite one will do.
fn number_out_of_range(map: &Map) -> Option<f64> {
    for value in map.coefficients() {
        if value.is_nan() || value.abs() > MAX_COEFFICIENT {
            return Some(value);
        }
    }
    map.p().filter(|p| !p.is_finite())
}

/// The maps whose probability is above 0. The others have no effect on the attractor.
fn choices_among(maps: &[Map]) -> Vec<Choice> {
    let probabilities = weights::probabilities(maps);
    let mut choices = Vec::new();
    for (index, map) in maps.iter().enumerate() {
        let probability = probabilities[index];
        if probability > 0.0 {
            choices.push(Choice {
                index,
                affine: map.affine(),
                probability,
                next_state: 0,
                attracting_point: map.attracting_point(),
            });
        }
    }
    choices
}

/// Names the map that is most to blame for a system's diverging.
fn divergence_error(choices: &[Choice]) -> SystemError {
    let worst = choices.iter().max_by(|p, q| blame(p).total_cmp(&blame(q)));
    match worst {
        Some(worst) => SystemError::Diverges {
            map: worst.index + 1,
            stretch: largest_stretch(worst.affine),
        },
        None => SystemError::Empty,
    }
}

/// What a map adds to the average logarithm of the stretch.
fn blame(choice: &Choice) -> f64 {
    /// Maps that keep their size add nothing. This breaks the tie between them: the likeliest is blamed.
    const TIE_BREAK: f64 = 1e-9;
    choice.probability * (libm::log(largest_stretch(choice.affine)) + TIE_BREAK)
}
