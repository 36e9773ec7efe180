//! Rules on the next map, against mathematics and against a plain chaos game that obeys them.

use fern::{
    Check, Collection, Corners, Film, Framing, Ink, Map, Relation, Rule, Scene, SceneErrorKind,
    Style, System, SystemError, View,
};

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use crate::common::{
    Picture, chaos_game, command::Folder, mismatch, ruled::ruled_places, survey::MAGNIFICATIONS,
};

const NO_REPEAT_FLAME: &str = include_str!("../fixtures/rules/no-repeat.flame");
const CORNERS: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];

/// Halfway to each corner of the unit square, going round it.
fn square_maps() -> Vec<Map> {
    CORNERS
        .map(|[x, y]| Map::new([0.5, 0.0, 0.0, 0.5, x / 2.0, y / 2.0], None))
        .to_vec()
}

fn rule(text: &str) -> Rule {
    text.parse().unwrap()
}

fn square(rule_text: &str) -> System {
    System::with_rule(square_maps(), rule(rule_text)).unwrap()
}

/// A square picture of just the unit square.
fn unit_scene(system: System, style: Style, side: u32) -> Scene {
    let mut scene = Scene::new(system);
    scene.width = side;
    scene.height = side;
    scene.set_style(style);
    scene.framing = Framing::View(View::new(0.5, 0.5, 1.0).unwrap());
    scene
}

/// The last maps that lead to a cell of a grid over the unit square, in the order of play. Rows count from the top.
fn maps_to_cell(index: usize, depth: u32) -> Vec<usize> {
    let side = 1 << depth;
    let column = index % side;
    let row = side - 1 - index / side;
    let corner_at = |bit: u32| [column, row].map(|place| ((place >> bit) & 1) as f64);
    (0..depth)
        .map(|bit| {
            CORNERS
                .iter()
                .position(|&corner| corner == corner_at(bit))
                .unwrap()
        })
        .collect()
}

/// The light in each cell of a grid over the unit square, from the top left. A point on a cell's edge may light its
/// neighbour, so only the inner pixels count.
fn light_in_cells(scene: &Scene, cells_across: usize) -> Vec<f64> {
    let side = scene.width as usize;
    let [centre, _, height] = match scene.framing {
        Framing::View(view) => view.numbers(),
        _ => View::course(1, 1).numbers(),
    };
    let in_cells = |pixel: usize| {
        (centre + ((pixel as f64 + 0.5) / side as f64 - 0.5) * height) * cells_across as f64
    };
    let is_inner = |at: f64| (0.1..0.9).contains(&at.fract()) && at < cells_across as f64;

    let mut light = vec![0.0; cells_across * cells_across];
    for (index, level) in Picture::of(scene).levels().enumerate() {
        let column = in_cells(index % side);
        let row = in_cells(side - 1 - index / side);
        if is_inner(column) && is_inner(row) {
            light[(cells_across - 1 - row as usize) * cells_across + column as usize] += level;
        }
    }
    light
}

/// Whether a rule bars a run of three maps.
type Bars = fn(usize, usize, usize) -> bool;

/// Rules on the square, each also written out as a program would.
const SQUARE_RULES: [(&str, Bars); 5] = [
    ("not-same", |a, b, c| a == b || b == c),
    ("not-opposite", |a, b, c| {
        (a + 2) % 4 == b || (b + 2) % 4 == c
    }),
    ("not-1-back", |a, b, c| (b + 1) % 4 == a || (c + 1) % 4 == b),
    ("not-neighbour-after-repeat", |a, b, c| {
        a == b && (b + c) % 2 == 1
    }),
    ("not-1-2-3, not-4-4", |a, b, c| {
        [a, b, c] == [0, 1, 2] || (b == 3 && (a == 3 || c == 3))
    }),
];

