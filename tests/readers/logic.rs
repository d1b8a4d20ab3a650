//! Logic grids: the layout of a riddle, and the wordings of its clues.

use itertools::Itertools;
use puzzlesat::Options;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::support::{Random, assert_damage_is_contained, random, understood};

const CATEGORIES: &str = "\
Nationality: Brit, Swede, Dane, Norwegian, German
Colour: red, green, white, yellow, blue
Hair: red, black, grey, brown, fair
Smoke: Pall Mall, Dunhill, Blends, Blue Master, Prince
Pet: dog, birds, cats, horse, fish";

fn read(text: &str) -> Vec<Result<String, String>> {
    understood("logic", text, &Options::new())
}

/// As it is shown, but without its number and the names of categories.
fn clue(text: &str) -> Result<String, String> {
    let shown = read(&format!("{CATEGORIES}\n1. {text}")).remove(0)?;
    assert_eq!(read(&shown), [Ok(shown.clone())], "{text}");
    let (_, clue) = shown.split_once("\n1. ").unwrap();
    Ok(["Nationality:", "Colour:", "Smoke:", "Pet:"]
        .iter()
        .fold(clue.to_owned(), |it, name| it.replace(name, "")))
}

#[test]
fn everyday_wordings_mean_what_they_say() {
    for (written, meant) in [
        ("The Brit keeps dogs as pets.", "Brit == dog"),
        ("The British man lives in the blue house", "Brit == blue"),
        ("The green house's owner smokes Bluemasters", "green == Blue Master"),
        ("In the yellow house they smoke Dunhill.", "yellow == Dunhill"),
        ("The fish is kept by the one who has red hair", "fish == Hair:red"),
        ("The Dane loves cats", "Dane == cats"),
        ("The person who loves the colour green is the Dane", "green == Dane"),
        ("The Dane plays with the dog", "Dane == dog"),
        ("The Dane only smokes Prince", "Dane == Prince"),
        ("The man who smokes many unique blends is the Dane", "Blends == Dane"),
        ("The Dane doesn’t smoke Prince", "Dane != Prince"),
        ("The Dane and the horse are in different houses", "Dane != horse"),
        ("Blends next to cats", "Blends is on the left or right of cats"),
        ("Colour:red next to cats", "red is on the left or right of cats"),
        (
            "The Blends smoker has a neighbour who keeps a cat",
            "Blends is on the left or right of cats",
        ),
        ("The Dane and the Swede are next to each other", "Dane is on the left or right of Swede"),
        ("The Dane does not live next to the Swede", "Dane is not next to Swede"),
        (
            "The green house is immediately to the right of the white house",
            "green is on the right of white",
        ),
        ("green directly left of white", "green is on the left of white"),
        ("The house directly left of the white house is green", "green is on the left of white"),
        ("The Dane is not directly right of the Brit", "Dane is not directly right of Brit"),
        ("The Dane lives somewhere left of the fish", "Dane is somewhere to the left of fish"),
        ("The Dane does not live anywhere right of the fish", "Dane is not to the right of fish"),
        (
            "The Dane lives somewhere between the fish and the dog",
            "Dane is somewhere between fish and dog",
        ),
        ("The Norwegian lives in the first house", "Norwegian is in position 1"),
        ("The 4th house is not green", "green is not in position 4"),
        ("The Dane lives in house number two", "Dane is in position 2"),
        ("The Dane is second from the right", "Dane is in position 4"),
        ("The man in the centre house keeps birds", "birds is in the middle"),
        ("There is one house between the Dane and the dog", "Dane is 2 positions from dog"),
        ("The Dane lives three houses away from the dog", "Dane is 3 positions from dog"),
        ("The last house is blue", "blue is on the far right"),
        ("The Swede doesn't live at either end of the row", "Swede is not at either end"),
        ("The Swede has either the dog or the fish", "Swede == dog or Swede == fish or both"),
        (
            "The Swede keeps fish or the Dane keeps dogs, but not both",
            "Swede == fish or Dane == dog, but not both",
        ),
    ] {
        assert_eq!(clue(written).as_deref(), Ok(meant), "{written}");
    }
}

