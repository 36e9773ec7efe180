//! What Grow's buttons ask for.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GrowMessage {
    /// From the first point, even if it is growing already.
    Start,
    Stop,
}

impl GrowMessage {
    pub(crate) fn of_control(name: &str) -> Option<Self> {
        match name {
            "grow" => Some(Self::Start),
            "stop" => Some(Self::Stop),
            _ => None,
        }
    }
}
