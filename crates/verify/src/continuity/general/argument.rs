//! The proof for every net, written as a paper would have it: the theorem, the reduction to curves,
//! a lemma for each joint, and a net for each border.

use basis_gen::surface::{Direction, Method};
use exact_poly::Number;
use serde_json::Value;

use super::curve::Joint;
use super::data::text;
use super::{Proof, Witness};
use crate::continuity::wording::{census, exactly, indices, label, limit, outcome, partial};
use crate::report::{Block, Math, Report, Section, Text};

impl Proof {
    pub(in crate::continuity) fn document(&self, required: usize) -> Report {
        let [m, n] = self.scheme.size();
        let name = match self.scheme.methods().map(name_of) {
            [t, u] if t == u => t.to_owned(),
            [t, u] => format!("{t} × {u}"),
        };
        let twists = if self.has_twist_term() {
            " with zero twists"
        } else {
            ""
        };
        let title = format!("Continuity of the {name} surface{twists} on every {m}×{n} net");
        let mut report = Report::new(title, Value::Null);
        if self.witnesses.is_empty() {
            report.summarize("The surface is one polynomial patch. It has no border, and is smooth of every order.");
            return report;
        }
        let meaning = Text::from(" Here a border is ")
            .math(any_class())
            .then(" if it is so for every net of this size, and not ")
            .math(any_class())
            .then(" if there is a net for which it is not.");
        report.summarize(Block::Statement {
            name: "Theorem".into(),
            body: census(self.orders()).then(meaning),
        });
        report.summarize(outcome(self.orders(), required));
        report.summarize(Block::Map(
            self.layout.map(self.orders(), |_| String::new()),
        ));
        report.push(self.setting());
        let mut lemmas = (2..).map(|number| format!("Lemma {number}"));
        for direction in Direction::BOTH {
            if !self.curves[direction].joints.is_empty() {
                report.push(self.joints(direction, &mut lemmas));
            }
        }
        report.push(self.conclusion());
        report
    }

    fn setting(&self) -> Section {
        let mut section = Section::new("From the surface to its curves");
        section.push("The surface is linear in its points:");
        let mut weight = function("A", "i", "t")
            .then(Math::Symbol(" "))
            .then(function("B", "j", "u"));
        if self.has_twist_term() {
            let twist = function("G", "i", "t")
                .then(Math::Symbol(" "))
                .then(function("H", "j", "u"));
            weight = Math::tuple([weight.infix("+", twist)]);
        }
        let surface = Math::from("S")
            .of(["t", "u"])
            .equals(sum(indices(["i", "j"]), weight));
        section.push(Block::Formulas(vec![surface]));
        let [a, b] = [Math::from("A").sub("i"), Math::from("B").sub("j")];
        let [in_t, in_u] = Direction::BOTH.map(|direction| self.weights(direction));
        let subject = Text::from("The ").math(a);
        section.push(match in_t.to_plain() == in_u.to_plain() {
            true => subject.then(" and the ").math(b).then(in_t),
            false => subject.then(in_t).then(" The ").math(b).then(in_u),
        });
        if self.has_twist_term() {
            section.push(
                Text::from("The second product takes the twists out of the patches that have tangents in both directions. On a bridge or a Hermite piece, ")
                    .math(Math::Symbol("−").then(Math::from("G").sub("i")))
                    .then(" and ")
                    .math(Math::from("H").sub("j"))
                    .then(" are the parts of the weights that come through its tangents; elsewhere they are zero."),
            );
        }
        section.extend(self.symbols());
        section.extend(self.reduction());
        section
    }

    /// ` are the B-splines of degree 3.`, and the like.
    fn weights(&self, direction: Direction) -> Text {
        let kind = match self.scheme.methods()[direction] {
            Method::Mixed => {
                "the weights of the mixed scheme, in which each three points carry a quadratic, \
                and a cubic bridge joins two quadratics with their end slopes"
                    .to_owned()
            }
            Method::Hermite => {
                "the Hermite weights, of the points and of the given tangents alike".to_owned()
            }
            Method::Bspline => {
                let weights = self
                    .scheme
                    .spans(direction)
                    .iter()
                    .flat_map(|span| span.weights());
                let degree = weights
                    .filter_map(|weight| weight.function().degree())
                    .max();
                format!("the B-splines of degree {}", degree.unwrap_or(0))
            }
            other => format!("the {} weights", name_of(other)),
        };
        let given = match direction {
            Direction::T => [&self.options.t_nodes, &self.options.t_knots],
            Direction::U => [&self.options.u_nodes, &self.options.u_knots],
        };
        let spacing = match (given, self.scheme.methods()[direction]) {
            ([Some(nodes), _], _) => Text::from(" The nodes are ").code(nodes).then("."),
            ([_, Some(knots)], _) => Text::from(" The knots are ").code(knots).then("."),
            (_, Method::Bspline) => " The knots are clamped and uniform.".into(),
            (_, Method::Bezier) => Text::new(),
            _ => " The nodes are equally spaced.".into(),
        };
        Text::from(format!(" are {kind}.")).then(spacing)
    }