#[test]
fn what_may_mean_something_else_is_refused() {
    for (written, message) in [
        (
            "The green house is to the left of the white house",
            "`directly left of` or `somewhere to the left of`",
        ),
        ("green right of white", "`directly right of` or `somewhere to the right of`"),
        ("The Dane is not on the left of the Brit", "has two meanings"),
        ("The Dane is older than the dog", "`older` is no value"),
        ("The Dane hates cats", "`hates` is no value"),
        ("The Dane lives by the green house", "`by` is no value"),
        ("The Dane lives opposite the green house", "`opposite` is no value"),
        ("The Dane loves the cat owner", "`loves` may be about two people"),
        ("The Dane loves the man in the green house", "`loves` may be about two people"),
        ("The cat owner loves the Brit", "`loves` may be about two people"),
        ("The man who likes the Brit keeps cats", "`likes` may be about two people"),
        ("The Brit is the man that the cat owner loves", "`loves` may be about two people"),
        ("The cat owner works with the Brit", "`works` may be about two people"),
        ("The Dane drinks with the cat owner", "`drinks` may be about two people"),
        ("The cat owner drives the Brit", "`drives` may be about two people"),
        ("The Dane plays the man in the green house", "`plays` may be about two people"),
        ("The cat owner called the Brit", "`called` is no value"),
        ("The Dane has as many pets as the Prince smoker", "`many` is no value"),
        ("The Dane's only neighbour keeps cats", "`only` is no value"),
        ("Dane < cats", "`<` is no value"),
        ("The Dane lives with the Swede", "are of one category"),
        ("The cat owner sits with the Brit", "`sits` may be about two people"),
        ("The cat owner is the Brit's driver", "`driver` may be about two people"),
        ("The Dane is a fan of the cat owner", "`fan` may be about two people"),
        ("Dane - cats", "has no known phrase"),
        ("The Dane keeps cats and smokes Prince", "a clue says one thing"),
        ("The Dane has a neighbour who does not keep cats", "has no known phrase"),
        ("The Dane keeps cats or smokes Prince", "`P or Q or both`"),
        ("The Brit lives in the red house", "could be Colour:red or Hair:red"),
        ("The Brit lives in the sixth house", "from 1 to 5, found `6`"),
        ("dgo is next to cats", "unknown value `dgo` (did you mean `dog`?)"),
    ] {
        let error = clue(written).expect_err(written);
        assert!(error.starts_with("line 6: ") && error.contains(message), "{written}: {error}");
    }
}

#[test]
fn an_unknown_word_is_refused_wherever_it_stands() {
    let words = "The man who keeps cats does not live directly left of the green house"
        .split(' ')
        .collect_vec();
    assert!(clue(&words.join(" ")).is_ok());
    for (at, extra) in (0..=words.len()).cartesian_product(["almost", "two", "not", "unless"]) {
        let changed = [&words[..at], &[extra], &words[at..]].concat().join(" ");
        assert!(clue(&changed).is_err(), "{changed}");
    }
}

const NAMES: [&str; 4] = ["Pet", "Hot drink", "a", "Job or hobby"];
const VALUES: [&str; 16] = [
    "cat",
    "big dog",
    "a",
    "or",
    "is next to",
    "3",
    "first",
    "Jr.",
    "#1",
    "r&b",
    "x==y",
    "é",
    "not",
    "the end",
    "left",
    "and so",
];
const FORMAL: [&str; 9] = [
    "X == X",
    "X != X",
    "X is on the left or right of X",
    "X is somewhere between X and X",
    "X is in position 2",
    "X is not in position 1",
    "X is not next to X",
    "X and X have different parity positions",
    "X is on the far left or X is not to the right of X, but not both",
];

