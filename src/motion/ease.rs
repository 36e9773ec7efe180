//! The curve by which movements start and stop gently.

/// The smoothstep function, 3t² − 2t³. It goes from 0 to 1 as `time` does, is level at both ends, and stays there
/// beyond.
pub fn ease(time: f64) -> f64 {
    let time = time.clamp(0.0, 1.0);
    time * time * (3.0 - 2.0 * time)
}
