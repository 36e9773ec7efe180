//! Findings and other readings. Findings are under the table while editing, and otherwise over the picture.

use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Tab, Viewer};

use crate::ui::widgets::card;

/// More findings than this are not listed.
const MAX_FINDINGS: usize = 4;

/// The children of a box of findings.
const LIST: usize = 0;
const FIX_BUTTON: usize = 1;

pub(crate) fn show(root: &Root, viewer: &Viewer) -> Fallible {
    let is_editing = viewer.panel.shows(Tab::Edit);
    show_findings(root, viewer, "findings", !is_editing)?;
    show_findings(root, viewer, "edit-findings", is_editing)?;
    show_readings(root, viewer)
}

fn show_findings(root: &Root, viewer: &Viewer, id: &str, is_in_use: bool) -> Fallible {
    let findings = viewer.advice.findings();
    let findings = &findings[..findings.len().min(MAX_FINDINGS)];
    let frame = root.find(id)?;
    frame.show(is_in_use && !findings.is_empty())?;
    frame
        .child(FIX_BUTTON)?
        .show(viewer.advice.fixed().is_some())?;

    let list = frame.child(LIST)?;
    list.fill(&root.find("new-finding")?, findings.len())?;
    for (place, finding) in findings.iter().enumerate() {
        list.child(place)?.set_text(&finding.message);
    }
    Ok(())
}

fn show_readings(root: &Root, viewer: &Viewer) -> Fallible {
    let readings = viewer.advice.readings();
    root.find("readings")?.show(!readings.is_empty())?;
    let buttons = root.find("choices")?;
    buttons.fill(&root.find("new-choice")?, readings.len())?;
    for (place, reading) in readings.iter().enumerate() {
        let is_chosen = viewer.advice.chosen(viewer.scene()) == Some(place);
        let button = buttons.child(place)?;
        button.set("value", &place.to_string())?;
        button.set_aria("aria-pressed", is_chosen)?;
        button.child(card::TITLE)?.set_text(&reading.title);
    }
    Ok(())
}