/// The lines of its categories and of its clues, with names that are words of the phrases too.
fn random_riddle(random: &mut Random) -> [Vec<String>; 2] {
    let (positions, count) = (random.random_range(2..=5), random.random_range(1..=NAMES.len()));
    let categories = NAMES[..count].iter().map(|name| {
        let mut values = VALUES;
        values.shuffle(random);
        (name, values[..positions].to_vec())
    });
    let categories = categories.collect_vec();
    let clue = |_| {
        let words = FORMAL.choose(random).unwrap().split(' ').map(|word| {
            let (name, values) = categories.choose(random).unwrap();
            word.replace('X', &format!("{name}:{}", values.choose(random).unwrap()))
        });
        words.collect_vec().join(" ")
    };
    let clues = (0..count + positions - 3).map(clue).collect();
    [
        categories.iter().map(|(name, values)| format!("{name}: {}", values.join(", "))).collect(),
        clues,
    ]
}

#[test]
fn what_is_written_in_any_layout_is_read_back() {
    type Mark = fn(usize) -> String;
    let layouts: [(&str, &str, Mark); 5] = [
        ("", "", |number| format!("{number}. ")),
        ("====\n.:: Puzzle ::.\n", "", |number| format!(" {number}) ")),
        ("My riddle\n", "\nClues:\n", |_| String::new()),
        ("# a remark\n", "## Hints\n", |_| "- ".to_owned()),
        ("Who owns the zebra?\n", "", |_| "1. ".to_owned()),
    ];
    for (seed, (above, between, mark)) in (0..60).cartesian_product(layouts) {
        let random = &mut random(seed);
        let riddles = [(); 3].map(|()| random_riddle(random));
        // Only a separator ends a riddle that has no clues.
        let write = |[categories, clues]: &[Vec<String>; 2]| {
            let end = if clues.is_empty() { "---\n" } else { "" };
            let clues = (1..).zip(clues).map(|(number, clue)| format!("{}{clue}\n", mark(number)));
            format!("{above}{}\n{between}{}{end}", categories.join("\n"), clues.collect::<String>())
        };
        let shown = |[categories, clues]: &[Vec<String>; 2]| {
            let clues = (1..).zip(clues).map(|(number, clue)| format!("{number}. {clue}"));
            Ok(categories.iter().cloned().chain(clues).join("\n"))
        };
        let text = riddles.iter().map(write).join("");
        assert_eq!(read(&text), riddles.iter().map(shown).collect_vec(), "{text}");
    }
}

#[test]
fn a_riddle_may_be_set_in_prose_and_markdown() {
    let text = "There are 2 houses, numbered 1 to 2 from left to right. Each has one of each of the following:
 - Each person has a unique name: `Ann`, `Bob`
 - **Birthday month**: jan, and feb

## Clues:
1. There are two houses.
2. The person whose birthday is in January is not in the second house.
Now, who was born in February?";
    let shown = "Each person has a unique name: Ann, Bob\nBirthday month: jan, feb\n\
                 2. Birthday month:jan is not in position 2";
    assert_eq!(read(&format!("{text}\n\n{text}")), [Ok(shown.to_owned()), Ok(shown.to_owned())]);
}

#[test]
fn no_line_that_may_be_a_clue_is_passed_over() {
    let riddle = "Pet: cat, dog\nToy: ball, rope\n1. cat == ball";
    for (line, message) in [
        ("The dog has the rope", "line 4: `The dog has the rope` is neither"),
        ("2 dog is on the far left", "line 4: `2 dog is on the far left` is neither"),
        ("2. There are three houses.", "line 4: this says 3"),
        (
            "2. There are two houses, and the cat is in the first.",
            "line 4: say what holds of `cat`",
        ),
        (
            "2. There are two houses, counted from right to left.",
            "line 4: this says `right to left`",
        ),
        ("2. cat != rope\n2. dog == rope", "line 5: two clues have the number 2"),
    ] {
        let [Err(error), Ok(_)] = &read(&format!("{riddle}\n{line}\n{riddle}"))[..] else {
            panic!("{line}")
        };
        assert!(error.contains(message), "{line}: {error}");
    }
}

