//! The proof for every net, as JSON.

use basis_gen::surface::Direction;
use exact_poly::linear_combination;
use serde_json::{Map, Value, json};

use super::curve::{Combination, Joint};
use super::{Proof, Witness};
use crate::continuity::border::order_json;

impl Proof {
    pub(in crate::continuity) fn border_data(&self) -> impl Iterator<Item = Map<String, Value>> {
        self.iter().map(|(border, order, witness)| {
            let mut object = self.layout.json(border, order);
            if let Some(witness) = witness {
                object.insert("witness".into(), self.witness_json(witness));
            }
            object
        })
    }

    /// What concerns more than one border.
    pub(in crate::continuity) fn data(&self) -> Map<String, Value> {
        let mut data = Map::new();
        let mut put = |name: &str, value: Value| data.insert(name.to_owned(), value);
        put(
            "methods",
            json!(self.scheme.methods().map(|method| method.to_string())),
        );
        put("size", json!(self.scheme.size()));
        if !self.stand_ins.is_empty() {
            let values = self
                .stand_ins
                .iter()
                .map(|(name, value)| (name, value.to_string()));
            put("approximate", values.collect());
        }

        put(
            "joints",
            self.joints_json(|direction| &self.curves[direction].joints),
        );
        if self.has_twist_term() {
            put(
                "twist_joints",
                self.joints_json(|direction| &self.curves[direction].twist_joints),
            );
        }
        data
    }

    fn witness_json(&self, witness: &Witness) -> Value {
        let mut object = json!({
            "derivative": witness.derivative,
            "point": witness.point,
            "of": witness.tangent.map_or("point".into(), |d| format!("{d}-tangent")),
            "at": witness.at.to_string(),
            "jump": witness.jump.to_string(),
        });
        if let Some(size) = self.stand_ins.rounded(&witness.jump) {
            object["approximate"] = size.to_string().into();
        }
        object
    }

    fn joints_json<'a>(&self, of: impl Fn(Direction) -> &'a [Joint]) -> Value {
        let in_direction = |direction: Direction| {
            let joints = of(direction)
                .iter()
                .zip(&self.layout.breaks[direction][1..]);
            joints.map(move |(joint, at)| {
                let sides = joint.parting.as_ref().map(|p| p.sides.each_ref().map(text));
                json!({
                    "direction": direction.name(),
                    "at": at.to_string(),
                    "order": order_json(joint.order()),
                    "shared": joint.shared.iter().map(text).collect::<Vec<_>>(),
                    "sides": sides,
                })
            })
        };
        Direction::BOTH.into_iter().flat_map(in_direction).collect()
    }
}

/// `4*P0 - 16*P1 + 12*P2`. A curve that has joints has no given tangents.
pub(super) fn text(combination: &Combination) -> String {
    let terms = combination.iter();
    linear_combination(
        terms.map(|(control, weight)| (weight.to_string(), format!("P{}", control.point))),
    )
}
