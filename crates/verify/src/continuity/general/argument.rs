//! The proof for every net, written as a paper would have it: the theorem, the reduction to curves,
//! a lemma for each joint, and a net for each border.

use basis_gen::surface::{Direction, Method};
use exact_poly::One;
use serde_json::Value;

use super::curve::Joint;
use super::data::text;
use super::setting::{any_class, jump, name_of};
use super::{Proof, Term, Witness};
use crate::continuity::border::Border;
use crate::continuity::wording::{census, exactly, indices, label, limit, outcome, partial, prose};
use crate::report::{Block, Math, Report, Section, Text};

impl Proof {
    pub(in crate::continuity) fn document(&self, required: usize) -> Report {
        let mut report = Report::new(self.title(), Value::Null);
        if self.witnesses.is_empty() {
            report.summarize("The surface is one polynomial patch, so it has no border.");
            return report;
        }
        let meaning = prose(
            " Here a border is {} if it is so for every net of this size, and not {} if there is \
             a net for which it is not.",
            [any_class(), any_class()],
        );
        report.summarize(Block::Statement {
            name: "Theorem".into(),
            body: census(self.orders()).then(meaning),
        });
        report.summarize(outcome(self.orders(), required));
        report.summarize(Block::Map(
            self.layout.map(self.orders(), |_| String::new()),
        ));
        report.push(self.setting());
        for direction in Direction::BOTH {
            let joints = 0..self.curves[direction].joints.len();
            if !joints.is_empty() {
                let mut section =
                    Section::new(prose("The joints in {}", [direction.name().into()]));
                section.extend(joints.flat_map(|joint| self.lemma(direction, joint)));
                report.push(section);
            }
        }
        report.push(self.conclusion());
        report
    }

    fn title(&self) -> String {
        let [m, n] = self.scheme.size();
        let name = match self.scheme.methods().map(name_of) {
            [t, u] if t == u => t,
            [t, u] => format!("{t} × {u}"),
        };
        let twists = if self.has_twist_term() {
            " with zero twists"
        } else {
            ""
        };
        format!("Continuity of the {name} surface{twists} on every {m}×{n} net")
    }

    /// The lemmas on joints follow Lemma 1, those in t first.
    fn lemma_number(&self, direction: Direction, joint: usize) -> usize {
        2 + [0, self.curves[Direction::T].joints.len()][direction] + joint
    }

    fn lemma(&self, direction: Direction, joint: usize) -> [Block; 2] {
        let (curve, number) = (&self.curves[direction], self.lemma_number(direction, joint));
        let at = &self.layout.breaks[direction][joint + 1];
        let mut body = prose(
            "At {}",
            [Math::from(direction.name()).equals("a").equals(at)],
        );
        let mut steps = Vec::new();
        let terms = [
            (Term::Plain, &curve.joints, ", "),
            (Term::Twist, &curve.twist_joints, "; "),
        ];
        for (term, joints, separator) in terms {
            if let Some(joint) = joints.get(joint) {
                body = body
                    .then(separator)
                    .math(term.curve())
                    .then(" is ")
                    .then(exactly(joint.order()));
                steps.extend(identities(term, direction, joint, number));
            }
        }
        [
            Block::Statement {
                name: format!("Lemma {number}"),
                body: body.then("."),
            },
            Block::Proof(steps),
        ]
    }

    fn conclusion(&self) -> Section {
        let is_hermite = self.scheme.methods().contains(&Method::Hermite);
        let tangents = if is_hermite {
            ", with tangents in their plane,"
        } else {
            ""
        };
        let flat = Math::from("P")
            .sub(indices(["i", "j"]))
            .equals(Math::tuple(["i", "j", "0"]));
        let opening = prose(
            "By Lemma 1, the joints give each border the order below, which proves the theorem. \
             To see the next order fail, take the points {}",
            [flat],
        );
        let ending = prose(
            " and raise the one named to {}. The jump is the derivative after the border, less \
             the one before it.",
            [Math::from("z").equals("1")],
        );
        let rows = self.iter().map(|(border, order, witness)| {
            let example = witness.map(|witness| self.example(border, witness));
            let cells = self.layout.place(border).into_iter().chain([label(order)]);
            cells.chain(example.unwrap_or_default()).collect()
        });
        let header = ["Border", "Along", "Order", "Raise", "At", "Jump"];
        let mut section = Section::new("The borders");
        section.push(opening.then(tangents).then(ending));
        section.push(Block::table(&header, rows.collect()));
        section
    }

    /// The point to raise, the place to look, and the jump there.
    fn example(&self, border: &Border, witness: &Witness) -> [Text; 3] {
        let letter = witness
            .tangent
            .map_or("P", |direction| ["T", "U"][direction]);
        let point = Math::from(letter).sub(indices(witness.point));
        let place = Math::from(border.across.other().name()).equals(&witness.at);
        let jump = jump(partial("z", border.across, witness.derivative));
        let jump = match self.stand_ins.rounded(&witness.jump) {
            Some(size) => jump.infix("≈", size.to_string()),
            None if witness.jump.as_rational().is_some() => jump.equals(&witness.jump),
            // Written out in every row, such a jump would not fit the page.
            None => {
                let change = jump.equals(
                    witness
                        .term
                        .change(self.lemma_number(border.across, border.at - 1)),
                );
                match witness.weight.is_one() {
                    true => change,
                    false => change.infix("·", Math::tuple([&witness.weight])),
                }
            }
        };
        [point, place, jump].map(|formula| Text::new().math(formula))
    }
}

impl Term {
    fn curve(self) -> &'static str {
        match self {
            Self::Plain => "c",
            Self::Twist => "g",
        }
    }

    /// The name of the change of weight that a lemma finds in this term's curve.
    fn change(self, lemma: usize) -> Math {
        let letter = match self {
            Self::Plain => "δ",
            Self::Twist => "ε",
        };
        Math::Symbol(letter).sub(lemma)
    }
}

/// The derivatives of a curve from both sides of a joint, up to the first that differs.
fn identities(term: Term, direction: Direction, joint: &Joint, lemma: usize) -> Vec<Block> {
    let curve = || [term.curve().into()];
    let Some(parting) = &joint.parting else {
        return vec![prose("The two pieces of {} have the same weights.", curve()).into()];
    };
    let side = |order, side| partial(term.curve(), direction, order).of([limit("a", side)]);
    let shared = joint.shared.iter().enumerate();
    let equal = shared.map(|(k, value)| side(k, 0).equals(side(k, 1)).equals(text(value)));
    let apart = [0, 1].map(|k| side(joint.shared.len(), k).equals(text(&parting.sides[k])));
    let point = Math::from("P").sub(parting.lever.control.point);
    let change = term.change(lemma).equals(&parting.lever.weight);
    vec![
        prose("The two pieces of {} give", curve()).into(),
        Block::Formulas(equal.chain(apart).collect()),
        prose(
            "In the last two, the weight of {} changes by {}.",
            [point, change],
        )
        .into(),
    ]
}