/// Against all arrangements of two categories of four.
#[test]
fn a_wording_with_two_senses_is_read_just_where_both_have_the_same_solutions() {
    const PETS: [&str; 8] = ["cat", "dog", "hen", "owl", "ball", "rope", "top", "kite"];
    let (mut random, mut outcomes) = (random(7), Vec::new());
    let orders = (0..4).permutations(4).collect_vec();
    let all =
        orders.iter().cartesian_product(&orders).map(|(a, b)| [&a[..], b].concat()).collect_vec();
    for case in 0..300 {
        let mut pair = || rand::seq::index::sample(&mut random, 8, 2).into_vec();
        let (vague, beside) = ([pair(), pair()], [pair(), pair(), pair(), pair()]);
        let solutions = |is_left: fn(usize, usize) -> bool| {
            let fits = |at: &&Vec<usize>| {
                vague.iter().all(|it| is_left(at[it[0]], at[it[1]]))
                    && beside.iter().all(|it| at[it[0]].abs_diff(at[it[1]]) == 1)
            };
            all.iter().filter(fits).count()
        };
        let (direct, loose) = (solutions(|a, b| a + 1 == b), solutions(|a, b| a < b));
        let clue = |it: &Vec<usize>, words: &str| match case % 2 {
            0 => format!("- {} is {words} {}\n", PETS[it[0]], PETS[it[1]]),
            _ => format!("- The {} is {words} the {}.\n", PETS[it[0]], PETS[it[1]]),
        };
        let text = format!(
            "Pet: cat, dog, hen, owl\nToy: ball, rope, top, kite\n{}{}",
            vague.iter().map(|it| clue(it, "on the left of")).join(""),
            beside.iter().map(|it| clue(it, "next to")).join("")
        );
        match read(&text).remove(0) {
            Ok(_) => assert_eq!(direct, loose, "{text}"),
            Err(error) => {
                assert!(direct != loose && error.contains("two meanings"), "{text}{error}")
            }
        }
        outcomes.push((direct == loose, loose > 0));
    }
    for outcome in [(true, true), (false, true)] {
        assert!(outcomes.iter().filter(|&&it| it == outcome).count() > 5, "{outcome:?}");
    }
}

#[test]
fn a_clue_above_the_categories_is_never_a_title() {
    let categories = "Pet: cat, dog\nToy: ball, rope";
    for above in [
        "Facts\n* The cat has the ball.",
        "1. cat == ball",
        "The cat owner is first",
        "Cats have ropes",
    ] {
        for text in [
            format!("{above}\n\n{categories}"),
            format!("{above}\n{categories}\n{above}\n{categories}"),
        ] {
            let found = read(&text);
            assert!(matches!(&found[..], [Err(it)] if it.contains("may be a clue")), "{found:?}");
        }
    }
    assert_eq!(read(&format!("The cat puzzle\n{categories}")), read(categories));
}

#[test]
fn a_category_that_numbers_the_houses_is_their_positions() {
    let shown = read("House: 1, 2\nPet: cat, dog\n1. cat == House:2").remove(0).unwrap();
    assert!(shown.ends_with("2. House:1 is in position 1\n3. House:2 is in position 2"), "{shown}");
    assert_eq!(read(&shown), [Ok(shown)]);
}

#[test]
fn values_that_name_their_categories_are_directly_beside_each_other() {
    let shown = clue("Colour:green is on the left of Colour:white");
    assert_eq!(shown, clue("green is directly left of white"));
    assert!(shown.is_ok() && clue("green is on the left of white").is_err());
}

#[test]
fn damage_stays_in_its_riddle() {
    let collection = "First\nPet: cat, dog\nToy: ball, top\n1. cat == top\n2. dog next to top\n\
                      Pet: ant, bee\nJob: vet, spy\n1. The spy has a bee.\n===\n\
                      .:: Third ::.\nA: p, q\nB: r, s\n1. A:p is on the far left\n";
    assert_damage_is_contained("logic", collection, &Options::new(), "x1.:, |");
}