    /// What it means that the identities hold symbols, if they do.
    fn symbols(&self) -> Vec<Block> {
        let mut blocks = Vec::new();
        let jumps = self.witnesses.iter().flatten().map(|witness| &witness.jump);
        if self
            .layout
            .breaks
            .iter()
            .flatten()
            .chain(jumps)
            .any(|x| x.as_symbolic().is_some())
        {
            blocks.push(
                "The identities are between rational functions, so they hold for every spacing \
                 at which their denominators are not zero. A jump is not the zero function."
                    .into(),
            );
        }
        if !self.stand_ins.is_empty() {
            let mut values = Text::from(
                "Symbols stand for the values that have no exact form here, and interval \
                 arithmetic shows each jump not to be zero at these values:",
            );
            for (name, value) in self.stand_ins.iter() {
                let separator = if values.to_plain().ends_with(':') {
                    " "
                } else {
                    ", "
                };
                values = values
                    .then(separator)
                    .math(Math::from(name).infix("≈", value));
            }
            blocks.push(values.then(".").into());
        }
        blocks
    }

    /// Lemma 1.
    fn reduction(&self) -> [Block; 2] {
        let curve = |name: &str, weight: &str| {
            Math::from(name)
                .of(["t"])
                .equals(sum("i".into(), function(weight, "i", "t")))
        };
        let twisted = self.has_twist_term();
        let mut body = Text::from("Let ").math(curve("c", "A"));
        if twisted {
            body = body.then(" and ").math(curve("g", "G"));
        }
        let body = body
            .then(", for arbitrary points ")
            .math(Math::from("P").sub("i"))
            .then(". A border on the line ")
            .math(Math::from("t").equals("a"))
            .then(" is ")
            .math(any_class())
            .then(" if and only if ")
            .math("c")
            .then(" is ")
            .math(any_class())
            .then(" at ")
            .math("a");
        let body = match twisted {
            true => body
                .then(" and, where the border runs along a piece with tangents, ")
                .math("g")
                .then(" is too"),
            false => body,
        };
        let body = body
            .then(". The same holds with ")
            .math("t")
            .then(" and ")
            .math("u")
            .then(" exchanged.");

        let nth = || Math::tuple(["r"]);
        let jump = |f: Math| Math::Fenced('[', vec![f], ']');
        let term = |weight: &str, curve: &str| {
            function(weight, "j", "u")
                .then(Math::Symbol(" "))
                .then(jump(Math::from(curve).sub("j").sup(nth())))
        };
        let terms = match twisted {
            true => Math::tuple([term("B", "c").infix("+", term("H", "g"))]),
            false => term("B", "c"),
        };
        let identity = jump(
            Math::Symbol("∂")
                .sub("t")
                .sup("r")
                .then(Math::Symbol(" "))
                .then("S"),
        )
        .equals(
            Math::Symbol("∑")
                .sub("j")
                .then(Math::Symbol(" "))
                .then(terms),
        );
        let notation = Text::from("Write ").math(jump("f".into()))
            .then(" for the jump ").math(Math::from("f").of([limit("a", 1)]).infix("−", Math::from("f").of([limit("a", 0)])))
            .then(", and an index ").math("j").then(" for the curve on the points of the net that have this second index. The weights in ")
            .math("u").then(" are the same on both sides of the border, so");
        let forward = Text::from("If the curves' jumps vanish for ").math(Math::from("r").infix("≤", "k"))
            .then(", this is zero as a polynomial in ").math("u")
            .then(", and so are its derivatives along the border: all partial derivatives up to order ")
            .math("k").then(" agree. Conversely, let the weight of one point jump. ");
        let converse = match twisted {
            true => Text::from("At the start of the border every ")
                .math(Math::from("H").sub("j"))
                .then(" is zero and some ")
                .math(Math::from("B").sub("j"))
                .then(" is not, and inside a piece with tangents some ")
                .math(Math::from("H").sub("j"))
                .then(" is not zero"),
            false => Text::from("The ")
                .math(Math::from("B").sub("j"))
                .then(" do not all vanish on the border"),
        };
        let steps = vec![
            notation.into(),
            Block::Formulas(vec![identity]),
            forward
                .then(converse)
                .then(", so moving one point of the net makes the surface jump.")
                .into(),
        ];
        [
            Block::Statement {
                name: "Lemma 1".into(),
                body,
            },
            Block::Proof(steps),
        ]
    }

