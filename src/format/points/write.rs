//! The other way: a system's points as text, from which its maps can be recovered.

use std::io::{self, Write};

use crate::{format::number::number_text, system::System};

impl System {
    /// Writes the first `count` of [`Self::points`] as CSV under the header `x,y,map`, losing no digit. `map` is the
    /// one that made the point, counted from 1. Memory does not grow with the count, and `out` should be buffered.
    ///
    /// ```
    /// let mut csv = Vec::new();
    /// fern::Preset::named("fern2").unwrap().system()?.write_points(5000, 1, &mut csv)?;
    /// let recovered = fern::Collection::read(&csv)?;
    /// assert_eq!(recovered.entries()[0].maps()[0].coefficients(), [0.85, 0.04, -0.04, 0.85, 0.0, 1.6]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_points(&self, count: u64, seed: u64, mut out: impl Write) -> io::Result<()> {
        writeln!(out, "x,y,map")?;
        let mut orbit = self.orbit(seed);
        for _ in 0..count {
            let (point, map) = orbit.step();
            let x = number_text(point.x);
            let y = number_text(point.y);
            writeln!(out, "{x},{y},{}", map + 1)?;
        }
        Ok(())
    }
}