#[test]
fn every_style_fills_just_the_cells_whose_addresses_are_allowed() {
    const DEPTH: u32 = 4;
    for (text, bars) in SQUARE_RULES {
        let dots = unit_scene(square(text), Style::Dots, 256);
        let mut stepped_dots = dots.clone();
        stepped_dots.iters = Some(DEPTH);
        let smooth = unit_scene(square(text), Style::Smooth, 256);
        let mut steps = unit_scene(square(text), Style::Steps, 256);
        steps.framing = Framing::Course;

        for (name, scene) in [
            ("dots", dots),
            ("stepped dots", stepped_dots),
            ("smooth", smooth),
            ("steps", steps),
        ] {
            for (cell, light) in light_in_cells(&scene, 1 << DEPTH).into_iter().enumerate() {
                let maps = maps_to_cell(cell, DEPTH);
                let is_barred = maps.windows(3).any(|run| bars(run[0], run[1], run[2]));
                assert_eq!(light == 0.0, is_barred, "{text} in {name}: {maps:?}");
            }
        }
    }
}

#[test]
fn dots_are_as_dense_as_the_plain_game_makes_them() {
    const DOTS: usize = 20_000;
    const BLOCKS: usize = 8;
    let system = square("0 5 1 1 / 1 1 0.2 0 / 3 0 1 1 / 1 1 1 0.1, not-2-1-2, 3-3-4=6");
    let mut expected = vec![0.0; BLOCKS * BLOCKS];
    for point in chaos_game(&system).take(50 * DOTS) {
        let block = |at: f64| ((at * BLOCKS as f64) as usize).min(BLOCKS - 1);
        expected[block(1.0 - point.y) * BLOCKS + block(point.x)] += 1.0;
    }

    let mut own_points = vec![0.0; BLOCKS * BLOCKS];
    for [x, y] in system.points(3).take(50 * DOTS) {
        let block = |at: f64| ((at * BLOCKS as f64) as usize).min(BLOCKS - 1);
        own_points[block(1.0 - y) * BLOCKS + block(x)] += 1.0;
    }
    let share = mismatch(&own_points, &expected);
    assert!(share < 0.01, "points: {share}");

    // Dots that fall on one pixel count once, so the reference is made of dots too.
    const SIDE: usize = 2048;
    let mut pixels = vec![[0; 4]; SIDE * SIDE];
    for point in chaos_game(&system).step_by(10).take(DOTS) {
        let pixel = |at: f64| ((at * SIDE as f64) as usize).min(SIDE - 1);
        pixels[pixel(1.0 - point.y) * SIDE + pixel(point.x)] = [255; 4];
    }
    let expected = Picture {
        width: SIDE,
        pixels,
    }
    .blocks(SIDE / BLOCKS);
    for iters in [None, Some(20)] {
        let mut scene = unit_scene(system.clone(), Style::Dots, SIDE as u32);
        scene.points = Some(DOTS as u64);
        scene.iters = iters;
        let share = mismatch(&Picture::of(&scene).blocks(SIDE / BLOCKS), &expected);
        assert!(share < 0.04, "{iters:?}: {share}");
    }
}

#[test]
fn a_zoom_of_a_million_million_shows_what_self_similarity_says() {
    // Maps 1 and 3 in turn shrink by 4 about (1/3, 1/3), so the picture there repeats with every factor of 4.
    for text in ["not-same", "not-1-on", "not-neighbour-after-repeat"] {
        let picture_at = |rounds: i32| {
            let mut scene = unit_scene(square(text), Style::Smooth, 128);
            scene.framing =
                Framing::View(View::new(1.0 / 3.0, 1.0 / 3.0, 0.25f64.powi(rounds)).unwrap());
            Picture::of(&scene).blocks(4)
        };
        let share = mismatch(&picture_at(2), &picture_at(20));
        assert!(share < 0.03, "{text}: {share}");
    }
}

#[test]
fn zoomed_views_of_random_rules_are_right_and_steady() {
    for place in ruled_places(6, 2) {
        for magnification in MAGNIFICATIONS {
            let verdict = place.judge(place.height(magnification));
            assert!(
                !verdict.is_fault(),
                "{} at {magnification:e}: {verdict:?}",
                place.name
            );
        }
    }
}