    /// A lemma for each joint of one direction.
    fn joints(&self, direction: Direction, lemmas: &mut impl Iterator<Item = String>) -> Section {
        let mut section = Section::new(Text::from("The joints in ").math(direction.name()));
        let curve = &self.curves[direction];
        for (k, at) in self.layout.breaks[direction][1..]
            .iter()
            .enumerate()
            .take(curve.joints.len())
        {
            let mut body = Text::from("At ").math(Math::from(direction.name()).equals(at));
            let mut steps = Vec::new();
            let terms = [
                ("c", curve.joints.get(k), ", "),
                ("g", curve.twist_joints.get(k), "; "),
            ];
            for (name, joint, separator) in terms {
                let Some(joint) = joint else { continue };
                body = body
                    .then(separator)
                    .math(name)
                    .then(" is ")
                    .then(exactly(joint.order()));
                steps.extend(identities(name, direction, at, joint));
            }
            let name = lemmas.next().unwrap_or_default();
            section.extend([
                Block::Statement {
                    name,
                    body: body.then("."),
                },
                Block::Proof(steps),
            ]);
        }
        section
    }

    fn conclusion(&self) -> Section {
        let mut section = Section::new("The borders");
        let point = Math::from("P").sub(indices(["i", "j"]));
        let is_hermite = self.scheme.methods().contains(&Method::Hermite);
        let tangents = if is_hermite {
            ", with tangents in its plane,"
        } else {
            ""
        };
        section.push(
            Text::from("By Lemma 1, the joints give each border the order below, which proves the theorem. To see the next order fail, take the points ")
                .math(point.equals(Math::tuple(["i", "j", "0"])))
                .then(tangents).then(" and raise the one named to ")
                .math(Math::from("z").equals("1"))
                .then(". The jump is the derivative after the border, less the one before it."),
        );
        let rows = self.iter().map(|(border, order, witness)| {
            let [line, stretch] = self.layout.place(border);
            let example = witness.map(|witness| self.example(border.across, witness));
            [line, stretch, label(order)]
                .into_iter()
                .chain(example.unwrap_or_default())
                .collect()
        });
        section.push(Block::table(
            &["Border", "Along", "Order", "Raise", "At", "Jump"],
            rows.collect(),
        ));
        section
    }

    /// The point to raise, the place to look, and the jump there.
    fn example(&self, across: Direction, witness: &Witness) -> [Text; 3] {
        let letter = witness
            .tangent
            .map_or("P", |direction| ["T", "U"][direction]);
        let point = Math::from(letter).sub(indices(witness.point));
        let place = Math::from(across.other().name()).equals(&witness.at);
        let jump = Math::Fenced('[', vec![partial("z", across, witness.derivative)], ']');
        let jump = match self.stand_ins.rounded(&witness.jump) {
            Some(size) => jump.infix("≈", size.to_string()),
            None => jump.equals(&witness.jump),
        };
        [point, place, jump].map(|formula| Text::new().math(formula))
    }
}

/// The derivatives of a curve from both sides of a joint, up to the first that differs.
fn identities(curve: &str, direction: Direction, at: &Number, joint: &Joint) -> Vec<Block> {
    let Some(parting) = &joint.parting else {
        return vec!["Each point has the same polynomial as its weight on both sides.".into()];
    };
    let side = |order: usize, side: usize| partial(curve, direction, order).of([limit(at, side)]);
    let shared = joint.shared.iter().enumerate();
    let equal = shared.map(|(k, value)| side(k, 0).equals(side(k, 1)).equals(text(value)));
    let apart = [0, 1].map(|k| side(joint.shared.len(), k).equals(text(&parting.sides[k])));
    let difference = Text::from("In the last two, the weight of ")
        .math(Math::from("P").sub(parting.lever.control.point))
        .then(" changes by ")
        .math(&parting.lever.weight);
    vec![
        Text::from("The two pieces of ")
            .math(curve)
            .then(" give")
            .into(),
        Block::Formulas(equal.chain(apart).collect()),
        difference.then(".").into(),
    ]
}

fn name_of(method: Method) -> &'static str {
    match method {
        Method::Lagrange => "Lagrange",
        Method::Hermite => "Hermite",
        Method::Mixed => "mixed",
        Method::Bezier => "Bézier",
        Method::Bspline => "B-spline",
        Method::Coons => "Coons",
        _ => "tensor",
    }
}

/// `Cᵏ`.
fn any_class() -> Math {
    Math::from("C").sup("k")
}

/// `Aᵢ(t)`.
fn function(name: &str, index: &str, variable: &str) -> Math {
    Math::from(name).sub(index).of([variable])
}

/// `Σᵢ weight Pᵢ`.
fn sum(index: Math, weight: Math) -> Math {
    let space = || Math::Symbol(" ");
    let sign = Math::Symbol("∑").sub(index.clone());
    sign.then(space())
        .then(weight)
        .then(space())
        .then(Math::from("P").sub(index))
}
