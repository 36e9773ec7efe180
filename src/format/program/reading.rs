//! Making entries of a text's games and of its loose systems, and saying which are sure.
//!
//! A game that was followed is sure. A loose system is sure only where there is no step that could have been followed, as
//! in a handout or a file of data, or where a followed game shows that its neighbour was read rightly.

use std::{collections::BTreeSet, ops::Range};

use super::{
    branch_bugs::BranchIndex,
    evaluator::{Outline, is_random_name},
    game::{Findings, Game, find_games},
    loose::{LooseSystem, find_systems},
    obstacle::{Cause, Obstacle},
    passages::with_formulas_unquoted,
    syntax::{CodeKind, Language, Part, Program, StatementKind, walk_block},
};
use crate::format::{
    context::ReadContext,
    entry::Entry,
    error::FormatError,
    repeats::{has_same_maps, has_same_shapes},
};

pub(in crate::format) struct ProgramReading {
    pub entries: Vec<Entry>,
    /// The bytes that went into those of them that are surely systems.
    pub used_bytes: Vec<Range<usize>>,
    /// Whether the text has a loop, a function or a random number, rather than only formulas and data.
    pub has_steps: bool,
}

/// The systems in a program or in prose. `canvas` is the width and the height that a page gives its canvas.
pub(in crate::format) fn read(
    program: &Program,
    canvas: Option<[f64; 2]>,
    context: &ReadContext,
) -> Result<ProgramReading, FormatError> {
    let reading = read_as_it_is(program, canvas, context)?;
    if reading.entries.iter().all(Entry::is_incidental)
        && let Some(text) = with_formulas_unquoted(program)
    {
        let unquoted = read_as_it_is(&Program::parse(&text, Language::Prose)?, canvas, context)?;
        if !unquoted.entries.iter().all(Entry::is_incidental) {
            return Ok(unquoted);
        }
    }
    Ok(reading)
}

fn read_as_it_is(
    program: &Program,
    canvas: Option<[f64; 2]>,
    context: &ReadContext,
) -> Result<ProgramReading, FormatError> {
    let outline = Outline::new(program, canvas);
    let branches = BranchIndex::new(program, &outline);
    let findings = find_games(program, &outline, &branches);
    let step = first_step(program);
    let mut reading = ProgramReading {
        entries: Vec::new(),
        used_bytes: Vec::new(),
        has_steps: step.is_some(),
    };

    if findings.games.is_empty()
        && let Some(obstacle) = findings
            .obstacles
            .iter()
            .find(|obstacle| obstacle.rules_out_a_system())
    {
        reading.entries.push(refusal(program, obstacle));
        // The formulas of a game in space can pass for planar maps.
        if obstacle.cause == Cause::ThreeDimensions {
            return Ok(reading);
        }
    }

    let mut loose = find_systems(program, &outline, &branches, context);
    let mut is_confirmed = false;
    for game in &findings.games {
        let mut entry = game_entry(program, game);
        if let Some(same) = loose
            .iter()
            .find(|system| is_account_of(program, system, game))
        {
            is_confirmed |= has_same_maps(same.entry.maps(), &game.maps);
            entry = entry.with_name(same.entry.name());
        }
        if context.options.columns.is_some() {
            entry.note("the program shows what each number is, so --columns has no effect".into());
        }
        reading.used_bytes.extend(bytes_of(
            program,
            game.literals.iter().map(|&token| token..token + 1),
        ));
        entry.add_to(&mut reading.entries)?;
    }
    loose.retain(|system| {
        is_separate(program, system, &findings) && !(system.entry.is_incidental() && step.is_some())
    });

    let unfollowed = findings
        .obstacles
        .first()
        .cloned()
        .or(step.map(|token| Obstacle::new(token, Cause::NoStep)));
    for system in loose {
        let mut entry = system.entry;
        if !entry.is_incidental() {
            reading
                .used_bytes
                .extend(bytes_of(program, system.tokens.into_iter()));
        }
        if let (
            Some(Obstacle {
                token,
                cause: Cause::Leftover(number),
            }),
            None,
        ) = (&system.doubt, step)
        {
            entry = entry.with_notes([format!(
                "\"{number}\" on line {} is no part of any map, and is left out",
                program.line(*token)
            )]);
        }
        // Maps that cannot be read may be none at all, so they must not fail a program whose game was followed.
        if entry.maps().is_empty() && !findings.games.is_empty() {
            continue;
        }
        if let Some(obstacle) = unfollowed
            .as_ref()
            .filter(|_| !is_confirmed)
            .or(system.doubt.as_ref())
        {
            entry = entry.with_unsure(obstacle.to_unsure(program));
        }
        entry.add_to(&mut reading.entries)?;
    }

    let draws = program.language != Language::Prose && outline.may_draw(&(0..program.tokens.len()));
    if let Some(obstacle) = unfollowed.filter(|_| reading.entries.is_empty() && draws) {
        reading
            .entries
            .push(refusal(program, &obstacle).incidental_if(true));
    }
    Ok(reading)
}

