//! From a scene to JSON.

use serde_json::{Value, json};

use crate::{
    scene::{
        colour::Palette,
        framing::Framing,
        row::{Row, Tint},
        script::Script,
        settings::Scene,
    },
    system::Map,
};

/// Keys and their values, in the order in which they are written. `serde_json`'s own objects would sort them.
type JsonFields = Vec<(&'static str, Value)>;

impl Scene {
    /// The scene as one line of JSON, which every later Fern reads. `docs/scene.md` describes the format.
    ///
    /// ```
    /// let scene = fern::Preset::named("maple").unwrap().best_scene()?;
    /// assert_eq!(fern::Scene::from_json(scene.to_json())?, scene);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_json(&self) -> String {
        let mut fields = self.version_1_fields();
        fields.extend(self.version_2_fields());
        fields.extend(self.version_3_fields());
        let members: Vec<String> = fields
            .iter()
            .map(|(key, value)| format!("\"{key}\":{value}"))
            .collect();
        format!("{{{}}}", members.join(","))
    }

    /// The oldest version that can hold the scene, so that as many releases as possible can read it.
    pub(in crate::scene) fn version(&self) -> u64 {
        if !self.version_3_fields().is_empty() {
            3
        } else if self.version_2_fields().is_empty() {
            1
        } else {
            2
        }
    }

    /// The fields that every scene has.
    fn version_1_fields(&self) -> JsonFields {
        vec![
            ("fern", json!(self.version())),
            ("name", json!(self.name)),
            ("maps", maps_to_json(&self.rows)),
            ("muted", muted_to_json(&self.rows)),
            ("size", json!([self.width, self.height])),
            ("view", framing_to_json(self.framing)),
            ("style", json!(self.style.to_string())),
            ("points", json!(self.points)),
            ("iters", json!(self.iters)),
            ("dot_size", json!(self.dot_size)),
            ("color", json!(self.ink.to_string())),
            ("background", json!(self.ground.to_string())),
            ("exposure", json!(self.exposure)),
            ("gamma", json!(self.gamma)),
            // As text, because JavaScript and many JSON tools would round a 64-bit number.
            ("seed", json!(self.seed.to_string())),
        ]
    }

    /// The fields that version 2 added, as far as the scene needs them.
    fn version_2_fields(&self) -> JsonFields {
        let mut fields = Vec::new();
        if let Some(numbers) = self.translucent {
            fields.push(("translucent", json!(numbers.map(with_same_digits))));
        }
        if self.ink.uses_palette() || self.palette != Palette::default() {
            fields.push(("palette", json!(self.palette.to_string())));
        }
        if let Some(tints) = tints_to_json(&self.rows) {
            fields.push(("tints", tints));
        }
        if let Some(script) = &self.script {
            fields.push(("film", script_to_json(script)));
        }
        fields
    }

    /// Likewise for version 3. An older Fern would pass over a rule and draw another picture, so it must refuse.
    fn version_3_fields(&self) -> JsonFields {
        let rule = self.system.rule();
        if rule.is_empty() {
            return Vec::new();
        }
        vec![("rule", json!(rule.to_string()))]
    }
}

/// The double that prints as this number does. A cast would turn 0.3 into 0.30000001192092896.
fn with_same_digits(number: f32) -> f64 {
    number.to_string().parse().unwrap_or(f64::from(number))
}

fn framing_to_json(framing: Framing) -> Value {
    match framing {
        Framing::Fit => json!("fit"),
        Framing::Course => json!("course"),
        Framing::View(view) => json!(view.numbers()),
    }
}

/// `[a, b, c, d, e, f, p]`, where a missing p is null.
pub(crate) fn map_to_json(map: &Map) -> Value {
    let [a, b, c, d, e, f] = map.coefficients();
    json!([a, b, c, d, e, f, map.p()])
}

fn maps_to_json(rows: &[Row]) -> Value {
    rows.iter().map(|row| map_to_json(&row.map)).collect()
}

/// The numbers of the muted maps, from 1.
fn muted_to_json(rows: &[Row]) -> Value {
    let mut numbers = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        if row.muted {
            numbers.push(index + 1);
        }
    }
    json!(numbers)
}

/// `None` if nothing has been chosen for any map.
fn tints_to_json(rows: &[Row]) -> Option<Value> {
    if rows.iter().all(|row| row.tint == Tint::default()) {
        return None;
    }
    Some(rows.iter().map(|row| tint_to_json(row.tint)).collect())
}

fn tint_to_json(tint: Tint) -> Value {
    let colour = tint.colour.map(|colour| colour.to_string());
    json!([colour, tint.place, tint.speed])
}

fn script_to_json(script: &Script) -> Value {
    let kind = script.kind();
    match script {
        Script::Morph {
            name,
            rows,
            palette,
            and_back,
        } => json!({
            "kind": kind,
            "palette": palette.as_ref().map(Palette::to_string),
            "name": name,
            "and_back": and_back,
            "maps": maps_to_json(rows),
            "muted": muted_to_json(rows),
            "tints": tints_to_json(rows),
        }),
        Script::Loop(index) => json!({ "kind": kind, "map": index.map(|index| index + 1) }),
        Script::Lesson(shape) => json!({ "kind": kind, "shape": shape.name() }),
        Script::Dive | Script::Sway => json!({ "kind": kind }),
    }
}
