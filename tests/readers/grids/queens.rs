//! Boards of queens in every format.

use itertools::Itertools;
use puzzlesat::{Instance, Options};
use rand::RngExt;

use super::writers::{Rows, frames, joined, lists, tables};
use super::{assert_all_read_as, assert_all_refused, read};
use crate::support::{assert_damage_is_contained, random};

fn drawn(columns: &[usize], queen: &str, empty: &str) -> Rows {
    let square = |column, at| if at == column { queen } else { empty }.to_owned();
    columns
        .iter()
        .map(|&column| (1..=columns.len()).map(|at| square(column, at)).collect())
        .collect()
}

#[test]
fn what_is_written_is_read_back() {
    let mut random = random(1);
    for side in (4..=9usize).chain(4..=9) {
        let mut column = || random.random_range(0..2 * side).saturating_sub(side - 1);
        let mut columns = (0..side).map(|_| column()).collect_vec();
        columns[2] = side;
        let with = |queen, empty| drawn(&columns, queen, empty);
        let mut texts = vec![format!("{columns:?}"), format!("queens = {columns:#?}")];
        texts.extend([with("Q", "."), with("q", "-"), with("♛", "·")].map(|it| joined(&it, "")));
        texts.extend([",", "\t"].map(|separator| joined(&with("Q", ""), separator)));
        texts.push(joined(&with("Q", ""), ",").replace('\n', ",\n") + ",");
        texts.push(joined(&with("1", "0"), " "));
        texts.push(joined(&with("1.000e+00", "0.000e+00"), " "));
        texts.push(joined(&with("1.0", ""), ","));
        texts.extend(lists(&with("1", "null")));
        texts.push(format!("{:?}", with("Q", ".").iter().map(|row| row.concat()).collect_vec()));
        texts.extend([with("1", "0"), with("Q", ".")].iter().flat_map(lists));
        texts.extend([with("1", "0"), with("Q", ".")].iter().flat_map(frames));
        texts.extend(tables(&with("Q", "")));
        assert_all_read_as("queens", &columns.iter().join(" "), texts);
    }
    assert_all_read_as("queens", "4", ["4x4", "n = 4", "4.0", "0 0 0 0", "....\n....\n....\n...."]);
}

#[test]
fn every_shown_board_is_read_back_as_itself() {
    let mut random = random(2);
    for (side, density) in [2, 3, 4, 8, 50, 51].into_iter().cartesian_product([0.0, 0.1, 1.0]) {
        let mut column =
            || usize::from(random.random_bool(density)) * random.random_range(1..=side);
        let shown = read("queens", &(0..side).map(|_| column()).join(" ")).remove(0).unwrap();
        assert_eq!(read("queens", &[&shown[..]; 3].join("\n\n")), vec![Ok(shown); 3]);
    }
    assert_eq!(read("queens", "Q\n\n.\n\n1"), ["Q", "1", "1"].map(|it| Ok(it.to_owned())));
}

#[test]
fn a_solution_is_a_drawing_or_columns_on_any_lines() {
    let instance = Instance::parse("queens", "4", &Options::new()).unwrap();
    for solution in ["2 4 1 3", "[\n2,\n4,\n1,\n3\n]", ".Q..\n...Q\nQ...\n..Q."] {
        assert!(instance.verify(solution).is_ok(), "{solution}");
    }
}

#[test]
fn faults_are_named() {
    assert_all_refused(
        "queens",
        [
            ("1O", "found `1O`"),
            ("eight", "write `eight` in digits"),
            ("[1, 3, 0, 2]", "may count from 0"),
            ("2 0 9 0", "row 3 has `9`"),
            ("Q..Q\n....\n....\n....", "row 1 has more than one queen"),
            (".Q..\n..O.\n....\n....", "line 2: row 2 has `O`"),
            ("0 1 0 0\n0 0 2 0\n0 0 0 0\n0 0 0 0", "line 2: row 2 has `2`"),
            (".Q..\n....\n....", "3 rows of 4 cells"),
        ],
    );
    let saved_twice = read("queens", ",Unnamed: 0,0,1,2\n0,0,0,1,0\n1,1,0,0,0\n2,2,0,0,0");
    assert!(saved_twice.iter().all(|it| it.as_ref().is_err_and(|it| it.contains("line"))));
    assert!(
        read("queens", "eight\n5")[0].as_ref().unwrap_err().contains("write `eight` in digits")
    );
}

#[test]
fn damage_stays_in_its_board() {
    let two = |queen, empty, within| {
        [[2, 0, 0, 3], [0, 4, 1, 0]].map(|it| joined(&drawn(&it, queen, empty), within))
    };
    for collection in [
        "18\n10\n12".to_owned(),
        "Small\n2 0 0 3\nLarge\n0 4 1 0 0".to_owned(),
        two("Q", ".", " ").join("\n\n"),
        two("Q", ".", "").join("\n"),
        two("1", "0", " ").join("\n\n"),
        two("Q", "", ",").join("\n\n"),
    ] {
        assert_damage_is_contained("queens", &collection, &Options::new(), "7O -,");
    }
}
