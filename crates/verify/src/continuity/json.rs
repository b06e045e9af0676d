//! A proof as JSON. The borders are written one by one, since a tree of them all would take twenty
//! times the memory of their text.

use serde::{Serialize, Serializer};
use serde_json::{Map, Value};

use super::{Continuity, Subject};

#[derive(Serialize)]
struct Document<'a> {
    version: u32,
    required: usize,
    holds: bool,
    #[serde(serialize_with = "borders")]
    borders: &'a Subject,
    #[serde(flatten)]
    rest: Map<String, Value>,
}

pub(super) fn render(proof: &Continuity, required: usize) -> String {
    let rest = match &proof.0 {
        Subject::EveryNet(proof) => proof.data(),
        Subject::Patches(joins) => joins.data(),
    };
    let document = Document {
        version: 1,
        required,
        holds: proof.holds(required),
        borders: &proof.0,
        rest,
    };
    serde_json::to_string_pretty(&document).expect("every key is a string") + "\n"
}

fn borders<S: Serializer>(subject: &&Subject, serializer: S) -> Result<S::Ok, S::Error> {
    match subject {
        Subject::EveryNet(proof) => serializer.collect_seq(proof.border_data()),
        Subject::Patches(joins) => serializer.collect_seq(joins.border_data()),
    }
}
