//! The tables that are tried: each kind, in each layout and each kind of numbers.

use super::drivers::Language;

const LAYOUTS: [&str; 4] = [
    "",
    "--rows powers",
    "--powers ascending",
    "--rows powers --powers ascending",
];

/// Each takes every form and every layout.
const BASES: [&str; 7] = [
    "lagrange --nodes uniform:4",
    "hermite --nodes -1,1/3,2 --derivatives 1,0,1",
    "bernstein --degree 0",
    "bspline --degree 2 --knots 0,0,0,1/4,1/2,1/2,1,1,1",
    "bspline --degree 1 --knots 0,0,2,2",
    "mixed --nodes uniform:6",
    "bspline --degree 1 --knots 0,0,a,a+b,a+b",
];
const FORMS: [&str; 4] = ["", "--to bernstein", "--tensor", "--to bernstein --tensor"];

/// Each is tried as it stands, in one layout after the other.
const OTHERS: [(&str, &str, &str); 32] = [
    (
        "bspline --degree 3 --knots 0,0,0,0,1/3,1/2,1,1,1,1",
        "--local",
        "f64",
    ),
    (
        "bspline --degree 2 --knots 0,0,0,1/3,1/2,1,1,1",
        "--local --tensor",
        "exact",
    ),
    (
        "bspline --degree 2 --knots 0,0,0,1/3,1,1,1 --span 1",
        "--to bernstein",
        "f64",
    ),
    ("bspline --degree 0 --knots 0,1/2,1", "--local", "f64"),
    (
        "bspline --degree 2 --knots 0,h,2*h,3*h,4*h,5*h,6*h",
        "--local",
        "f32",
    ),
    ("cardinal --nodes 0,1/4,1,3", "", "exact"),
    ("cardinal --slope s", "", "f64"),
    ("hermite --nodes 0,1 --differentiate 2", "", "f32"),
    ("conditions \"f(0)\" \"f'(1)\" \"int(0,1)\"", "", "digits:1"),
    ("lagrange --nodes uniform:15", "", "exact"),
    ("lagrange --nodes uniform:25 --interval -1,1", "", "exact"),
    ("lagrange --nodes chebyshev:50", "--to bernstein", "f64"),
    ("lagrange --nodes lobatto:4", "", "exact"),
    (
        "lagrange --nodes chord:examples/points.csv",
        "",
        "digits:30",
    ),
    ("lagrange --nodes symbolic:9", "", "f64"),
    ("hermite --nodes gaps:3", "", "exact"),
    ("hermite --nodes 0,h", "--tensor", "f64"),
    ("lagrange --nodes type,lambda,end,int,matrix", "", "f64"),
    ("lagrange --nodes H,h,t,x0,α,_1", "", "exact"),
    ("lagrange --nodes a,b,c,d,e", "--to bernstein", "f64"),
    ("lagrange --nodes 0,(a+b)/2,1234567*a^3", "", "f64"),
    ("scattered examples/scattered.csv --degree 2", "", "f64"),
    ("scattered examples/scattered.csv --degree 2", "", "exact"),
    (
        "surface examples/nets/notes-bezier.csv --method bezier",
        "",
        "f64",
    ),
    (
        "surface examples/nets/notes-bspline.csv --method bspline --t-degree 1 --u-degree 2",
        "",
        "f64",
    ),
    (
        "weights --nodes -2,-1,0,1,2 --derivative 2 --at nodes",
        "",
        "exact",
    ),
    ("weights --nodes gauss:20 --integral -1,1", "", "f64"),
    ("weights --nodes uniform:9 --barycentric", "", "f32"),
    (
        "nodes --nodes sqrt(2)/2,sqrt(2),3.14,0.301,6.28,1.618,0.5772,1e-300,1e300,5e-324",
        "",
        "f64",
    ),
    ("nodes --nodes 7.038531e-26,1e-45,3e38,1/3", "", "f32"),
    ("nodes --nodes -2147483648,2147483647", "", "exact"),
    (
        "nodes --nodes -9223372036854775808,1/2147483648",
        "",
        "exact",
    ),
];

#[derive(Clone)]
pub(super) struct Case {
    pub(super) name: String,
    /// The arguments that decide the functions.
    pub(super) subject: String,
    /// Those that only decide how they are written.
    form: String,
    pub(super) numbers: &'static str,
}

pub(super) fn all() -> Vec<Case> {
    let mut listed = Vec::new();
    for (subject, form) in BASES
        .into_iter()
        .flat_map(|subject| FORMS.map(|form| (subject, form)))
    {
        for layout in LAYOUTS {
            // Five against four layouts, so that each layout meets each kind.
            let numbers = ["f64", "exact", "f32", "digits:20", "exact"][listed.len() % 5];
            let symbolic = subject.contains("a+b") && numbers.starts_with("digits");
            listed.push((
                subject,
                format!("{form} {layout}"),
                if symbolic { "f64" } else { numbers },
            ));
        }
    }
    for ((subject, form, numbers), layout) in OTHERS.into_iter().zip(LAYOUTS.into_iter().cycle()) {
        listed.push((subject, format!("{form} {layout}"), numbers));
    }
    let case = |(index, (subject, form, numbers)): (usize, (&str, String, _))| Case {
        name: match index % 7 {
            5 => format!("lower{index}"),
            6 => format!("A_NAME_THAT_IS_LONG_ENOUGH_TO_BREAK_A_LINE_{index}"),
            _ => format!("M{index}"),
        },
        subject: format!(
            "{subject}{}",
            if form.contains("--tensor") {
                " --tensor"
            } else {
                ""
            }
        ),
        form: form.replace("--tensor", ""),
        numbers,
    };
    listed.into_iter().enumerate().map(case).collect()
}

impl Case {
    pub(super) fn has_evaluator(&self) -> bool {
        !self.subject.starts_with("weights") && !self.subject.starts_with("nodes")
    }

    /// All that CSV takes too.
    pub(super) fn table(&self) -> String {
        format!("{} {} --numbers {}", self.subject, self.form, self.numbers)
    }

    pub(super) fn arguments(&self) -> String {
        self.table()
            + if self.has_evaluator() {
                " --evaluator"
            } else {
                ""
            }
    }

    /// Whether the language has the numbers for it.
    pub(super) fn suits(&self, language: Language) -> bool {
        let surds = self.subject.contains("lobatto") && language != Language::Matlab;
        let wide = self.subject.contains("uniform:25") && language == Language::C;
        !surds && !wide
    }
}
