//! From a printout to its one entry.

use super::{coordinates, evidence::Evidence, printout::Printout, refusal::Refusal, remarks};
use crate::format::{
    entry::Entry,
    error::FormatError,
    notation::{DetectedEntry, Format},
};

impl Printout {
    /// The system that the points follow. It is an error if they follow none.
    pub(in crate::format) fn read(&self) -> Result<DetectedEntry, FormatError> {
        let evidence = self
            .evidence()
            .map_err(|refusal| refusal.error(self.len()))?;
        let mut entry = Entry::new("", self.line, Ok(evidence.system()))
            .with_notes(remarks::on(&evidence, self.len()))
            .with_rule(evidence.rule.clone())
            .with_evidence(evidence);
        if self.is_cut_short {
            entry
                .note("the points after those are not read, since that many are plenty".to_owned());
        }
        Ok(DetectedEntry {
            format: Format::Points,
            entry,
        })
    }

    fn evidence(&self) -> Result<Evidence, Refusal> {
        let evidence = Evidence::new(&coordinates::recover(self)?);
        if let Some(stride) = evidence.stride() {
            return Err(Refusal::Skipped(stride));
        }
        if evidence.is_walk() {
            return Err(Refusal::Walk);
        }
        Ok(evidence)
    }
}
