//! Games of corners, against their mathematics.

use std::f64::consts::TAU;

use fern::{Corners, CornersError, Map, Preset, Scene};

use crate::common::command::Folder;

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-9, "{found} is not {expected}");
}

fn regular(count: usize) -> Corners {
    Corners::regular(count).unwrap()
}

#[test]
fn a_map_jumps_its_share_of_the_way_and_then_turns() {
    let game = Corners::new(vec![[0.0, 0.0], [8.0, 0.0], [0.0, 8.0]]).unwrap();
    let game = game.with_jump(0.75).unwrap();
    assert_eq!(game.maps()[1].apply([0.0, 4.0]), [6.0, 1.0]);
    let turning = game.with_turn(90.0).unwrap();
    assert_eq!(turning.maps()[1].apply([0.0, 4.0]), [7.0, -2.0]);
}

#[test]
fn regular_polygons_touch_at_the_ratio_of_the_n_flake() {
    for count in Corners::FEWEST..=Corners::MOST {
        let cosines = (1..=count / 4).map(|k| (TAU * k as f64 / count as f64).cos());
        let ratio = 1.0 / (2.0 * (1.0 + cosines.sum::<f64>()));
        assert_near(regular(count).touching_jump().unwrap(), 1.0 - ratio);
    }
    assert_eq!(regular(3).touching_jump(), Some(0.5));
    assert_eq!(regular(4).touching_jump(), Some(0.5));
}

#[test]
fn other_games_touch_where_they_are_known_to() {
    let carpet = regular(4).with_middles(true);
    let vicsek = regular(4).with_centre(true);
    let hexaflake = regular(6).with_centre(true);
    let thirds_of_a_line = Corners::new(vec![[0.0, 0.0], [1.0, 1.0], [2.0, 2.0]]).unwrap();
    for game in [carpet, vicsek, hexaflake, thirds_of_a_line] {
        assert_near(game.touching_jump().unwrap(), 2.0 / 3.0);
    }
    let any_triangle = Corners::new(vec![[0.0, 0.0], [5.0, 1.0], [-2.0, 0.3]]).unwrap();
    assert_near(any_triangle.touching_jump().unwrap(), 0.5);

    let doubled = Corners::new(vec![[0.0, 0.0], [0.0, 0.0], [1.0, 0.0]]).unwrap();
    assert_eq!(doubled.touching_jump(), None);
    assert_eq!(regular(3).with_turn(10.0).unwrap().touching_jump(), None);
}

#[test]
fn every_game_is_found_again_from_its_link() {
    for count in Corners::FEWEST..=Corners::MOST {
        for (middles, centre) in [(false, false), (false, true), (true, false), (true, true)] {
            for (jump, turn, dragged) in [(0.5, 0.0, 0.0), (0.618, -33.0, 0.4), (0.05, 180.0, -3.0)]
            {
                let mut corners = regular(count).corners().to_vec();
                corners[1][0] += dragged;
                let game = Corners::new(corners).unwrap();
                let game = game.with_middles(middles).with_centre(centre);
                let game = game.with_jump(jump).unwrap().with_turn(turn).unwrap();

                let link = Scene::new(game.system().unwrap()).to_link();
                let found = Corners::of(Scene::from_link(&link).unwrap().system().maps()).unwrap();
                assert_eq!(found.corners().len(), count);
                assert_eq!((found.has_middles(), found.has_centre()), (middles, centre));
                assert_near(found.jump(), jump);
                assert_near(found.turn(), turn);
                for (found, expected) in found.targets().iter().zip(game.targets()) {
                    assert_near(found[0], expected[0]);
                    assert_near(found[1], expected[1]);
                }
            }
        }
    }
}

#[test]
fn only_maps_that_shrink_alike_are_a_game() {
    let of_preset = |name| Corners::of(&Preset::named(name).unwrap().maps());
    assert_near(of_preset("sierpinski").unwrap().jump(), 0.5);
    assert_eq!(of_preset("pentagon").unwrap().corners().len(), 5);
    for name in ["fern1", "koch", "twindragon", "snowflake"] {
        assert_eq!(of_preset(name), None, "{name}");
    }
    for [a, d] in [
        [0.5, -0.5],
        [0.5, 0.4],
        [0.0, 0.0],
        [1.0, 1.0],
        [2.0, 2.0],
        [f64::NAN; 2],
    ] {
        let maps = [0.0, 1.0, 3.0].map(|e| Map::new([a, 0.0, 0.0, d, e, e * e], None));
        assert_eq!(Corners::of(&maps), None, "{a} {d}");
    }
    assert_eq!(Corners::of(&[]), None);
}

#[test]
fn settings_that_make_no_game_are_refused() {
    for count in [0, 2, 13, usize::MAX] {
        assert_eq!(Corners::regular(count), Err(CornersError::Count(count)));
    }
    for jump in [0.0, 1.0, -0.5, f64::NAN] {
        assert!(regular(3).with_jump(jump).is_err(), "{jump}");
    }
    assert!(regular(3).with_turn(f64::INFINITY).is_err());
    assert!(Corners::new(vec![[f64::NAN, 0.0]; 3]).is_err());
}

#[test]
fn the_command_draws_the_game_that_its_flags_describe() {
    let folder = Folder::new();
    let game_of = |flags: &str| {
        let png = folder.draw(&format!("{flags} -size 40"), "game.png");
        Corners::of(Scene::from_png(&png).unwrap().unwrap().system().maps()).unwrap()
    };
    let five = game_of("-corners 5 -jump 0.618 -turn -10 -center");
    assert_eq!(five.corners().len(), 5);
    assert!(five.has_centre());
    assert_near(five.jump(), 0.618);
    assert_near(five.turn(), -10.0);
    assert_near(game_of("-corners 4 -middles -jump touch").jump(), 2.0 / 3.0);
    assert_near(game_of("-corners 12").jump(), 0.5);
}

#[test]
fn the_command_names_the_flag_that_makes_no_game() {
    let folder = Folder::new();
    for (flags, expected) in [
        ("-corners 2", ["--corners", "3 to 12"]),
        ("-corners -4", ["--corners", "3 to 12"]),
        ("-corners 5 -jump 61.8", ["--jump", "below 1"]),
        ("-corners 5 -jump half", ["--jump", "touch"]),
        ("-corners 5 -turn nan", ["--turn", "finite"]),
        ("-corners 5 -turn 9 -jump touch", ["--jump", "--turn"]),
        ("-corners 5 -preset koch", ["--corners", "--preset"]),
        ("-preset koch -jump 0.5", ["--jump", "--preset"]),
        ("-jump 0.5", ["required", "--corners"]),
    ] {
        folder.refuses(&format!("{flags} -output game.png"), &expected);
    }
}
