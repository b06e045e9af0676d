use super::{assert_refused, from_file, spelled};
use crate::Error;
use crate::input::{NetCells, read_net};

/// The 2×2 net of most cases.
pub(super) const NET: &str = "1 2 3, 4 5 6; 7 8 9, 10 11 1/10";

/// The grids that hold anything, with `_` for a hole.
pub(super) fn shown(net: NetCells) -> String {
    let grids = [net.points, net.t_tangents, net.u_tangents, net.twists];
    let given = grids
        .iter()
        .zip(["", "t: ", "u: ", "e: "])
        .filter(|(grid, _)| grid.iter().flatten().any(Option::is_some));
    let shown = given.map(|(grid, name)| {
        let rows = grid.iter().map(|row| {
            let vectors = row
                .iter()
                .map(|v| v.as_ref().map_or("_".into(), |v| spelled(v)));
            vectors.collect::<Vec<_>>().join(", ")
        });
        name.to_owned() + &rows.collect::<Vec<_>>().join("; ")
    });
    shown.collect::<Vec<_>>().join(" | ")
}

fn net(file: &str) -> Result<String, Error> {
    from_file(file, read_net).map(shown)
}

#[track_caller]
fn assert_reads(file: &str, values: &str) {
    assert_eq!(
        net(file).unwrap_or_else(|error| panic!("{file:?}: {error}")),
        values,
        "{file:?}"
    );
}

#[test]
fn every_layout_gives_the_same_net() {
    for file in [
        "i,j,x,y,z\n0,0,1,2,3\n0,1,4,5,6\n1,0,7,8,9\n1,1,10,11,0.1",
        "1 1 10 11 0.1\n0 0 1 2 3\n1 0 7 8 9\n0 1 4 5 6",
        "Roof 2\n\nZ;Y;X;J;I;\n3;2;1;0;0;\n6;5;4;1;0;\n9;8;7;0;1;\n0,1;11;10;1;1;",
        "i,j,x,y,z\n1,1,1,2,3\n1,2,4,5,6\n2,1,7,8,9\n2,2,10,11,0.1",
        "# j i x y z\n0.0e+00 0.0 1 2 3\n1.0e+00 0.0 4 5 6\n0.0 1.0 7 8 9\n1.0 1.0 10 11 0.1",
        "name,i,j,x,y,z,w\nA,0,0,1,2,3,1\nB,0,1,4,5,6,1\nC,1,0,7,8,9,1\nD,1,1,10,11,0.1,1",
        "A,0,0,1,2,3\nB,0,1,4,5,6\nC,1,0,7,8,9\nD,1,1,10,11,0.1",
        "X COORD\t\tY COORD\t\tZ COORD\t\n1\t4\t2\t5\t3\t6\n7\t10\t8\t11\t9\t0.1",
        "X COORD Y COORD Z COORD\n1 4 2 5 3 6\n7 10 8 11 9 0.1",
        "Roof\nZ_COORD,,,X_COORD,,,Y_COORD,\n3,6,,1,4,,2,5\n9,0.1,,7,10,,8,11",
        "X,,Y,,Z,,Remarks\nmm,mm,mm,mm,mm,mm\n1,4,2,5,3,6,front\n7,10,8,11,9,0.1,back",
        "row,col,x,y,z\n0,0,1,2,3\n0,1,4,5,6\n1,0,7,8,9\n1,1,10,11,0.1",
        "1,4,,2,5,,3,6\n7,10,,8,11,,9,0.1",
        "X\n1 4\n7 10\n\nY\n2 5\n8 11\n\nZ\n3 6\n9 0.1",
        "[[[1,2,3],[4,5,6]],[[7,8,9],[10,11,0.1]]]",
        r#"{"id": "a", "points": [[["1","2","3"],["4","5","6"]],[["7","8","9"],["10","11","1/10"]]], "x": "t", "twists": null}"#,
        r#"{"X": [[1,4],[7,10]], "Y": [[2,5],[8,11]], "Z": [[3,6],[9,1e-1]]}"#,
        r#"[{"i":0,"j":0,"x":1,"y":2,"z":3}, {"i":0,"j":1,"x":4,"y":5,"z":6}, {"i":1,"j":0,"x":7,"y":8,"z":9}, {"j":1,"i":1,"x":10,"y":11,"z":0.1}]"#,
        "```json\n// roof\n[[[1,2,3],[4,5,6],], /* back */ [[7,8,9],{\"x\":10,\"y\":11,\"z\":1/10}],]\n```",
    ] {
        assert_reads(file, NET);
    }
}

