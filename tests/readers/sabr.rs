//! SABR: files of several models, and the results that SABR itself writes.

use itertools::Itertools;
use puzzlesat::{Instance, Options};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::support::{Random, assert_damage_is_contained, random, understood};

fn read(text: &str) -> Vec<Result<String, String>> {
    understood("sabr", text, &Options::new())
}

/// Its names are keywords too, and any gap between its tokens may be a line end or a comment.
fn random_model(random: &mut Random) -> String {
    let mut statements = vec![
        "Board { start end ; w : n }",
        "Start { sym ? ; x }",
        "DesObj p : Pair { start end }",
        "Trans ( 0 : 3 ) t : Pair { v board => board v }",
        "Req Board { ? ? ; ( x , y ) }",
        "Obj Pair { a b }",
    ];
    statements.truncate(random.random_range(1..=statements.len()));
    statements.shuffle(random);
    let text = format!("Sym {{ sym board }} Sym n {{ x y }} {}", statements.join(" "));
    let gaps = [" ", " ", " ", "\n", "\t", " # Sym { a }\n", " #( Board {\n} )# "];
    let gapped = text.split(' ').map(|token| format!("{token}{}", gaps.choose(random).unwrap()));
    gapped.collect::<String>().trim_end().to_owned()
}

#[test]
fn each_model_of_a_file_is_found_and_reads_back() {
    for seed in 0..200 {
        let random = &mut random(seed);
        let models = [(); 3].map(|()| random_model(random));
        let titled = |model: &String| {
            format!("{}{model}\n", ["", "Bob's next one\n"].choose(random).unwrap())
        };
        let text = models.iter().map(titled).join("");
        assert_eq!(read(&text), models.clone().map(Ok), "{text}");
        assert!(models.iter().all(|model| read(model) == [Ok(model.clone())]), "{text}");
    }
}

#[test]
fn a_list_may_follow_the_board_of_a_lone_model() {
    let text = "Board { a b:n }\nSym { 0 1 }\nStart { 0 x }\nSym n { x }";
    assert_eq!(read(text), [Ok(text.to_owned())]);
}

#[test]
fn damage_stays_in_its_model() {
    let collection = "Sym { 0 1 }\nBoard { a b }\nReq Board { 0 ? }\n\
                      Sym n { x }\nSym { y }\nBoard { c:n }\n\
                      Third\nSym {0 1} Board {d}\nTrans Board { 0 => 1 }\n";
    assert_damage_is_contained("sabr", collection, &Options::new(), "x{}* ");
}

#[test]
fn a_cell_of_an_object_has_the_list_without_a_name_unless_it_names_one() {
    let model = |cells| {
        format!(
            "Sym {{ 0 }} Sym n {{ x }} Board {{ a b:n }} Obj P {{ {cells} }}\nDesObj P {{ a b }}"
        )
    };
    assert!(read(&model("p q:n"))[0].is_ok());
    let error = read(&model("p q")).remove(0).unwrap_err();
    assert!(error.starts_with("line 2, column 14: `b` has another `Sym` list than `q`"), "{error}");
}

#[test]
fn the_empty_steps_that_sabr_leaves_out_are_put_where_they_fit() {
    let verify = |rules: &str, result: &str| {
        let model = format!("Sym {{ 0 1 2 }} Board {{ a }} Start {{ 0 }} {rules}");
        let answer = Instance::parse("sabr", &model, &Options::new()).unwrap().verify(result);
        answer.map(|it| it.text().replace('\n', " ")).map_err(|error| error.to_string())
    };
    let (up, result) = ("Trans up:Board { 0 => 1 }", "0\n\nup Board\n\n1\n");
    let at_the_end = format!("{up} Req(2:3) Board {{ 1 }}");
    assert_eq!(verify(&at_the_end, result).unwrap(), "0 => up Board 1 => nothing 1");
    assert_eq!(
        verify(&format!("{up} Req(1:2) Board {{ 0 }}"), result).unwrap(),
        "0 => nothing 0 => up Board 1"
    );
    assert_eq!(
        verify("Trans(1:3) up:Board { 0 => 1 }", result).unwrap(),
        "0 => nothing 0 => up Board 1"
    );
    for (rules, result, message) in [
        (format!("{up} Req(2:3) Board {{ 2 }}"), result, "stage 2: `Board` breaks Req"),
        (at_the_end.replace("Trans", "TransLock"), result, "step 2: it needs a locked transition"),
        (at_the_end.clone(), "0\n=> up Board\n1", "a rule is about stage 2"),
        (at_the_end, "UNSATISFIABLE", "this says that there is no answer"),
    ] {
        let error = verify(&rules, result).unwrap_err();
        assert!(error.contains(message), "{rules}: {error}");
    }
}
