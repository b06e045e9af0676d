//! The joins of given patches, as a document and as data.

use exact_poly::{Decimal, Number, Polynomial};
use serde_json::{Map, Value, json};

use super::{Curve, Join, Joins};
use crate::continuity::border::Border;
use crate::continuity::peak::DIGITS;
use crate::continuity::wording::{census, exactly, label, limit, outcome, partial};
use crate::report::{Block, Math, Report, Section, Text};

impl Joins {
    pub(in crate::continuity) fn border_data(&self) -> impl Iterator<Item = Map<String, Value>> {
        self.iter().map(|(border, join)| self.json(border, join))
    }

    /// What concerns more than one border.
    pub(in crate::continuity) fn data(&self) -> Map<String, Value> {
        Map::from_iter([("isolated".into(), self.isolated().into())])
    }

    /// One border in JSON.
    pub(crate) fn json(&self, border: &Border, join: &Join) -> Map<String, Value> {
        let mut object = self.layout.json(border, join.order());
        let shared: Vec<_> = join
            .shared
            .iter()
            .map(|curve| texts(border, curve))
            .collect();
        object.insert("shared".into(), json!(shared));
        if let Some(jump) = &join.jump {
            let jump = json!({
                "derivative": join.shared.len(),
                "difference": texts(border, &jump.difference),
                "size": jump.size.as_ref().map(Decimal::to_string),
            });
            object.insert("jump".into(), jump);
        }
        object
    }

    pub(in crate::continuity) fn document(&self, required: usize) -> Report {
        let patches = crate::report::count(self.layout.patches.len(), "patch", "patches");
        let mut report = Report::new(format!("Continuity of {patches}"), Value::Null);
        report.summarize(
            census(self.orders())
                .then(" ")
                .then(outcome(self.orders(), required)),
        );
        let isolated: Vec<_> = self.isolated().iter().map(usize::to_string).collect();
        if !isolated.is_empty() {
            report.summarize(format!(
                "These patches share no border with any other, so nothing is proved of them: {}. \
                 Two patches meet only where their intervals end at exactly the same value.",
                isolated.join(", ")
            ));
        }
        report.summarize(Block::Map(
            self.layout.map(self.orders(), |k| k.to_string()),
        ));
        if !self.joins.is_empty() {
            report.push(self.overview());
            report.push(self.identities());
        }
        report
    }

    fn overview(&self) -> Section {
        let mut section = Section::new("The borders");
        section.push(format!(
            "Patches count from 0, in the order given, and a decimal is the fraction that it \
             spells. A size is the greatest length of the jump along the border, rounded to \
             {DIGITS} digits."
        ));
        let rows = self.iter().map(|(border, join)| {
            let [line, stretch] = self.layout.place(border);
            let [before, after] = border.patches;
            let (jumping, size) = match &join.jump {
                None => Default::default(),
                Some(jump) => (
                    Text::new().math(partial("S", border.across, join.shared.len())),
                    jump.size_text(),
                ),
            };
            let patches = format!("{before}, {after}").into();
            vec![line, stretch, patches, label(join.order()), jumping, size]
        });
        let header = ["Border", "Along", "Patches", "Order", "Jump in", "Size"];
        section.push(Block::table(&header, rows.collect()));
        section
    }

    fn identities(&self) -> Section {
        let mut section = Section::new("The identities");
        section.push(
            "Each line is an identity of polynomials along the border. It may be differentiated \
             along the border, so where the derivatives across agree, the mixed ones do too.",
        );
        for (border, join) in self.iter() {
            let [line, stretch] = self.layout.place(border);
            let claim = Text::from("The border ")
                .then(line)
                .then(", ")
                .then(stretch)
                .then(" is ");
            let ending = if join.jump.is_some() { ":" } else { "." };
            section.push(claim.then(exactly(join.order())).then(ending));
            let side = |order: usize, side: usize| {
                let along = border.across.other().name().into();
                let arguments = border
                    .across
                    .pair(limit(self.layout.at(border), side), along);
                partial("S", border.across, order).of(arguments)
            };
            let Some(jump) = &join.jump else { continue };
            let vector = |curve| Math::tuple(texts(border, curve));
            let equalities = join.shared.iter().enumerate();
            let equalities =
                equalities.map(|(k, curve)| side(k, 0).equals(side(k, 1)).equals(vector(curve)));
            let next = join.shared.len();
            let difference = side(next, 1)
                .infix("−", side(next, 0))
                .equals(vector(&jump.difference));
            section.push(Block::Formulas(equalities.chain([difference]).collect()));
        }
        section
    }
}

impl super::Jump {
    /// The size, for a table.
    pub(crate) fn size_text(&self) -> Text {
        match &self.size {
            Some(size) => Text::new().math(size.to_string()),
            None => "symbolic".into(),
        }
    }
}

fn texts(border: &Border, curve: &Curve) -> [String; 3] {
    let text = |p: &Polynomial<Number>| p.to_text(border.across.other().name());
    curve.each_ref().map(text)
}
