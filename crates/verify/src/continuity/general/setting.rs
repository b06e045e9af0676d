//! The opening of the written proof: what the surface is, and why its curves settle it.

use basis_gen::surface::{Direction, Method};

use super::Proof;
use crate::continuity::wording::{indices, limit, prose};
use crate::report::{Block, Math, Section, Text};

impl Proof {
    pub(super) fn setting(&self) -> Section {
        let mut section = Section::new("From the surface to its curves");
        let product = |f, g| beside(named(f, "i").of(["t"]), named(g, "j").of(["u"]));
        let weight = match self.has_twist_term() {
            true => Math::tuple([product("A", "B").infix("+", product("G", "H"))]),
            false => product("A", "B"),
        };
        let surface = Math::from("S")
            .of(["t", "u"])
            .equals(combination(indices(["i", "j"]), weight));
        section.push("The surface is linear in its points:");
        section.push(Block::Formulas(vec![surface]));

        let [a, b] = [named("A", "i"), named("B", "j")];
        let [in_t, in_u] = Direction::BOTH.map(|direction| self.weights(direction));
        section.push(match in_t.to_plain() == in_u.to_plain() {
            true => prose("The {} and the {}", [a, b]).then(in_t),
            false => prose("The {}", [a])
                .then(in_t)
                .then(prose(" The {}", [b]))
                .then(in_u),
        });
        if self.has_twist_term() {
            section.push(prose(
                "The second product takes the twists out of the patches that have tangents in \
                 both directions. On a piece with tangents, such as a bridge, {} and {} are the \
                 parts of the weights that come through them; elsewhere they are zero.",
                [Math::Symbol("−").then(named("G", "i")), named("H", "j")],
            ));
        }
        section.extend(self.symbols());
        section.push(Block::Statement {
            name: "Lemma 1".into(),
            body: self.reduction(),
        });
        section.push(Block::Proof(self.proof_of_reduction()));
        section
    }

    /// ` are the B-splines of degree 3.`, and the like.
    fn weights(&self, direction: Direction) -> Text {
        let method = self.scheme.methods()[direction];
        let kind = match method {
            Method::Mixed => "the weights of the mixed scheme, in which each three points carry a \
                quadratic, and a cubic bridge joins two quadratics with their end slopes"
                .to_owned(),
            Method::Hermite => "the Hermite weights, of points and of tangents alike".to_owned(),
            Method::Bspline => {
                let weights = self.scheme.spans(direction)[0].weights();
                format!("the B-splines of degree {}", weights.len() - 1)
            }
            other => format!("the {} weights", name_of(other)),
        };
        let given = match direction {
            Direction::T => [&self.options.t_nodes, &self.options.t_knots],
            Direction::U => [&self.options.u_nodes, &self.options.u_knots],
        };
        let spacing = match (given, method) {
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
        let mut values = self.layout.breaks.iter().flatten().chain(jumps);
        if values.any(|value| value.as_symbolic().is_some()) {
            let meaning = "The identities are between rational functions, so they hold for every \
                spacing at which their denominators are not zero. A jump is not the zero function.";
            blocks.push(meaning.into());
        }
        if !self.stand_ins.is_empty() {
            let mut text = Text::from(
                "Symbols stand for the irrational values, and interval arithmetic shows each \
                 jump not to be zero at these",
            );
            for (k, (name, value)) in self.stand_ins.iter().enumerate() {
                let separator = if k == 0 { ": " } else { ", " };
                text = text
                    .then(separator)
                    .math(Math::from(name).infix("≈", value));
            }
            blocks.push(text.then(".").into());
        }
        blocks
    }

    fn reduction(&self) -> Text {
        let curve = |name: &str, weight| {
            let sum = combination("i".into(), named(weight, "i").of(["t"]));
            Math::from(name).of(["t"]).equals(sum)
        };
        let (second_curve, second_condition) = match self.has_twist_term() {
            true => (
                prose(" and {}", [curve("g", "G")]),
                prose(
                    " and, where the border runs along a piece with tangents, {} is too",
                    ["g".into()],
                ),
            ),
            false => Default::default(),
        };
        let line = Math::from("t").equals("a");
        let claim = prose(
            ", for arbitrary points {}. A border on the line {} is {} if and only if {} \
             is {} at {}",
            [
                named("P", "i"),
                line,
                any_class(),
                "c".into(),
                any_class(),
                "a".into(),
            ],
        );
        let symmetry = prose(
            ". The same holds with {} and {} exchanged.",
            ["t", "u"].map(Math::from),
        );
        let curves = prose("Let {}", [curve("c", "A")]).then(second_curve);
        curves.then(claim).then(second_condition).then(symmetry)
    }

    fn proof_of_reduction(&self) -> Vec<Block> {
        let term = |weight, curve| {
            beside(
                named(weight, "j").of(["u"]),
                jump(named(curve, "j").sup(Math::tuple(["r"]))),
            )
        };
        let [b, h] = [named("B", "j"), named("H", "j")];
        let (terms, converse) = match self.has_twist_term() {
            true => (
                Math::tuple([term("B", "c").infix("+", term("H", "g"))]),
                prose(
                    "At the start of the border every {} is zero and some {} is not, and inside \
                     a piece with tangents some {} is not zero",
                    [h.clone(), b, h],
                ),
            ),
            false => (
                term("B", "c"),
                prose("The {} do not all vanish on the border", [b]),
            ),
        };
        let side = |side| Math::from("f").of([limit("a", side)]);
        let notation = prose(
            "Write {} for the jump {}, and an index {} for the curve on the points of the net \
             that have this second index. The weights in {} are the same on both sides of the \
             border, so",
            [
                jump("f".into()),
                side(1).infix("−", side(0)),
                "j".into(),
                "u".into(),
            ],
        );
        let derivative = beside(Math::Symbol("∂").sub("t").sup("r"), "S".into());
        let identity = jump(derivative).equals(beside(Math::Symbol("∑").sub("j"), terms));
        let forward = prose(
            "If the curves' jumps vanish for {}, this is zero as a polynomial in {}, and so are \
             its derivatives along the border: all partial derivatives up to order {} agree. \
             Conversely, let the weight of one point jump. ",
            [Math::from("r").infix("≤", "k"), "u".into(), "k".into()],
        );
        let ending = ", so moving one point of the net makes the surface jump.";
        vec![
            notation.into(),
            Block::Formulas(vec![identity]),
            forward.then(converse).then(ending).into(),
        ]
    }
}

/// A method as prose has it.
pub(super) fn name_of(method: Method) -> String {
    match method {
        Method::Lagrange => "Lagrange".into(),
        Method::Hermite => "Hermite".into(),
        Method::Bezier => "Bézier".into(),
        Method::Bspline => "B-spline".into(),
        Method::Coons => "Coons".into(),
        other => other.to_string(),
    }
}

/// `Cᵏ`.
pub(super) fn any_class() -> Math {
    Math::from("C").sup("k")
}

/// `[f]`.
pub(super) fn jump(function: Math) -> Math {
    Math::Fenced('[', vec![function], ']')
}

/// `Aᵢ`.
fn named(letter: &str, index: &str) -> Math {
    Math::from(letter).sub(index)
}

/// A product, written without a sign.
fn beside(left: Math, right: Math) -> Math {
    left.then(Math::Symbol(" ")).then(right)
}

/// `Σᵢ weight Pᵢ`.
fn combination(index: Math, weight: Math) -> Math {
    let sum = beside(Math::Symbol("∑").sub(index.clone()), weight);
    beside(sum, Math::from("P").sub(index))
}