#[test]
fn colours_follow_the_last_maps() {
    let mut scene = unit_scene(square("not-same"), Style::Smooth, 64);
    let mut plain = unit_scene(square("none"), Style::Smooth, 64);
    for ink in [Ink::ByMap, Ink::Structure] {
        scene.ink = ink;
        plain.ink = ink;
        scene.ground = fern::Ground::Transparent;
        plain.ground = fern::Ground::Transparent;
        let with_rule = Picture::render(&scene).unwrap();
        let without = Picture::render(&plain).unwrap();
        // A pixel's place is its address, so a rule may empty it but cannot give it another colour.
        for (own, other) in with_rule.pixels.iter().zip(&without.pixels) {
            let difference = (0..3)
                .map(|channel| own[channel].abs_diff(other[channel]))
                .max()
                .unwrap();
            assert!(
                own[3] < 128 || difference < 32,
                "{ink}: {own:?} and {other:?}"
            );
        }
    }
}

#[test]
fn the_dimension_follows_the_spectral_radius() {
    let dimension = |system: System| system.dimension().value();
    assert!((dimension(square("not-same")) - 3f64.log2()).abs() < 1e-9);
    // The runs that end in a repeat and those that do not grow by the matrix [[1, 1], [1, 3]].
    let growth = 2.0 + 2f64.sqrt();
    assert!((dimension(square("not-neighbour-after-repeat")) - growth.log2()).abs() < 1e-9);

    // Binary digits without two ones running are counted by Fibonacci's numbers.
    let digits = System::with_rule(square_maps()[..2].to_vec(), rule("not-2-2")).unwrap();
    let golden = (1.0 + 5f64.sqrt()) / 2.0;
    let [left, _, right, _] = digits.bounds();
    assert_eq!(left, 0.0);
    assert!((right - 2.0 / 3.0).abs() < 1e-9, "{right}");
    assert!((digits.probabilities()[1] - 1.0 / 3.0).abs() < 1e-12);
    assert!((dimension(digits) - golden.log2()).abs() < 1e-9);
}

#[test]
fn bounds_hold_the_plain_games_points_closely() {
    for place in ruled_places(20, 3) {
        let [x0, y0, x1, y1] = place.system.bounds();
        let bounds = kurbo::Rect::new(x0, y0, x1, y1);
        let mut reached = kurbo::Rect::from_points(place.centre, place.centre);
        for point in chaos_game(&place.system).take(200_000) {
            reached = reached.union_pt(point);
        }
        let side = bounds.size().max_side();
        assert!(
            bounds
                .inflate(1e-6 * side, 1e-6 * side)
                .contains_rect(reached),
            "{}",
            place.name
        );
        assert!(
            reached
                .inflate(0.1 * side, 0.1 * side)
                .contains_rect(bounds),
            "{}",
            place.name
        );
    }
}

#[test]
fn a_map_that_stretches_can_be_drawn_if_the_rule_keeps_it_in_check() {
    let mut maps = square_maps();
    maps.push(Map::new([1.5, 0.0, 0.0, 1.5, 0.0, 0.0], Some(100.0)));
    for map in &mut maps[..4] {
        *map = Map::new(map.coefficients(), Some(1.0));
    }
    assert!(matches!(
        System::new(maps.clone()),
        Err(SystemError::Diverges { .. })
    ));
    let mut scene = Scene::new(System::with_rule(maps, rule("not-5-5")).unwrap());
    scene.width = 64;
    scene.height = 64;
    assert!(!scene.render().unwrap().is_blank());
}

#[test]
fn a_rule_that_makes_no_one_picture_is_refused_in_plain_words() {
    let refusal = |text: &str| {
        System::with_rule(square_maps(), rule(text))
            .unwrap_err()
            .to_string()
    };
    for (text, words) in [
        ("not-3-1,not-3-2,not-3-3,not-3-4", "no map to follow map 3,"),
        (
            "not-same,not-neighbour,not-opposite",
            "no map to follow map 1,",
        ),
        (
            "not-neighbour-after-repeat,not-opposite-after-repeat,not-2-2-2",
            "no map to follow map 2 and then 2,",
        ),
        (
            "not-neighbour",
            "separate parts: the game stays in one after map 1 and in another after map 2",
        ),
        ("not-1-5", "names map 5, but the last is map 4"),
    ] {
        assert!(refusal(text).contains(words), "{text}: {}", refusal(text));
    }
    let too_many = System::with_rule(vec![square_maps()[0]; 300], rule("not-same"));
    assert_eq!(too_many, Err(SystemError::TooManyStates));
}

