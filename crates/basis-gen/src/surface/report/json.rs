//! JSON, version 1, which `basis-verify continuity --patches` reads.

use exact_poly::Rounding;
use serde_json::{Value, json};

use super::{Formulas, Report, SpelledFrame, sum};
use crate::Error;
use crate::emit::Out;
use crate::surface::Direction;

impl Report {
    pub(in crate::surface) fn write_json(&self, out: Out) -> Result<(), Error> {
        let mut fields = json!({
            "version": 1,
            "command": self.table.presentation.command,
            "description": self.heading().join(" "),
            "numbers": match self.table.rounding() {
                None => "exact".to_owned(),
                Some(Rounding::Digits(count)) => format!("digits:{count}"),
                Some(Rounding::F32) => "f32".to_owned(),
                Some(_) => "f64".to_owned(),
            },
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
        Ok(writeln!(out, "{fields:#}")?)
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
