//! The English that may stand around the values of a clue without changing what it says.
//!
//! The lists are closed on purpose: a word that is in none, such as `older` or `opposite`, is refused.

use puzzlesat::reading::words;

pub(super) const PLACES: &str = "house houses home homes position positions seat seats spot spots";

/// They say that a value is someone's.
const VERBS: &str = "is are was were has have had does do lives live lived living resides reside \
    residing stays stay located situated occupies coloured colored named";

/// These do too, unless it is `with` someone.
pub(super) const POSTURES: &str = "sits sit sitting stands stand standing";

/// These do too, unless a person is their object.
pub(super) const ACTIONS: &str = "owns own owned keeps keep kept rears rear raises raise breeds \
    drinks drink drank drunk drinking smokes smoke smoked smoking eats eat ate eaten eating plays \
    play played playing drives drive drove wears wear wore wearing uses use reads read grows grow \
    works work speaks speak studies study attended painted goes going";

/// These do only if their object is known to be a thing.
pub(super) const LIKINGS: &str = "likes loves love enjoys enjoy prefers prefer";

/// In a category's name, they say that its values are things.
pub(super) const THINGS: &str = "favourite favorite pet animal drink beverage juice smoothie food \
    lunch dinner meal dish snack dessert fruit smoke cigar cigarette colour color music genre book \
    film movie game sport hobby hobbies subject flower plant car vehicle transport vacation \
    holiday toy instrument";

/// In a category's name, they say that its values are people, unless it has one of the above.
pub(super) const ROLES: &str = "name surname nationality nationalities job occupation profession";

pub(super) const PEOPLE: &str = "person man woman boy girl guy lady owner keeper drinker smoker \
    eater player driver wearer lover fan enthusiast hobbyist resident occupant inhabitant";

pub(super) const SMALL_WORDS: &str =
    "the a an s of in on at as with who whose which that where they there";

/// What a value may be a kind of.
const KINDS: &str = "row street villa style pet pets animal aquarium colour color nationality name \
    favourite favorite unique brand cigar cigars cigarette cigarettes beverage smoothie smoothies \
    food car phone book books music sport hobby job shirt hat flowers bouquet boquet vase \
    arrangement vacation vacations trips tours breaks retreats degree diploma";

/// Words in one row name the same value.
pub(super) const SYNONYMS: [&str; 21] = [
    "brit briton british",
    "english englishman englishwoman",
    "french frenchman frenchwoman",
    "irish irishman irishwoman",
    "dutch dutchman dutchwoman",
    "scot scottish scotsman",
    "swede swedish",
    "dane danish",
    "finn finnish",
    "spaniard spanish",
    "jan january",
    "feb february",
    "mar march",
    "apr april",
    "jun june",
    "jul july",
    "aug august",
    "sep sept september",
    "oct october",
    "nov november",
    "dec december",
];

/// In lower case, and without punctuation. Signs such as `<` and `?` stay, to be refused.
pub(super) fn words(text: &str) -> Vec<String> {
    let text = text.trim_end_matches('!').to_lowercase();
    let pieces =
        words::of(&text).flat_map(|word| word.split(['-', '‑', '.', ':', '`', '*', '’', '“', '”']));
    pieces.filter(|piece| !piece.is_empty()).map(str::to_owned).collect()
}

pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

pub(super) fn is_a_verb(word: &str) -> bool {
    [VERBS, POSTURES, ACTIONS, LIKINGS].iter().any(|list| is_among(word, list))
}

/// Whether it says nothing about which category is meant.
pub(super) fn is_general(word: &str) -> bool {
    is_a_verb(word) || [SMALL_WORDS, PLACES, PEOPLE].iter().any(|list| is_among(word, list))
}

pub(super) fn is_harmless(word: &str) -> bool {
    is_general(word) || is_among(word, KINDS)
}

pub(super) fn number(word: &str) -> Option<usize> {
    counted_in(word, "one two three four five six seven eight nine ten").or(word.parse().ok())
}

pub(super) fn ordinal(word: &str) -> Option<usize> {
    let digits = ["st", "nd", "rd", "th"].iter().find_map(|ending| word.strip_suffix(ending));
    counted_in(word, "first second third fourth fifth sixth seventh eighth ninth tenth")
        .or_else(|| digits?.parse().ok())
}

fn counted_in(word: &str, list: &str) -> Option<usize> {
    list.split(' ').position(|listed| listed == word).map(|index| index + 1)
}
