//! The rule on which map may follow which: buttons for the common ones, a grid, and a list.

use fern::{Scene, internal::SceneExt};
use fern_browser::dom::{Fallible, Root, Widget};
use fern_viewer::{
    Viewer,
    editor::{MAX_GRID_MAPS, Occasion, abandoned_maps, common_clauses},
    labels::significant,
};

pub(super) fn show(root: &Root, viewer: &Viewer) -> Fallible {
    let scene = viewer.scene();
    show_clauses(root, "always", scene, Occasion::Always)?;
    show_clauses(root, "after-repeat", scene, Occasion::AfterRepeat)?;
    show_grid(root, scene)?;
    show_list(root, viewer)?;
    show_abandoned(root, scene)?;
    root.find("no-rule")?
        .enable(!scene.system().rule().is_empty())
}

fn show_clauses(root: &Root, id: &str, scene: &Scene, occasion: Occasion) -> Fallible {
    let clauses = common_clauses(scene, occasion);
    let buttons = root.find(id)?;
    buttons.fill(&root.find("new-clause")?, clauses.len())?;
    for (place, clause) in clauses.iter().enumerate() {
        let button = buttons.child(place)?;
        button.set("value", &clause.text)?;
        button.set_text(&clause.label);
        button.set_aria("aria-pressed", clause.is_on)?;
    }
    Ok(())
}

/// A row for the last map, and a column for the next.
fn show_grid(root: &Root, scene: &Scene) -> Fallible {
    let maps = scene.rows().len();
    let grid = root.find("rule-grid")?;
    grid.show(maps <= MAX_GRID_MAPS)?;
    if maps > MAX_GRID_MAPS {
        return Ok(());
    }
    grid.set_style("--maps", &maps.to_string())?;
    for id in ["rule-rows", "rule-columns"] {
        let numbers = root.find(id)?;
        numbers.fill(&root.find("new-number")?, maps)?;
        for map in 0..maps {
            numbers.child(map)?.set_text(&(map + 1).to_string());
        }
    }

    let cells = root.find("rule-cells")?;
    cells.fill(&root.find("new-rule-cell")?, maps * maps)?;
    for last in 0..maps {
        for next in 0..maps {
            show_cell(&cells.child(last * maps + next)?, scene, last, next)?;
        }
    }
    // Tab stops at one cell, and the arrows lead to the rest.
    cells.child(0)?.set("tabindex", "0")
}

fn show_cell(cell: &Widget, scene: &Scene, last: usize, next: usize) -> Fallible {
    let weight = scene
        .system()
        .rule()
        .weight(scene.rows().len(), &[last], next);
    let mut label = format!("{} then {}", last + 1, next + 1);
    if weight == 0.0 {
        cell.set_text("×");
    } else if weight == 1.0 {
        cell.set_text("");
    } else {
        cell.set_text(&significant(weight, 2).to_string());
        label += &format!(", with weight {weight}");
    }
    cell.set("value", &format!("{last} {next}"))?;
    cell.set("aria-label", &label)?;
    cell.set("title", &label)?;
    cell.set_aria("aria-pressed", weight > 0.0)
}

fn show_list(root: &Root, viewer: &Viewer) -> Fallible {
    let list = viewer.editor.rule_list(viewer.scene());
    let field = root.find("rule-list")?;
    field.set_value(&list.text);
    field.set_aria("aria-invalid", list.problem.is_some())?;
    root.find("rule-problem")?
        .set_text(&list.problem.unwrap_or_default());
    Ok(())
}

fn show_abandoned(root: &Root, scene: &Scene) -> Fallible {
    let maps = abandoned_maps(scene);
    let numbers: Vec<String> = maps.iter().map(|map| (map + 1).to_string()).collect();
    let note = root.find("abandoned")?;
    note.set_text(&format!(
        "Under this rule the game never comes back to {}, so the picture has no copy there.",
        numbers.join(" or ")
    ));
    note.show(!maps.is_empty())
}
