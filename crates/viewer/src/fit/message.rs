//! What the Fit tab's controls ask for, and what the workers report.

use fern::internal::Candidate;

use super::photo::Photo;
use crate::field;

#[derive(Debug)]
pub enum FitMessage {
    /// Shows a photo, and begins to fit it if it has a shape.
    OpenPhoto(Box<Photo>),
    RemovePhoto,
    Start,
    /// Improves the maps that are showing, from where they are.
    Refine,
    /// The results of the run's attempts, in their order.
    RoundFinished(Vec<Candidate>),
    /// Ends the run, and takes the best so far.
    Stop,
    /// Begins a collage to finish in the editor.
    ByHand,
    /// `None` leaves it to Fern.
    Threshold(Option<f64>),
    Invert(bool),
    /// A side, from the left and clockwise, and the share to leave out there.
    Crop(usize, f64),
    MostMaps(usize),
}

impl FitMessage {
    pub(crate) fn of_control(name: &str, value: &str) -> Option<Self> {
        Some(match name {
            "start-fit" => Self::Start,
            "refine" => Self::Refine,
            "stop-fit" => Self::Stop,
            "by-hand" => Self::ByHand,
            "remove-photo" => Self::RemovePhoto,
            "threshold" => Self::Threshold(field::number_in(0.0..=1.0, value)),
            "invert" => Self::Invert(field::is_checked(value)),
            "most-maps" => Self::MostMaps(field::number_in(2..=16, value)?),
            _ => {
                let side = field::number_in(0..=3, name.strip_prefix("crop-")?)?;
                Self::Crop(side, field::number_in(0.0..=1.0, value)?)
            }
        })
    }
}