#[test]
fn a_map_that_the_game_leaves_for_good_is_not_drawn() {
    let system = square("not-1-3,not-2-3,not-4-3");
    assert_eq!(system.probabilities()[2], 0.0);
    assert!((system.dimension().value() - 3f64.log2()).abs() < 1e-9);
    assert!(system.points(1).take(1000).all(|[x, y]| x + y <= 1.0));
}

#[test]
fn a_rule_that_leaves_no_choice_draws_a_few_points() {
    let system = square("not-same,not-opposite,not-1-back");
    assert!(system.dimension().value() < 1e-9);
    for style in [Style::Dots, Style::Smooth] {
        let inked = Picture::of(&unit_scene(system.clone(), style, 64)).inked();
        assert_eq!(inked, 4, "{style}");
    }
}

#[test]
fn rules_are_read_from_text_and_written_back() {
    for (text, canonical) in [
        ("", "none"),
        (
            "Not Same, not neighbor after repeat",
            "not-same,not-neighbour-after-repeat",
        ),
        ("not-2-back,not-3-on,ring=7", "not-2-back,not-3-on,ring=7"),
        ("2-1 = 0.25, not-1-1-3, 1-2=0", "not-1-1-3,not-1-2,2-1=0.25"),
        (
            "1 0 1 0 / 0 1 0 1 / 1 0 1 0 / 0 1 0 2",
            "not-neighbour,4-4=2",
        ),
    ] {
        assert_eq!(rule(text).to_string(), canonical);
        assert_eq!(rule(canonical), rule(text));
    }
    for (text, words) in [
        ("never", "found \"never\", expected a rule such as not-same"),
        ("not-0-1", "numbered from 1"),
        ("not-1-2-3-4", "two or three maps"),
        ("1-2=-1", "the weight -1"),
        ("1-2=nan", "the weight NaN"),
        ("1 1 / 1", "1 weights in row 2"),
    ] {
        let error = text.parse::<Rule>().unwrap_err().to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}

#[test]
fn a_table_of_probabilities_gives_those_probabilities() {
    let maps: Vec<Map> = (1..)
        .zip(square_maps())
        .map(|(p, map)| Map::new(map.coefficients(), Some(p.into())))
        .collect();
    let table = [
        [0.1, 0.2, 0.7, 0.0],
        [0.25; 4],
        [0.0, 0.0, 0.5, 0.5],
        [0.9, 0.1, 0.0, 0.0],
    ];
    let system = System::with_rule(
        maps.clone(),
        Rule::from_probabilities(&maps, &table).unwrap(),
    )
    .unwrap();

    let mut csv = Vec::new();
    system.write_points(100_000, 1, &mut csv).unwrap();
    let lines = String::from_utf8(csv).unwrap();
    let chosen: Vec<usize> = lines
        .lines()
        .skip(1)
        .map(|line| line.rsplit(',').next().unwrap().parse().unwrap())
        .collect();
    let mut counts = [[0.0; 4]; 4];
    for pair in chosen.windows(2) {
        counts[pair[0] - 1][pair[1] - 1] += 1.0;
    }
    for (counted, expected) in counts.iter().zip(&table) {
        assert!(mismatch(counted, expected) < 0.02, "{counted:?}");
    }
}

#[test]
fn the_centre_of_a_game_of_corners_has_no_neighbours() {
    let game = Corners::regular(4).unwrap().with_centre(true);
    let rule = game.rule_on_corners(Rule::default().barring(Relation::Neighbour));
    let weights_after = |last: usize| [0, 1, 2, 3, 4].map(|next| rule.weight(5, &[last], next));
    assert_eq!(weights_after(0), [1.0, 0.0, 1.0, 0.0, 1.0]);
    assert_eq!(weights_after(4), [1.0; 5]);
}

#[test]
fn only_a_scene_with_a_rule_has_version_3() {
    let mut scene = Scene::new(square("not-same,1-2=0.5"));
    assert!(scene.to_json().starts_with("{\"fern\":3,"));
    assert!(scene.to_link().starts_with("#scene=3."));
    assert_eq!(Scene::from_link(&scene.to_link()).unwrap(), scene);

    assert!(scene.set_rule(rule("not-neighbour")).is_err());
    assert_eq!(scene.system().rule(), &rule("not-same,1-2=0.5"));
    scene.set_rule(Rule::default()).unwrap();
    assert_eq!(
        scene.to_json(),
        Scene::new(System::new(square_maps()).unwrap()).to_json()
    );
}

#[test]
fn a_stored_scene_with_every_kind_of_clause_opens_whole() {
    let png = include_bytes!("../fixtures/scene-3.png");
    let scene = Scene::from_link(include_str!("../fixtures/scene-3.link")).unwrap();
    assert_eq!(Scene::from_png(png).unwrap().as_ref(), Some(&scene));

    let weights_after = |history: &[usize]| {
        [0, 1, 2, 3, 4].map(|next| scene.system().rule().weight(5, history, next))
    };
    assert_eq!(weights_after(&[0]), [1.0, 1.0, 0.0, 0.0, 1.0]);
    assert_eq!(weights_after(&[0, 0]), [0.0, 1.0, 0.0, 0.0, 1.0]);
    assert_eq!(weights_after(&[0, 1]), [0.0, 1.0, 0.0, 0.0, 0.5]);
    assert_eq!(weights_after(&[4, 0]), [3.0, 1.0, 0.0, 0.0, 1.0]);
    assert_eq!(weights_after(&[4]), [1.0, 1.0, 1.0, 1.0, 0.0]);

    let stored = image::load_from_memory(png)
        .unwrap()
        .into_rgba8()
        .into_raw();
    let stored = Picture {
        width: 96,
        pixels: stored.as_chunks().0.to_vec(),
    };
    let share = mismatch(
        &Picture::render(&scene).unwrap().blocks(4),
        &stored.blocks(4),
    );
    assert!(share < 0.01, "{share}");
}

#[test]
fn films_keep_the_rule_and_a_morph_refuses_it() {
    let scene = unit_scene(square("not-opposite"), Style::Smooth, 64);
    let plain = Scene::new(square("none"));
    for (from, to) in [(&scene, &plain), (&plain, &scene)] {
        assert_eq!(
            Film::try_morph(from, to, false).unwrap_err().kind(),
            SceneErrorKind::Unsuitable
        );
        let cut = Film::morph(from, to, false);
        assert_eq!(cut.at(0.4).system(), from.system());
        assert_eq!(cut.at(0.6).system(), to.system());
    }
    assert_eq!(
        Film::sway(&scene).at(0.3).system().rule(),
        scene.system().rule()
    );

    let mut whole = scene.clone();
    whole.framing = Framing::Fit;
    assert!(!Film::dive(&whole).at(1.0).render().unwrap().is_blank());

    let endless = Film::endless_dive(&scene, Some(0)).unwrap();
    let [first, last] = [0.0, 1.0].map(|time| Picture::of(&endless.at(time)).blocks(4));
    assert!(mismatch(&first, &last) < 0.03);
    let barred = Film::endless_dive(&Scene::new(square("not-same")), Some(0)).unwrap_err();
    assert!(
        barred
            .to_string()
            .contains("the rule does not let it follow itself"),
        "{barred}"
    );
}

#[test]
fn a_flames_chaos_table_is_its_rule() {
    let flame = Collection::read(NO_REPEAT_FLAME.as_bytes()).unwrap();
    let (entry, system) = flame.select(None).unwrap();
    assert_eq!(entry.rule(), &rule("not-same"));
    assert!((system.dimension().value() - 3f64.log2()).abs() < 1e-9);
    assert_eq!(
        Check::of_entry(entry, None).summary(),
        "healthy under its rule"
    );

    // A row belongs to the map that came last, and one that stops short goes on with ones.
    let lopsided = NO_REPEAT_FLAME
        .replace("0 1 1 1", "1 0.5")
        .replace("1 1 1 0", "1 1 1 1 0 0");
    let flame = Collection::read(lopsided.as_bytes()).unwrap();
    assert_eq!(flame.entries()[0].rule(), &rule("1-2=0.5,not-2-2,not-3-3"));
}

#[test]
fn the_command_draws_lists_checks_and_converts_with_a_rule() {
    let folder = Folder::new();
    folder.write("rule.flame", NO_REPEAT_FLAME);
    let png = folder.draw("-corners 4 -jump 0.5 -rule not-same -size 64", "square.png");
    assert_eq!(
        Scene::from_png(&png).unwrap().unwrap().system().rule(),
        &rule("not-same")
    );

    let (listing, _) = folder.run("info square.png");
    assert!(
        listing.contains("rule: not-same\n") && listing.contains("dimension: 1.585"),
        "{listing}"
    );
    let (listing, _) = folder.run("info rule.flame -rule none");
    assert!(
        !listing.contains("rule:") && listing.contains("dimension: 2.000"),
        "{listing}"
    );

    let (_, notes) = folder.run("convert rule.flame plain.ifs");
    assert!(
        notes.contains("is lost") && notes.contains("--rule not-same"),
        "{notes}"
    );
    folder.run("check rule.flame -against rule.flame");
    let verdict = folder
        .command("check plain.ifs -against rule.flame")
        .output()
        .unwrap();
    let verdict = String::from_utf8(verdict.stdout).unwrap();
    assert!(
        verdict.contains(
            "after map 1, map 1 comes 25% of the time, where in rule.flame it comes never"
        ),
        "{verdict}"
    );

    folder.refuses(
        "-corners 4 -rule not-neighbour -output x.png",
        &["--rule", "separate parts"],
    );
    folder.refuses(
        "-corners 4 -rule sometimes -output x.png",
        &["expected a rule such as"],
    );
    folder.refuses(
        "animate rule.flame -to fern1 -output x.gif",
        &["cannot morph"],
    );
}

/// The picture is what flam3-render 3.1.1 makes of the flame beside it.
#[test]
fn a_chaos_table_draws_what_flam3_draws() {
    let flame = Collection::read(include_bytes!("../fixtures/rules/weighted.flame")).unwrap();
    let (_, system) = flame.select(None).unwrap();
    let mut scene = unit_scene(system, Style::Smooth, 200);
    // flam3's y points down.
    scene.framing = Framing::View(View::new(0.5, -0.5, 1.0).unwrap());
    let theirs =
        image::load_from_memory(include_bytes!("../fixtures/rules/weighted-by-flam3.png")).unwrap();

    let mut lit_by_both = 0.0;
    let mut lit_by_either = 0.0;
    for (own, other) in Picture::of(&scene)
        .levels()
        .zip(theirs.into_rgb8().pixels())
    {
        let lit = [own > 0.0, other.0 != [0; 3]];
        lit_by_both += f64::from(lit[0] && lit[1]);
        lit_by_either += f64::from(lit[0] || lit[1]);
    }
    assert!(
        lit_by_both > 0.9 * lit_by_either,
        "{lit_by_both} of {lit_by_either}"
    );
}

#[test]
fn any_table_is_refused_or_drawn_and_survives_as_text() {
    const WEIGHTS: [f64; 6] = [0.0, 0.0, 1.0, 0.5, 1e-200, 1e30];
    let mut random = Xoshiro256PlusPlus::seed_from_u64(4);
    for case in 0..120 {
        let maps = 2 + case % 3;
        let remembers_two = case % 2 == 0;
        let mut table = vec![vec![0.0; maps]; if remembers_two { maps * maps } else { maps }];
        for cell in table.iter_mut().flatten() {
            *cell = WEIGHTS[random.random_range(0..WEIGHTS.len())];
        }
        let from_table = Rule::from_table(&table).unwrap();
        assert_eq!(rule(&from_table.to_string()), from_table);
        for (index, row) in table.iter().enumerate() {
            let history = [index / maps, index % maps];
            let weights: Vec<f64> = (0..maps)
                .map(|next| from_table.weight(maps, &history, next))
                .collect();
            assert_eq!(&weights, row, "{from_table}");
        }

        let Ok(system) = System::with_rule(square_maps()[..maps].to_vec(), from_table) else {
            continue;
        };
        let total: f64 = system.probabilities().iter().sum();
        assert!((total - 1.0).abs() < 1e-9, "{}", system.rule());
        assert!(
            (0.0..=2.0).contains(&system.dimension().value()),
            "{}",
            system.rule()
        );
        let mut scene = Scene::new(system);
        scene.width = 24;
        scene.height = 24;
        scene.set_style([Style::Dots, Style::Smooth, Style::Steps][case / 6 % 3]);
        scene.points = Some(5000);
        scene.ink = Ink::Structure;
        assert!(!scene.render().unwrap().is_blank(), "{}", scene.to_json());
    }
}
