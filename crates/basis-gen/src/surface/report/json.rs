//! JSON, version 1, which `basis-verify continuity --patches` reads.

use serde_json::{Value, json};

use super::{Formulas, Report, SpelledFrame, sum};
use crate::Error;
use crate::certify::Numbers;
use crate::emit::Out;
use crate::surface::Direction;

impl Report {
    pub(in crate::surface) fn write_json(&self, out: Out) -> Result<(), Error> {
        let mut fields = json!({
            "version": 1,
            "command": self.table.presentation.command,
            "description": self.heading().join(" "),
            "numbers": Numbers::name(self.table.rounding()),
            "methods": self.methods.map(|method| method.to_string()),
            "size": self.size,
        });
        for direction in Direction::BOTH {
            if let Some((word, values)) = self.parameters(direction) {
                fields[format!("{direction}_{word}")] = json!(values);
            }
        }
        fields["patches"] = self.formulas()?.iter().map(patch).collect();
        if let Some(spelled) = self.spelled_frame()? {
            fields["at"] = frame(spelled);
        }
        if let Some([area, error]) = self.spelled_area() {
            (fields["area"], fields["area_error"]) = (json!(area), json!(error));
        }
        Ok(writeln!(out, "{}", indented(&fields, ""))?)
    }
}

/// A line for each field of an object, with lists of numbers kept on that line.
fn indented(value: &Value, margin: &str) -> String {
    let inner = format!("{margin}  ");
    let lines =
        |items: Vec<String>| format!("\n{inner}{}\n{margin}", items.join(&format!(",\n{inner}")));
    match value {
        Value::Object(fields) => {
            let field = |(key, value)| format!("\"{key}\": {}", indented(value, &inner));
            format!("{{{}}}", lines(fields.iter().map(field).collect()))
        }
        Value::Array(items) => {
            let texts: Vec<String> = items.iter().map(|item| indented(item, &inner)).collect();
            format!(
                "[{}]",
                if items.iter().any(Value::is_object) {
                    lines(texts)
                } else {
                    texts.join(", ")
                }
            )
        }
        other => other.to_string(),
    }
}

fn patch(
    Formulas {
        intervals: [t, u],
        terms: [x, y, z],
    }: &Formulas,
) -> Value {
    json!({"t": t, "u": u, "x": sum(x), "y": sum(y), "z": sum(z)})
}

fn frame(
    SpelledFrame {
        at: [t, u],
        vectors,
        plane,
        remarks,
    }: SpelledFrame,
) -> Value {
    let [point, along_t, along_u, normal] = vectors;
    json!({
        "t": t,
        "u": u,
        "point": point,
        "t_tangent": along_t,
        "u_tangent": along_u,
        "normal": normal,
        "plane": plane.map(|sides| sides.join(" = ")),
        "remarks": remarks,
    })
}