#[test]
fn tangents_and_twists_go_to_their_grids() {
    let all = "1 2 3 | t: 4 5 6 | u: 7 8 9 | e: 0 0 1";
    assert_reads("0,0,1,2,3,4,5,6,7,8,9,0,0,1", all);
    assert_reads(
        "i,j,xe,ye,ze,X_u,Y_u,Z_u,dx/dt,dy/dt,dz/dt,x,y,z\n0,0,0,0,1,7,8,9,4,5,6,1,2,3",
        all,
    );
    assert_reads(
        r#"{"points": [[[1,2,3]]], "u_tangents": [[[7,8,9]]], "t_tangents": [[[4,5,6]]], "twists": [[[0,0,1]]]}"#,
        all,
    );
    assert_reads(
        "i,j,x,y,z,xu,yu,zu\n0,0,1,2,3,7,8,9\n0,1,4,5,6",
        "1 2 3, 4 5 6 | u: 7 8 9, _",
    );
}

#[test]
fn what_a_file_leaves_out_is_a_hole() {
    let ring = "1 2 3, _; _, 4 5 6";
    assert_reads("i,j,x,y,z\n0,0,1,2,3\n1,1,4,5,6\n0,1,,,", ring);
    assert_reads("[[[1,2,3],null],[[null,null,null],[4,5,6]]]", ring);
    assert_reads("X,,Y,,Z,\n1,,2,,3,\n,4,,5,,6", ring);
}

#[test]
fn faulty_nets_are_refused_with_the_cause() {
    for (file, cause) in [
        (
            "i,j,x,y,z\n0,1,0,0,0\n0,0,1,1,1\n0,1,2,2,2",
            "i = 0, j = 1 is repeated: it is on lines 2 and 4",
        ),
        ("i,j,x,y,z\n4000000000,0,0,0,0", "past the limit"),
        ("i,j,x,y,z\n1e999999999,0,0,0,0", "past the limit"),
        ("i,j,x,y,z\n0,0,0,0,0\n99999,99999,0,0,0", "past the limit"),
        ("i,j,x,y,z\n-1,0,0,0,0", "`-1` is not an index"),
        ("i,j,x,y,z\n0.5,0,0,0,0", "`0.5` is not an index"),
        ("i,j,x,y,z\n0,0,1,,3", "empty"),
        ("i,j,x,y\n0,0,1,2", "no `z`"),
        ("i,j,x,y,z,xt,yt\n0,0,1,2,3,4,5", "no `zt`"),
        ("i,j,x,y,z,x\n0,0,1,2,3,4", "`x` is given twice"),
        ("i,j,a,b,c\n0,0,1,2,3", "no column `x`"),
        ("x,y,z\n1,2,3\n4,5,6", "no column `i`"),
        ("0,0,1,2,3,4,5,6", "cannot tell what these 8 columns are"),
        (
            "1,4,2,5,3,6\n7,10,8,11,9,0",
            "cannot tell what these 6 columns are",
        ),
        ("X,,,,Y,Z\n1,2,3,4,5,6", "blocks of one width"),
        ("X,,Y,,Z\n1,2,3,4,5", "blocks of one width"),
        ("X\n1 2\nY\n1 2\n3 4\nZ\n1 2", "`Y` is 2×2, but `X` is 1×2"),
        ("[[1,2,3],[4,5,6]]", "expected [x, y, z]"),
        (
            r#"{"points": [[[1,2,3]]], "twists": [[[1,2,3],[1,2,3]]]}"#,
            "outside the net",
        ),
        (r#"{"points": [[[1,2,3]]], "points": []}"#, "given twice"),
        (r#"{"pts": [[[1,2,3]]]}"#, "\"points\""),
        ("i,j,x,y,z\n", "has no points"),
    ] {
        assert_refused(net(file), file, cause);
    }
}
