//! What the lesson says. A game of corners is told in its own words, with no talk of maps.

use fern::{Corners, internal::SystemExt};

use super::{
    game::{Move, SLOW_MOVES},
    numbers::coefficient,
    timeline::{Beat, FIRST_QUICK_ROUND, Lesson, RUSH},
};
use crate::labels::{counted, grouped};

/// More barred maps than this are only counted.
const MOST_LISTED: usize = 4;
/// The jumps that have a name.
const FRACTIONS: [(f64, &str); 5] = [
    (1.0 / 2.0, "halfway"),
    (1.0 / 3.0, "a third of the way"),
    (2.0 / 3.0, "two thirds of the way"),
    (1.0 / 4.0, "a quarter of the way"),
    (3.0 / 4.0, "three quarters of the way"),
];

impl Lesson {
    pub(super) fn caption(&self, beat: Beat) -> String {
        match beat {
            Beat::Start => self.start_caption(),
            Beat::Roll(index) => {
                let roll = self.game.moves[index].roll;
                match self.bar_caption(index) {
                    Some(bar) => format!("{bar} Roll for the others. It is {roll:.3}."),
                    None => format!("Roll a random number from 0 to 1. It is {roll:.3}."),
                }
            }
            Beat::Choose(index) => {
                let Move { roll, map, .. } = self.game.moves[index];
                format!(
                    "{roll:.3} is among the rolls that choose {}.",
                    self.name(map)
                )
            }
            Beat::Jump(index) => {
                let jump = self.jump_caption(index);
                // A slow move has told of the rule already, with its roll.
                match self.bar_caption(index) {
                    Some(bar) if index >= SLOW_MOVES => format!("{bar} {jump}"),
                    _ => jump,
                }
            }
            Beat::Rush(index) => {
                let points = counted(RUSH[index] as u64, "point");
                format!("The same again, faster: up to {points}.")
            }
            Beat::Picture => "Chance chose every jump, yet the picture is always this one.".into(),
            Beat::Shape => "Why? Forget chance, and start with any shape at all.".into(),
            Beat::Round(round) => format!("Round {round}: {}.", self.round_remark(round)),
            Beat::Rounds { first, last } => {
                let remark = if first == FIRST_QUICK_ROUND {
                    "the shape shrinks, and only the arrangement stays"
                } else {
                    "the picture hardly changes any more"
                };
                format!("Rounds {first} to {last}: {remark}.")
            }
            Beat::Moral if self.has_rule() => {
                "Any shape ends here: the one picture that these jumps and their rule allow.".into()
            }
            Beat::Moral => {
                "Any shape ends here: the one picture that is made of its own copies.".into()
            }
        }
    }

    fn start_caption(&self) -> String {
        let place = self.place(0);
        match &self.corners {
            Some(_) => format!("Number the corners, and start with any point. Take {place}."),
            None => format!("The chaos game starts with any point. Take {place}."),
        }
    }

    /// `After corner 2, the rule bars 1 and 3.` It is `None` where nothing is barred.
    fn bar_caption(&self, index: usize) -> Option<String> {
        let barred = self.game.moves[index].barred(&self.system);
        let numbers: Vec<String> = barred.iter().map(|map| (map + 1).to_string()).collect();
        let listed = match numbers.as_slice() {
            [] => return None,
            [_] => self.name(barred[0]),
            [others @ .., last] if numbers.len() <= MOST_LISTED => {
                format!("{} and {last}", others.join(", "))
            }
            _ => format!("{} of them", numbers.len()),
        };

        let history: Vec<usize> = self.game.moves[..index].iter().map(|it| it.map).collect();
        let &last = history.last()?;
        let mut after = self.name(last);
        // The move before the last is named only if it takes that to explain the bar.
        let maps = self.system.maps().len();
        let is_explained = |&map: &usize| self.system.rule().weight(maps, &[last], map) == 0.0;
        if let [.., before, _] = history[..]
            && !barred.iter().all(is_explained)
        {
            after = if before == last {
                format!("{after} twice")
            } else {
                format!("{} and then {after}", self.name(before))
            };
        }
        Some(format!("After {after}, the rule bars {listed}."))
    }

    fn jump_caption(&self, index: usize) -> String {
        let Move { roll, map, .. } = self.game.moves[index];
        let number = map + 1;
        let place = self.place(index + 1);
        let is_slow = index < SLOW_MOVES;
        match &self.corners {
            Some(corners) => {
                let jump = jump_to(&self.name(map), corners);
                if is_slow {
                    format!("Jump {jump}. Leave a dot.")
                } else {
                    format!("Roll {roll:.3}, so {jump}.")
                }
            }
            None if is_slow => format!("Map {number} takes the point to {place}. Leave a dot."),
            None => format!("Roll {roll:.3}, so map {number}: to {place}."),
        }
    }

    /// For one of the rounds that are told singly.
    fn round_remark(&self, round: u32) -> String {
        let maps = self.system.choices().len() as u64;
        match (round, &self.corners) {
            (1, Some(corners)) => {
                let jump = jump_to("each corner", corners);
                format!("the whole shape jumps {jump}, and leaves {maps} copies")
            }
            (1, None) => {
                let maps = counted(maps, "map");
                format!("with {maps}, each makes its own copy of the shape")
            }
            (2, _) if self.has_rule() => {
                "each copy jumps again, but only as the rule allows".into()
            }
            (3, _) if self.has_rule() => {
                "a copy that the rule bars is never made, nor any copy of it".into()
            }
            (2, Some(_)) => "all of that picture jumps to each corner".into(),
            (2, None) => "each map copies all of that picture".into(),
            (3, _) if self.system.rule().is_empty() => {
                let count = grouped(maps.pow(3));
                format!("copies of copies of copies, {count} in all")
            }
            _ => "the same again, on a still smaller scale".into(),
        }
    }

    /// `map 2`, or what it jumps to, with the number that its mark has.
    fn name(&self, map: usize) -> String {
        let number = map + 1;
        let is_last = number == self.system.maps().len();
        match &self.corners {
            None => format!("map {number}"),
            Some(corners) if corners.has_centre() && is_last => "the centre".into(),
            Some(corners) if corners.has_middles() && map % 2 == 1 => format!("middle {number}"),
            Some(_) => format!("corner {number}"),
        }
    }
}

/// `halfway to corner 2`, or `61.8% of the way to the centre, then 30° clockwise round it`.
fn jump_to(target: &str, corners: &Corners) -> String {
    /// A typed 0.667 is two thirds.
    const TOLERANCE: f64 = 5e-4;

    let jump = corners.jump();
    let named = FRACTIONS
        .iter()
        .find(|(it, _)| (jump - it).abs() < TOLERANCE);
    let mut words = match named {
        Some((_, name)) => format!("{name} to {target}"),
        None => format!("{}% of the way to {target}", coefficient(100.0 * jump)),
    };
    if corners.turn() != 0.0 {
        let degrees = coefficient(corners.turn().abs());
        let way = if corners.turn() > 0.0 {
            "anticlockwise"
        } else {
            "clockwise"
        };
        words += &format!(", then {degrees}° {way} round it");
    }
    words
}
