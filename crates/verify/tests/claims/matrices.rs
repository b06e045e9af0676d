//! The thesis's headline matrices: each as derived, beside the audit of the printed one.

use basis_gen::Request;
use verify::{Audit, Format};

use crate::{claims, snapshot};

fn derive_and_audit(family: &str, points: usize, id: &str, wrong: usize) {
    let command = format!("{family} --nodes uniform:{points}");
    let audit = Audit::published(&[id]).unwrap();
    let claim = &claims(&audit)[0];
    assert_eq!(claim["basis"], command);
    assert_eq!(claim["wrong"].as_array().unwrap().len(), wrong, "{id}");
    assert_eq!(audit.holds(), wrong == 0);

    let derived = command.parse::<Request>().unwrap().render().unwrap();
    let report = audit.render(Format::Text);
    let findings = &report[report.find(&format!("{id}: ")).unwrap()..];
    let page =
        format!("$ basis-gen {command}\n{derived}\n$ basis-verify published {id}\n…\n{findings}");
    snapshot("thesis", &format!("{family}-{points:02}"), &page);
}

#[test]
fn lagrange_on_2_to_10_points() {
    let printed = [
        ("thesis-3.1.3-eq2", 0),
        ("thesis-3.1.4-eq13", 0),
        ("thesis-3.1.5-eq6", 0),
        ("thesis-3.1.10-eq1", 0),
        ("thesis-3.1.11-eq3", 2),
        ("thesis-3.1.12-eq16", 3),
        ("thesis-3.1.13-eq4", 3),
        ("thesis-3.1.14-eq4", 3),
        ("thesis-3.1.15-eq4", 0),
    ];
    for (points, (id, wrong)) in (2..).zip(printed) {
        derive_and_audit("lagrange", points, id, wrong);
    }
}

#[test]
fn hermite_on_2_to_5_points() {
    let printed = [
        ("thesis-3.2.2.1-eq5", 0),
        ("thesis-3.2.3.1-eq8", 0),
        ("thesis-3.2.4.1-eq9", 0),
        ("thesis-3.2.5.1-eq6", 51),
    ];
    for (points, (id, wrong)) in (2..).zip(printed) {
        derive_and_audit("hermite", points, id, wrong);
    }
}
