//! A scene's points as text, for a spreadsheet or a plotting program.

use std::io;

use fern::Scene;

/// As many as the command writes by default. They show the picture, and a spreadsheet can still chart them.
const COUNT: u64 = 10_000;

/// One orbit of the scene's system, from the scene's seed.
pub fn points_csv(scene: &Scene) -> io::Result<String> {
    let mut bytes = Vec::new();
    scene.system().write_points(COUNT, scene.seed, &mut bytes)?;
    String::from_utf8(bytes).map_err(io::Error::other)
}