fn refusal(program: &Program, obstacle: &Obstacle) -> Entry {
    let entry = Entry::new(
        "",
        program.line(obstacle.token),
        Err(obstacle.to_error(program)),
    );
    if obstacle.rules_out_a_system() {
        entry
    } else {
        entry.with_unsure(obstacle.to_unsure(program))
    }
}

fn game_entry(program: &Program, game: &Game) -> Entry {
    let lines: Vec<usize> = game
        .places
        .iter()
        .map(|&token| program.line(token))
        .collect();
    let first_line = lines.iter().min().copied().unwrap_or(1);
    let mut entry = Entry::new("", first_line, Ok(game.maps.clone()))
        .with_bugs(game.bugs.clone())
        .with_rule(game.rule.clone());
    entry.locate_maps(lines.into_iter().map(|line| [line; 6]).collect());
    if let Some(maps) = &game.as_meant {
        entry = entry.with_intended_maps(maps.clone());
    }
    match &game.doubt {
        Some(obstacle) => entry.with_unsure(obstacle.to_unsure(program)),
        None => entry,
    }
}

/// Whether many of a loose system's fractions are among some tokens.
fn shares_numbers(program: &Program, system: &LooseSystem, tokens: &BTreeSet<usize>) -> bool {
    let fractions = system
        .literals
        .iter()
        .filter(|&&token| program.number(token) != Some(0.0));
    let (shared, own): (Vec<usize>, Vec<usize>) =
        fractions.partition(|token| tokens.contains(*token));
    !shared.is_empty() && 2 * shared.len() >= own.len()
}

/// Whether a loose system is just what a game looks like when it is not followed.
fn is_account_of(program: &Program, system: &LooseSystem, game: &Game) -> bool {
    shares_numbers(program, system, &game.literals)
        || has_same_shapes(system.entry.maps(), &game.maps)
}

fn is_separate(program: &Program, system: &LooseSystem, findings: &Findings) -> bool {
    let is_in_a_game = findings
        .games
        .iter()
        .any(|game| is_account_of(program, system, game));
    !is_in_a_game && !shares_numbers(program, system, &findings.ruled_out)
}

fn bytes_of(program: &Program, ranges: impl Iterator<Item = Range<usize>>) -> Vec<Range<usize>> {
    let tokens = ranges.filter_map(|range| program.tokens.get(range));
    tokens
        .filter_map(|tokens| Some(tokens.first()?.bytes.start..tokens.last()?.bytes.end))
        .collect()
}

/// Where a text first draws a random number, or else where it has its first loop or function.
fn first_step(program: &Program) -> Option<usize> {
    let is_call = |at: usize| {
        program.text(at + 1) == "("
            && (program.language != Language::Prose || !program.tokens[at + 1].spaced)
    };
    let draws = |&at: &usize| {
        program.tokens[at].kind == CodeKind::Word && is_call(at) && is_random_name(program.text(at))
    };
    let mut first = (0..program.tokens.len()).find(draws);
    walk_block(&program.body, &mut |part| {
        let start = match part {
            Part::Statement(statement) => match statement.kind {
                StatementKind::While { .. }
                | StatementKind::DoWhile { .. }
                | StatementKind::ForEach { .. } => Some(statement.start),
                _ => None,
            },
            // In prose, `(x, y) -> …` is how a map is written.
            Part::Function(function)
                if program.language != Language::Prose || !function.name.is_empty() =>
            {
                Some(function.tokens.start)
            }
            _ => None,
        };
        first = first.or(start);
        first.is_none()
    });
    first
}
