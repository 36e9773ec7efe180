//! Writes surprises as the XML of flam3 and Apophysis, which is the one kind of collection that holds colours.

use fern::{Rgb, Scene};

/// The side of the picture that another program is asked for, in pixels, and the share of it that the attractor fills.
const SIDE: f64 = 800.0;
const FILLED: f64 = 0.9;
/// flam3 takes a palette of just this many colours.
const COLOURS: u32 = 256;
const COLOURS_PER_LINE: u32 = 16;

/// The scenes' names must be plain words, as those of surprises are.
pub fn collection(scenes: &[Scene]) -> String {
    let flames: String = scenes.iter().map(flame).collect();
    format!("<flames>\n{flames}</flames>\n")
}

fn flame(scene: &Scene) -> String {
    let name = &scene.name;
    let [left, bottom, right, top] = scene.system().bounds();
    let x = (left + right) / 2.0;
    // flam3 has y downwards, so every y changes its sign.
    let y = -(bottom + top) / 2.0;
    let scale = FILLED * SIDE / (right - left).max(top - bottom);
    let mut text = format!(
        "<flame name=\"{name}\" size=\"{SIDE} {SIDE}\" center=\"{x:.4} {y:.4}\" scale=\"{scale:.2}\" quality=\"100\">\n"
    );

    let maps = scene.system().maps().iter();
    let weighted_maps = maps.zip(scene.system().probabilities());
    for ((map, p), (place, speed)) in weighted_maps.zip(scene.places()) {
        let [a, b, c, d, e, f] = map.coefficients();
        // Subtracting from zero never gives -0.
        let [b, c, f] = [b, c, f].map(|value| 0.0 - value);
        let weight = map.p().unwrap_or(p);
        // flam3 lists a matrix column by column.
        text += &format!(
            "  <xform weight=\"{weight}\" color=\"{place}\" color_speed=\"{speed:.4}\" linear=\"1\" coefs=\"{a} {c} {b} {d} {e} {f}\"/>\n"
        );
    }

    text += &format!("  <palette count=\"{COLOURS}\" format=\"RGB\">");
    for index in 0..COLOURS {
        if index % COLOURS_PER_LINE == 0 {
            text += "\n    ";
        }
        let Rgb([red, green, blue]) = scene.palette.at(f64::from(index) / f64::from(COLOURS - 1));
        text += &format!("{red:02X}{green:02X}{blue:02X}");
    }
    text + "\n  </palette>\n</flame>\n"
}
